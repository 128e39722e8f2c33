/* The target as a graph, where every search starts. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

/* Returns: (transfer full): a node for each pair of target and environment state that can be
 * reached, with a move for each enabled request; or NULL if the budget ended */
TuttiGraph *tutti_unfold_target (const TuttiProblem *problem, TuttiBudget *budget);

/* Fills @nodes with the outcomes of @move that one branch of its request leads to; with none if
 * that is not enabled. */
void tutti_graph_list_branch (const TuttiGraph *graph, const TuttiProblem *problem,
                              const TuttiMove *move, guint32 branch, guint32 environment,
                              TuttiIds *nodes);

/* Returns: (transfer full): the same nodes, with a move for each branch of each move */
TuttiGraph *tutti_graph_split_replies (const TuttiGraph *graph, const TuttiProblem *problem);

/* Without ranks, a belief could mix the base's own choices for one request. That is sound, but adds
 * beliefs that only minimising would remove again. Returns: enough for a graph over @base */
guint32 tutti_graph_choose_ranks (const TuttiGraph *base, const TuttiProblem *problem,
                                  TuttiBudget *budget);

/* Whether no device has the request's action in any state. */
gboolean tutti_request_is_orphan (const TuttiProblem *problem, guint32 request);

/* Drops the orphan requests, and what is not viable without them. Returns: FALSE if the budget
 * ended */
gboolean tutti_graph_remove_orphans (TuttiGraph *graph, const TuttiProblem *problem,
                                     TuttiBudget *budget);
