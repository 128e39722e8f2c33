/* What is reported about a minimal form, by the definitions. Verdicts and statuses are the words of
 * the JSON result. */

#pragma once

#include "reference/solver/graph.h"

const char *report_verdict (const Rules *rules, const Graph *optimum);

/* @target: from graph_of_target() */
const char *report_transition (const Rules *rules, const Graph *target, const Graph *optimum,
                               guint request);
const char *report_stop (const Graph *target, const Graph *optimum, guint state);

/* Returns: the number of nodes and requests with several moves */
guint report_commitments (const Rules *rules, const Graph *optimum);

/* Returns: (transfer full): the nodes that @nodes can come to by @transition of the target, when
 * the environment goes to @environment */
GArray *follow_transition (const Rules *rules, const Graph *graph, const GArray *nodes,
                           guint transition, guint environment);

/* Returns: (transfer full): the lengths of the shortest lost paths, at most @limit of them */
GArray *report_lost_path_lengths (const Rules *rules, const Graph *optimum, guint limit);
