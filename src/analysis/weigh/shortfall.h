/* What a setup loses when it is weakened. */

#pragma once

#include "analysis/compare/compare.h"

typedef enum
{
  TUTTI_NEED_REDUNDANT, /* nothing changes without it */
  TUTTI_NEED_USEFUL,    /* less is possible, but no transition or stop is wholly lost */
  TUTTI_NEED_CRITICAL,  /* a single point of failure: a transition or stop is wholly lost */
  TUTTI_NEED_UNDECIDED, /* a limit was reached */
} TuttiNeed;

/* What it costs to be left with less. */
typedef struct
{
  TuttiNeed need;
  TuttiVerdict verdict; /* of what remains */
  GArray *changes;      /* of TuttiChange */
  char *text;           /* translated plain text: “Loses game and web” */
} TuttiShortfall;

/* Solves @weaker, which has the targets of @whole. It is undecided if the budget ends.
 * Returns: (transfer full) */
TuttiShortfall tutti_shortfall_measure (const TuttiSolution *whole, const TuttiModel *weaker,
                                        TuttiBudget *budget);

/* Returns: (transfer full) */
TuttiShortfall tutti_shortfall_copy (const TuttiShortfall *shortfall);
void tutti_shortfall_clear (TuttiShortfall *shortfall);

/* Returns: the untranslated word of the JSON answer */
const char *tutti_need_to_string (TuttiNeed need);

/* Returns: (transfer none): a translated label, such as “Single point of failure” */
const char *tutti_need_describe (TuttiNeed need);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiShortfall, tutti_shortfall_clear)
