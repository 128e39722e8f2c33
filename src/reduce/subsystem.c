#include "reduce/subsystem.h"

#include "base/assert.h"
#include "semantics/device-table.h"

TuttiSubsystem *
tutti_subsystem_new (const TuttiGroups *groups, const TuttiGroup *group)
{
  TuttiSubsystem *system = g_new0 (TuttiSubsystem, 1);
  gboolean whole = group->id == TUTTI_EVERY_GROUP;
  TuttiSpan behaviors =
      whole ? (TuttiSpan){ 0 } : tutti_buckets_get (&groups->behaviors, group->id);

  system->groups = groups;
  system->group = *group;
  system->states = tutti_system_new (groups->devices, whole ? NULL : &behaviors);
  tutti_push (system->way_starts, 0);
  tutti_reserve (system->ways, 1);
  return system;
}

void
tutti_subsystem_free (TuttiSubsystem *system)
{
  tutti_system_free (system->states);
  tutti_table_clear (&system->way_ids);
  tutti_release (system->way_starts);
  tutti_release (system->ways);
  tutti_steps_clear (&system->steps);
  g_free (system);
}

static void
pack_ways (TuttiSubsystem *system, guint32 state, guint32 action, guint32 environment)
{
  tutti_system_list_steps (system->states, state, action, environment, &system->steps);
  for (gsize i = 0; i < system->steps.list.len; i++)
    {
      const TuttiStep *step = &system->steps.list.at[i];

      tutti_push (system->ways, step->n_outcomes);
      for (guint32 outcome = 0; outcome < step->n_outcomes; outcome++)
        tutti_push (system->ways, tutti_system_take (system->states, state, step, outcome));
    }
  tutti_push (system->way_starts, system->ways.len);
}

TuttiSpan
tutti_subsystem_find_ways (TuttiSubsystem *system, guint32 state, guint32 request,
                           guint32 environment)
{
  guint32 action = tutti_problem_get_action (system->groups->problem, request);
  guint32 stride = system->groups->devices->stride;
  guint32 label = stride > 1 ? action * stride + environment : action;
  guint32 fresh = (guint32) system->way_starts.len - 1;
  guint32 id = tutti_table_add (&system->way_ids, tutti_pair (state, label), fresh);

  tutti_invariant (tutti_subsystem_serves (system, request));
  if (id == fresh)
    pack_ways (system, state, action, environment);

  const gsize *start = &system->way_starts.at[id];
  return (TuttiSpan){ system->ways.at + start[0], (guint32) (start[1] - start[0]) };
}
