/* What a search for repairs is after, and how near a set of edits comes. */

#pragma once

#include "analysis/advise/repair-candidates.h"

typedef struct
{
  const TuttiSolution *solution; /* before any edit */
  TuttiCatalog *catalog;
  TuttiLoss loss;
  guint most_damage; /* that a transition or stop may be left with; see tutti_status_get_damage() */
  gsize patience;    /* the steps that one set of edits may take */
  gboolean cleanly;  /* with no other transition left limited that was kept */
} TuttiGoal;

/* How much of the target a solution offers. */
typedef struct
{
  guint damage; /* summed over transitions and stops */
  double share; /* of the target's runs that it follows, near ones counting most */
} TuttiScore;

/* A set of edits that has been verified by solving. */
typedef struct
{
  TuttiIds edits;
  TuttiSolution *solution;
  gboolean reaches_goal;
  gboolean spoils; /* it limits a transition that was kept */
  guint penalty;
  TuttiScore score;
} TuttiAttempt;

/* An edit can make a model far harder to solve, and must not take all the time from the others.
 * Returns: a patience that suits the size of @solution */
gsize tutti_goal_suggest_patience (const TuttiSolution *solution);

/* Makes the @edits and looks at the result.
 * @candidates: (nullable): gets where to go on, if the goal is not reached
 * @insist: FALSE if @candidates may stay empty where they are costly
 * Returns: FALSE if the budget or the patience ended */
gboolean tutti_goal_examine (const TuttiGoal *goal, TuttiSpan edits,
                             TuttiRepairCandidates *candidates, gboolean insist, TuttiBudget *whole,
                             gboolean *reached);

/* Returns: (transfer full) (nullable): NULL if the budget or the patience ended, or if something is
 * lost that was not before */
TuttiAttempt *tutti_goal_attempt (const TuttiGoal *goal, TuttiSpan edits, TuttiBudget *whole);
void tutti_attempt_free (TuttiAttempt *attempt);

/* Returns: a negative number if @a offers more than @b, a positive one if less, else 0 */
int tutti_score_compare (TuttiScore a, TuttiScore b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiAttempt, tutti_attempt_free)
