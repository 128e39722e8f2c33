/* Viability: a node must offer its essential requests, and must have a move or be allowed to stop.
 * If the model must finish, it also needs a run to a final node wherever the target has one. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

/* Keeps the greatest viable set of explored nodes, or else the root with no move.
 * Returns: FALSE if the budget ended */
gboolean tutti_graph_remove_unviable (TuttiGraph *graph, const TuttiProblem *problem,
                                      TuttiBudget *budget);

/* For assertions: whether every node is viable, or the graph is the root with no move. */
gboolean tutti_graph_is_viable (const TuttiGraph *graph, const TuttiProblem *problem);
