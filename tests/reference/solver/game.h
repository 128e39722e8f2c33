/* The largest ND-simulation of a graph by the devices, decided on demand so that it copes with
 * systems far too large to list. */

#pragma once

#include "reference/solver/graph.h"

typedef struct _Game Game;

typedef struct
{
  guint node, system;
} Position;

/* Both arguments must outlive the game. Returns: (transfer full) */
Game *game_new (Rules *rules, const Graph *graph);
void game_free (Game *game);

/* Whether some controller can serve, from that system state, all that the node offers. */
gboolean game_is_won (Game *game, Position position);

/* Returns: (transfer full) (element-type Position): where the controller generator goes when it
 * hands @move of the position's node to @device; nowhere if it has no such move */
GArray *game_delegate (Game *game, Position position, const Move *move, guint device);

/* Counts the states and moves of the controller generator. */
void game_measure_generator (Game *game, guint *n_states, guint *n_moves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Game, game_free)
