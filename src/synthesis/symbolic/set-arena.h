/* What a plan arena is for listed positions: all that a group can do around the nodes of a graph,
 * with a set of system states for each node. */

#pragma once

#include "game/graph.h"
#include "synthesis/symbolic/variables.h"

typedef struct _TuttiSetArena TuttiSetArena;

/* Whether sets can stand for the group's states. Replies and events that wait for the
 * environment's need them listed. */
gboolean tutti_set_arena_suits (const TuttiGroups *groups, const TuttiGroup *group);

/* @groups must outlive it. Returns: (transfer full) (nullable): NULL if it has too many devices */
TuttiSetArena *tutti_set_arena_new (const TuttiGroups *groups, const TuttiGroup *group);
void tutti_set_arena_free (TuttiSetArena *arena);

/* Returns: (transfer none): the store of the sets below */
TuttiMdd *tutti_set_arena_get_mdd (const TuttiSetArena *arena);

/* The rest works under @budget, and gives nothing of use once it has ended. */
void tutti_set_arena_set_budget (TuttiSetArena *arena, TuttiBudget *budget);

/* Finds the states that the group can be in at each node of @graph, which the rest is about and
 * which must stay as it is until the next call. Returns: FALSE if the budget ended */
gboolean tutti_set_arena_explore (TuttiSetArena *arena, const TuttiGraph *graph);

guint32 tutti_set_arena_get_reachable (const TuttiSetArena *arena, guint32 node);

/* @situation: (nullable): NULL for the initial one */
gboolean tutti_set_arena_contains (TuttiSetArena *arena, guint32 set,
                                   const TuttiSituation *situation);

/* @move: the number of one of the node's moves, or TUTTI_NONE for coming to rest
 * @allowed: by node, the states that a serving may lead to
 * Returns: the states from which a plan does so */
guint32 tutti_set_arena_plan (TuttiSetArena *arena, guint32 node, guint32 move,
                              const guint32 *allowed);

/* Appends ever larger parts of that set to @layers. The first holds the states in which the plan
 * can end, and each other state has a chore that may lead to an earlier layer. */
void tutti_set_arena_layer_plan (TuttiSetArena *arena, guint32 node, guint32 move,
                                 const guint32 *allowed, TuttiIds *layers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSetArena, tutti_set_arena_free)
