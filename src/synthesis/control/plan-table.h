/* The exact game of a group that needs plans, solved for all positions, with the plans that win it.
 */

#pragma once

#include "reduce/subsystem.h"

typedef struct _TuttiPlanTable TuttiPlanTable;

/* @graph and @system must outlive it. Returns: (transfer full): the table, or NULL if the budget
 * ended */
TuttiPlanTable *tutti_plan_table_new (const TuttiGraph *graph, TuttiSubsystem *system,
                                      TuttiBudget *budget);
void tutti_plan_table_free (TuttiPlanTable *table);

gboolean tutti_plan_table_wins (const TuttiPlanTable *table, guint32 node, guint32 state);

/* Whether the game is still won after a serving of @move has ended in @state with @reply. */
gboolean tutti_plan_table_wins_after (TuttiPlanTable *table, guint32 node, const TuttiMove *move,
                                      guint32 state, guint32 reply);

/* @move: the number of one of the node's moves, or TUTTI_NONE for coming to rest
 * Returns: how many chores a winning plan takes at best; TUTTI_NONE if there is none or the budget
 * ended */
guint32 tutti_plan_table_get_rank (TuttiPlanTable *table, guint32 node, guint32 move, guint32 state,
                                   TuttiBudget *budget);
