/* Rewriting a graph's moves. Each function returns FALSE if the budget ended, and the graph is then
 * good only for freeing. */

#pragma once

#include "game/graph.h"

/* Changes @moves, which start as those of one node. It may join new forks in the graph. */
typedef void (*TuttiMoveFilter) (TuttiGraph *graph, TuttiMoveList *moves, gpointer data);

/* Keeps what the root reaches through the filtered moves, numbered breadth first.
 * @filter: (nullable) */
gboolean tutti_graph_keep_reachable (TuttiGraph *graph, TuttiMoveFilter filter, gpointer data,
                                     TuttiBudget *budget);

/* Makes each move lead to the representatives of its outcomes. Nodes keep their ids. */
gboolean tutti_graph_redirect (TuttiGraph *graph, const guint32 *representatives,
                               TuttiBudget *budget);

/* Turns ranked labels back into requests. */
gboolean tutti_graph_forget_ranks (TuttiGraph *graph, TuttiBudget *budget);
