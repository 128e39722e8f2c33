/* The target as a graph, where every search starts. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

/* Returns: (transfer full): a node for each pair of target and environment state that can be
 * reached, with a move for each enabled request; or NULL if the budget ended */
TuttiGraph *tutti_unfold_target (const TuttiProblem *problem, TuttiBudget *budget);

/* Whether no device has the request's action in any state. */
gboolean tutti_request_is_orphan (const TuttiProblem *problem, guint32 request);

/* Drops the orphan requests, and what is not viable without them. Returns: FALSE if the budget
 * ended */
gboolean tutti_graph_remove_orphans (TuttiGraph *graph, const TuttiProblem *problem,
                                     TuttiBudget *budget);
