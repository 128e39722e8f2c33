/* The optimal approximation by its definition, with no shortcut: slow, and plainly right. */

#pragma once

#include "reference/solver/graph.h"

/* For the paper's devices, where a move is a choice of a device in each system state.
 * Returns: (transfer full): the minimal form, or NULL if the beliefs take more than @max_nodes */
Graph *find_optimum (Rules *rules, guint max_nodes);

/* The same with one shortcut, to reach further: a request has no move to a belief that contains
 * another of its choices. */
Graph *find_optimum_from_smallest_beliefs (Rules *rules, guint max_nodes);

/* The same for any model, where a move is a plan. It also gives up on too many plans. */
Graph *find_optimum_by_plans (Rules *rules, guint max_nodes);
