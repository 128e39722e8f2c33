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
  gboolean may_harm; /* whether harmful edits are tried */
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
  gboolean harms;
  guint n_repeats; /* so many of the last edits repeat the others, on devices that are alike */
  guint penalty;
  TuttiScore score;
} TuttiAttempt;

/* @catalog: of the solution's problem. Returns: the goal of undoing some of @loss */
TuttiGoal tutti_goal_make (const TuttiSolution *solution, TuttiCatalog *catalog, TuttiLoss loss);

/* Returns: how much of @loss there is in @solution; 0 for none */
guint tutti_loss_get_damage (TuttiLoss loss, const TuttiSolution *solution);

/* Appends @edit to @edits, unless it is locked, rejected, at odds with them, or too harmful. */
gboolean tutti_goal_admit (const TuttiGoal *goal, TuttiIds *edits, guint32 edit);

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

/* Takes @attempt. Returns: (transfer full): the same without the edits that it does not need */
TuttiAttempt *tutti_goal_trim (const TuttiGoal *goal, TuttiAttempt *attempt, TuttiBudget *budget);

/* Returns: a negative number if @a offers more than @b, a positive one if less, else 0 */
int tutti_score_compare (TuttiScore a, TuttiScore b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiAttempt, tutti_attempt_free)
