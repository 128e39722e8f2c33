/* All that a group's devices can do around the nodes of a graph, where plans are looked for.
 *
 * A *position* is a node with a system state. Chores, completions and events lead to positions of
 * the same node. A *serving* of one of the node's moves leads to *results*, positions of its ends.
 */

#pragma once

#include "game/frontier.h"
#include "reduce/subsystem.h"

/* The system state of an empty belief, behind a reply that does not come. It can do everything. */
#define TUTTI_ANY_STATE TUTTI_NONE

typedef struct
{
  guint32 node, state;
  guint32 first_chore; /* those of the next position follow */
  guint32 first_move;  /* into serving_starts */
} TuttiPlanPosition;

/* A step that the controller may choose: a chore, or waiting for a completion. */
typedef struct
{
  guint32 position;
  guint32 first_outcome, n_outcomes;
} TuttiChore;

typedef struct
{
  const TuttiGraph *base;
  TuttiSubsystem *system;
  TUTTI_VECTOR (TuttiPlanPosition) positions;
  guint32 n_explored; /* the first so many positions; nothing is known of the others */
  TuttiTable ids;
  TuttiIds roots;
  TuttiBuckets of_node; /* the explored positions */

  TUTTI_VECTOR (TuttiChore) chores;
  TuttiIds chore_outcomes;
  TuttiBuckets chores_into; /* by position */
  TuttiBuckets chance_into; /* by position: those from which an event or a completion leads to it */
  TUTTI_VECTOR (gsize) serving_starts;
  TuttiIds servings;
} TuttiPlanArena;

/* @base and @system must outlive it.
 * Returns: (transfer full): all that the roots reach, or NULL if the budget ended */
TuttiPlanArena *tutti_plan_arena_new (const TuttiGraph *base, TuttiSubsystem *system,
                                      TuttiEffort effort, TuttiBudget *budget);

void tutti_plan_arena_free (TuttiPlanArena *arena);

/* Returns: the position, or TUTTI_NONE if the roots do not reach it */
static inline guint32
tutti_plan_arena_find (const TuttiPlanArena *arena, guint32 node, guint32 state)
{
  return tutti_table_find (&arena->ids, tutti_pair (node, state));
}

/* Returns: the results of each serving of the node's move number @move, for tutti_ways_next() */
static inline TuttiSpan
tutti_plan_arena_get_servings (const TuttiPlanArena *arena, guint32 position, guint32 move)
{
  const gsize *start = &arena->serving_starts.at[arena->positions.at[position].first_move + move];

  return (TuttiSpan){ arena->servings.at + start[0], (guint32) (start[1] - start[0]) };
}

/* Whether the group has a plan to make for a move, rather than just standing by. */
static inline gboolean
tutti_plan_arena_prepares (const TuttiPlanArena *arena, guint32 request)
{
  return arena->system->group.follows_environment
         || tutti_subsystem_serves (arena->system, request);
}

/* Appends the results of an outcome in @state with @reply, of a serving of @move from @node. Those
 * that have not been met are added to the arena. */
void tutti_plan_arena_list_results (TuttiPlanArena *arena, guint32 node, const TuttiMove *move,
                                    guint32 state, guint32 reply, TuttiIds *results);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiPlanArena, tutti_plan_arena_free)
