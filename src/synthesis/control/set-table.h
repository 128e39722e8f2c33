/* A plan table for a group whose system states are too many to list. */

#pragma once

#include "synthesis/symbolic/set-arena.h"

typedef struct _TuttiSetTable TuttiSetTable;

/* @graph and @groups must outlive it.
 * Returns: (transfer full): the table, or NULL if the budget ended or the group has too many
 * devices */
TuttiSetTable *tutti_set_table_new (const TuttiGraph *graph, const TuttiGroups *groups,
                                    const TuttiGroup *group, TuttiBudget *budget);
void tutti_set_table_free (TuttiSetTable *table);

gboolean tutti_set_table_wins (TuttiSetTable *table, guint32 node, const TuttiSituation *situation);

/* Like tutti_plan_table_get_rank(), but only a rank of 0 counts chores: from any other, one leads
 * lower. */
guint32 tutti_set_table_get_rank (TuttiSetTable *table, guint32 node, guint32 move,
                                  const TuttiSituation *situation, TuttiBudget *budget);
