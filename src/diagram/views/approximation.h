/* What the Approximation and Controller views share. */

#pragma once

#include "diagram/views/explorer.h"

/* Adds a state of the approximation, with its name and links. Returns: the node */
TuttiSceneNode *tutti_scene_add_approximation_state (TuttiScene *scene,
                                                     const TuttiSolution *solution, guint state);

/* Whether @state offers the request of @move in several ways, in one environment state. */
gboolean tutti_move_is_commitment (const TuttiSolution *solution, guint state, TuttiMove move);
