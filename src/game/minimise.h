/* The minimal form of a graph. */

#pragma once

#include "game/graph.h"

/* Merges nodes that are as capable as each other, drops each move that a sibling covers and each
 * outcome that is not a worst case, and keeps what is reachable.
 * Returns: FALSE if the budget ended */
gboolean tutti_graph_minimise (TuttiGraph *graph, TuttiBudget *budget);
