/* The system states of one group, numbered as they are met.
 *
 * A system state counts the devices in each local state, and stores only the counts that differ
 * from the start, so a thousand idle devices cost nothing. State 0 is the start. */

#pragma once

#include "base/table.h"
#include "reduce/groups.h"

typedef struct
{
  const TuttiDeviceQuotient *quotient;
  const TuttiGroups *groups;
  TuttiGroup group;
  TuttiInterner *states; /* pairs of local state and count, by ascending local state */
  TuttiIds n_restless;   /* by state */
  TuttiTable way_ids;    /* by state and label */
  TUTTI_VECTOR (gsize) way_starts;
  TuttiIds ways;
  TuttiIds counts, able; /* scratch */
} TuttiSubsystem;

/* @quotient and @groups must outlive it. Returns: (transfer full) */
TuttiSubsystem *tutti_subsystem_new (const TuttiDeviceQuotient *quotient, const TuttiGroups *groups,
                                     const TuttiGroup *group);
void tutti_subsystem_free (TuttiSubsystem *system);

/* Whether the request falls to this group, rather than passing it by. */
static inline gboolean
tutti_subsystem_serves (const TuttiSubsystem *system, guint32 request)
{
  return system->group.id == system->groups->of_request[request]
         || system->group.id == TUTTI_EVERY_GROUP;
}

static inline gboolean
tutti_subsystem_is_at_rest (const TuttiSubsystem *system, guint32 state)
{
  return system->n_restless.at[state] == 0;
}

/* Returns: the state after one device has gone from one local state to another */
guint32 tutti_subsystem_shift (TuttiSubsystem *system, guint32 state, guint32 from, guint32 to);

/* Finds a *way* for each local state whose devices can serve the request. Those that have left
 * their initial state come first, since using them again keeps the system states few. Returns: the
 * ways, for tutti_ways_next(); valid until the next call */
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
