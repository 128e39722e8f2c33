/* A greatest relation on pairs of ids, decided locally: a pair is assumed to hold until one of its
 * duties has no support left, and only pairs that something leans on are ever looked at. */

#pragma once

#include "base/budget.h"

typedef struct _TuttiFixpoint TuttiFixpoint;

/* In the order in which they make a better support. */
typedef enum
{
  TUTTI_STANDING_REFUTED,
  TUTTI_STANDING_UNMET,
  TUTTI_STANDING_ASSUMED,
} TuttiStanding;

typedef enum
{
  TUTTI_ANSWER_NO,
  TUTTI_ANSWER_YES,
  TUTTI_ANSWER_UNDECIDED,
} TuttiAnswer;

typedef struct
{
  /* Returns: the number of duties of the pair, or TUTTI_NONE if it plainly fails */
  guint32 (*count_duties) (gpointer data, guint32 a, guint32 b);

  /* Finds pairs that are not refuted and would fulfil the duty, and leans on each.
   * Returns: FALSE if there are none */
  gboolean (*support) (gpointer data, guint32 a, guint32 b, guint32 duty);
} TuttiFixpointRules;

/* Returns: (transfer full) */
TuttiFixpoint *tutti_fixpoint_new (const TuttiFixpointRules *relation, gpointer data);
void tutti_fixpoint_free (TuttiFixpoint *fixpoint);

/* After an undecided answer, a call with a new budget goes on with the work. */
TuttiAnswer tutti_fixpoint_decide (TuttiFixpoint *fixpoint, guint32 a, guint32 b,
                                   TuttiBudget *budget);

/* These two are for TuttiFixpointRules.support. */
TuttiStanding tutti_fixpoint_get_standing (TuttiFixpoint *fixpoint, guint32 a, guint32 b);
void tutti_fixpoint_lean_on (TuttiFixpoint *fixpoint, guint32 a, guint32 b);
