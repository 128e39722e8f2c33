/* Following a run of the target through a graph, which may offer several moves for one request. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

/* Whether some node of @nodes has a move for @request. */
gboolean tutti_nodes_offer (const TuttiGraph *graph, TuttiSpan nodes, guint32 request);

/* Appends to @words, as a set, where @request leads from @nodes when the environment goes to
 * @environment. */
void tutti_nodes_follow (const TuttiGraph *graph, TuttiSpan nodes, guint32 request,
                         guint32 environment, TuttiIds *words);
