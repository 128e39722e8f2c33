/* Checks an answer of the real solver without solving the problem again. A check returns NULL, or a
 * static sentence that says what is wrong. */

#pragma once

#include "reference/solver/graph.h"
#include "synthesis/approximation.h"

/* Reads an approximation with a node for each state and environment state that meet. A node's tag
 * is its state.
 * Returns: (transfer full): the graph, or NULL if the target does not simulate the approximation */
Graph *graph_of_approximation (const Rules *rules, const TuttiApproximation *approximation);

/* Checks that a graph within the target meets the rules of viability, unless it has no move. */
const char *check_graph_is_viable (const Rules *rules, const Graph *graph);

/* Also checks that it has an exact composition of the paper's devices. */
const char *check_graph_is_sound (Rules *rules, const Graph *graph);

/* Reads an approximation and checks it so. */
const char *check_approximation_is_sound (Rules *rules, const TuttiApproximation *approximation);
