/* The exact game of one group on a graph, asked about named devices. It picks its own method. */

#pragma once

#include "reduce/subsystem.h"

typedef struct _TuttiGroupGame TuttiGroupGame;

/* @graph and @groups must outlive it. Returns: (transfer full): the game, or NULL if the budget
 * ended */
TuttiGroupGame *tutti_group_game_new (const TuttiGraph *graph, const TuttiGroups *groups,
                                      const TuttiGroup *group, TuttiBudget *budget);
void tutti_group_game_free (TuttiGroupGame *game);

/* These two are FALSE too if the budget ends. */
gboolean tutti_group_game_wins (TuttiGroupGame *game, guint32 node, const TuttiSituation *situation,
                                TuttiBudget *budget);

/* Whether it is still won after a serving of the node's move number @move has ended in @situation
 * with @reply. */
gboolean tutti_group_game_wins_after (TuttiGroupGame *game, guint32 node, guint32 move,
                                      const TuttiSituation *situation, guint32 reply,
                                      TuttiBudget *budget);

/* For a group that needs plans; see tutti_plan_table_get_rank(). */
guint32 tutti_group_game_get_rank (TuttiGroupGame *game, guint32 node, guint32 move,
                                   const TuttiSituation *situation, TuttiBudget *budget);
