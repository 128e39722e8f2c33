/* The exact game, solved for all positions at once.
 *
 * A system state wins at a node when its position is at least as capable as that node. Where a game
 * has to refute a great many strategies, one capability matrix is far quicker. */

#pragma once

#include "game/fixpoint.h"
#include "reduce/subsystem.h"

typedef struct _TuttiWinningTable TuttiWinningTable;

/* @graph and @system must outlive it. If there are too many positions, it decides nothing.
 * Returns: (transfer full): the winning table, or NULL if the budget ended */
TuttiWinningTable *tutti_winning_table_new (const TuttiGraph *graph, TuttiSubsystem *system,
                                            TuttiBudget *budget);
void tutti_winning_table_free (TuttiWinningTable *table);

/* Returns: whether @state wins at @node; undecided if the target never leads the group there */
TuttiAnswer tutti_winning_table_look_up (const TuttiWinningTable *table, guint32 node,
                                         guint32 state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiWinningTable, tutti_winning_table_free)
