/* The search for the optimal approximation, group by group. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"

/* @graph: (inout) (transfer full): the target at first. It always simulates the optimal
 *   approximation, and becomes it unless the budget ends.
 * Returns: FALSE if the budget ended */
gboolean tutti_search_by_groups (TuttiGraph **graph, const TuttiGroups *groups,
                                 TuttiBudget *budget);

/* A short try at the same. Returns: FALSE, with @graph as it was, if that was not enough */
gboolean tutti_search_all_at_once (TuttiGraph **graph, const TuttiGroups *groups,
                                   TuttiBudget *budget);
