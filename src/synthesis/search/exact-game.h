/* The exact game (ND-simulation): can a group serve all that a graph offers, forever, whatever its
 * devices pick? It needs no beliefs, and follows one strategy for as long as that holds. */

#pragma once

#include "game/fixpoint.h"
#include "reduce/subsystem.h"

typedef struct _TuttiGame TuttiGame;

/* @graph and @system must outlive it. Returns: (transfer full) */
TuttiGame *tutti_game_new (const TuttiGraph *graph, TuttiSubsystem *system);
void tutti_game_free (TuttiGame *game);

TuttiAnswer tutti_game_is_won (TuttiGame *game, guint32 node, guint32 state, TuttiBudget *budget);

/* Plays one game, from the root and the group's initial state. */
TuttiAnswer tutti_group_realizes (const TuttiGraph *graph, const TuttiGroups *groups,
                                  const TuttiGroup *group, TuttiBudget *budget);

/* Whether the target, as it was unfolded, is exact. */
TuttiAnswer tutti_groups_realize (const TuttiGraph *target, const TuttiGroups *groups,
                                  TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiGame, tutti_game_free)
