/* Changes of status in one line. */

#pragma once

#include "analysis/compare/compare.h"

typedef enum
{
  TUTTI_SHIFT_RECOVERED,
  TUTTI_SHIFT_PARTLY_RECOVERED,
  TUTTI_SHIFT_LOST,
  TUTTI_SHIFT_LIMITED,
  TUTTI_N_SHIFTS,
} TuttiShift;

/* Returns: (transfer full) (nullable): a phrase that says the @shift of those in @list */
typedef char *TuttiShiftPhraseFunc (TuttiShift shift, const char *list);

/* For what a change would do: “Recovers web”, “Loses game”. */
TuttiShiftPhraseFunc tutti_phrase_effect;

/* @problem: the one that @changes (element-type TuttiChange) lead to
 * Returns: (transfer full) (nullable): a phrase for each shift, or NULL if there is none */
char *tutti_word_changes (const TuttiProblem *problem, const GArray *changes,
                          TuttiShiftPhraseFunc *phrase);
