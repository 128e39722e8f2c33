/* The system of one group, with its steps packed for the solver's inner loops. A *way* to serve a
 * request is the set of system states that one step can lead to. */

#pragma once

#include "base/table.h"
#include "game/graph.h"
#include "reduce/groups.h"

typedef struct
{
  const TuttiGroups *groups;
  TuttiGroup group;
  TuttiSystem *states;

  TuttiTable way_ids; /* by state, action and environment state */
  TUTTI_VECTOR (gsize) way_starts;
  TuttiIds ways;
  TuttiSteps steps; /* scratch */
} TuttiSubsystem;

/* @groups must outlive it. Returns: (transfer full) */
TuttiSubsystem *tutti_subsystem_new (const TuttiGroups *groups, const TuttiGroup *group);

void tutti_subsystem_free (TuttiSubsystem *system);

/* Whether the request falls to this group, rather than passing it by. */
static inline gboolean
tutti_subsystem_serves (const TuttiSubsystem *system, guint32 request)
{
  return system->group.id == system->groups->of_request[request]
         || system->group.id == TUTTI_EVERY_GROUP;
}

/* Returns: a way for each step that serves the request, for tutti_ways_next(); valid until the next
 * call */
TuttiSpan tutti_subsystem_find_ways (TuttiSubsystem *system, guint32 state, guint32 request,
                                     guint32 environment);

/* Takes the outcomes of the first way off @ways. Returns: FALSE if there is none */
static inline gboolean
tutti_ways_next (TuttiSpan *ways, TuttiSpan *outcomes)
{
  if (ways->len == 0)
    return FALSE;

  *outcomes = (TuttiSpan){ ways->ids + 1, ways->ids[0] };
  *ways = (TuttiSpan){ outcomes->ids + outcomes->len, ways->len - outcomes->len - 1 };
  return TRUE;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSubsystem, tutti_subsystem_free)
