/* The best-effort controller in the shape of a solution, so that what plays or writes a controller
 * can take it too. */

#pragma once

#include "synthesis/solution.h"

/* Its approximation is the whole target: what may be asked, not what will be served. It has no
 * verdict and no statuses.
 * @budget: (nullable)
 * Returns: (transfer full): the solution, or NULL if the budget ended */
TuttiSolution *tutti_solution_new_best_effort (const TuttiOdds *odds, TuttiBudget *budget,
                                               GError **error);

/* Leaves in @steps what the controller does next about an enabled @request; nothing if it refuses,
 * or if the budget ended. Returns: whether that is a chore or a completion, and not the serving */
gboolean tutti_odds_list_next_step (const TuttiOdds *odds, const TuttiSituation *situation,
                                    guint request, TuttiSteps *steps, TuttiBudget *budget);
