/* Reads an approximation in the form that the user gets: as a target. */

#pragma once

#include "reference/solver/graph.h"

/* @adopted: the model of @rules with the approximation as its target
 * Returns: (transfer full): a node for each state and environment state that meet, with the state
 * as its tag; or NULL if the original target does not simulate the approximation */
Graph *graph_of_written (const Rules *rules, const TuttiModel *adopted);
