/* Solving without forming the product of independent groups. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"
#include "synthesis/solution.h"

/* Whether the target leaves its groups so free that making their parts takes next to no time. */
gboolean tutti_parts_are_cheap (const TuttiGraph *bound, const TuttiGroups *groups);

/* @target: its graph
 * @bound: the same without what no device has
 * Returns: (transfer full): the optimal solution, which is listed unless it is too large for a
 * model. NULL if this method does not suit the problem, or the budget ended */
TuttiSolution *tutti_solve_in_parts (const TuttiGraph *target, const TuttiGraph *bound,
                                     const TuttiGroups *groups, TuttiBudget *budget);
