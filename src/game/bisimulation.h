/* Bisimulation, by partition refinement that looks again only at nodes whose successors moved. */

#pragma once

#include "game/graph.h"

/* Returns: (transfer full): for each node, the first that is bisimilar to it; or NULL if the budget
 * ended */
guint32 *tutti_graph_find_bisimilar (const TuttiGraph *graph, TuttiBudget *budget);

/* Returns: FALSE if the budget ended */
gboolean tutti_graph_merge_bisimilar (TuttiGraph *graph, TuttiBudget *budget);
