/* What the solver's unit tests share. */

#pragma once

#include "game/graph.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

/* Solves the first target. @model: (transfer full) Returns: (transfer full) */
TuttiSolution *solve_whole (TuttiModel *model);

void assert_size (const TuttiSolution *solution, guint n_states, gsize n_transitions);

/* Returns: (transfer full): a graph over a cycle of @n_origins target states with two requests each
 */
TuttiGraph *random_graph (guint32 seed, guint32 n_origins, guint32 nodes_per_origin,
                          gboolean forks);
