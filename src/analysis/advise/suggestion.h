/* Repairs as they are shown. */

#pragma once

#include "analysis/advise/goal.h"
#include "analysis/advise/rereading.h"

/* Returns: (transfer full) */
TuttiSuggestion *tutti_suggestion_new (const TuttiGoal *goal, const TuttiAttempt *attempt);

/* @goal, @attempt: (nullable): a repair of the reread model, which makes the target possible
 * Returns: (transfer full): both as one suggestion */
TuttiSuggestion *tutti_suggestion_new_rereading (const TuttiRereading *rereading,
                                                 const TuttiGoal *goal,
                                                 const TuttiAttempt *attempt);

/* Returns: (transfer full) (nullable): the suggestion to adopt the approximation, or NULL if that
 * is empty or too large to draw, or the budget ended */
TuttiSuggestion *tutti_suggestion_new_adoption (const TuttiSolution *solution, TuttiBudget *budget);

void tutti_suggestion_free (TuttiSuggestion *suggestion);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSuggestion, tutti_suggestion_free)
