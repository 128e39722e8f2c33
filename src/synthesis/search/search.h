/* The search for the optimal approximation, group by group. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"

/* @graph: (inout) (transfer full): the target at first. It always simulates the optimal
 *   approximation, and becomes it unless the budget ends.
 * Returns: FALSE if the budget ended */
gboolean tutti_search (TuttiGraph **graph, const TuttiGroups *groups, TuttiBudget *budget);
