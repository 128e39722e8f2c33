#include "reduce/subsystem.h"

#include "semantics/problem-private.h"

TuttiSubsystem *
tutti_subsystem_new (const TuttiDeviceQuotient *quotient, const TuttiGroups *groups,
                     const TuttiGroup *group)
{
  TuttiSubsystem *system = g_new0 (TuttiSubsystem, 1);

  system->quotient = quotient;
  system->groups = groups;
  system->group = *group;
  system->states = tutti_interner_new ();
  tutti_interner_add (system->states, NULL, 0);
  tutti_push (system->n_restless, group->n_restless);
  tutti_push (system->way_starts, 0);
  tutti_reserve (system->ways, 1);
  return system;
}

void
tutti_subsystem_free (TuttiSubsystem *system)
{
  tutti_interner_free (system->states);
  tutti_table_clear (&system->way_ids);
  tutti_release (system->n_restless);
  tutti_release (system->way_starts);
  tutti_release (system->ways);
  tutti_release (system->counts);
  tutti_release (system->able);
  g_free (system);
}

/* Copies the counts of @rest up to @local, and that one changed by @change. */
static void
copy_through (TuttiSubsystem *system, TuttiSpan *rest, guint32 local, gint change)
{
  guint32 initial = system->quotient->initial_counts[local];
  guint32 count = initial;

  for (; rest->len > 0 && rest->ids[0] <= local;
       *rest = (TuttiSpan){ rest->ids + 2, rest->len - 2 })
    if (rest->ids[0] == local)
      count = rest->ids[1];
    else
      tutti_ids_append (&system->counts, (TuttiSpan){ rest->ids, 2 });

  count += (guint32) change;
  if (count != initial)
    {
      tutti_push (system->counts, local);
      tutti_push (system->counts, count);
    }
}

guint32
tutti_subsystem_shift (TuttiSubsystem *system, guint32 state, guint32 from, guint32 to)
{
  const TuttiNode *locals = system->quotient->locals->nodes.at;
  TuttiSpan rest = tutti_interner_get (system->states, state);

  if (from == to)
    return state;

  system->counts.len = 0;
  copy_through (system, &rest, MIN (from, to), from < to ? -1 : 1);
  copy_through (system, &rest, MAX (from, to), from < to ? 1 : -1);
  tutti_ids_append (&system->counts, rest);

  guint32 next = tutti_interner_add (system->states, system->counts.at, system->counts.len);
  if (next == system->n_restless.len)
    tutti_push (system->n_restless,
                system->n_restless.at[state] + locals[from].final - locals[to].final);
  return next;
}

static gboolean
is_vacated (TuttiSpan counts, guint32 local)
{
  for (guint32 i = 0; i < counts.len && counts.ids[i] <= local; i += 2)
    if (counts.ids[i] == local)
      return counts.ids[i + 1] == 0;
  return FALSE;
}

static void
list_ways (TuttiSubsystem *system, guint32 state, guint32 action, guint32 label)
{
  const TuttiDeviceQuotient *quotient = system->quotient;
  TuttiSpan counts = tutti_interner_get (system->states, state);
  TuttiSpan at_first = tutti_buckets_get (&quotient->able_at_first, action);

  system->able.len = 0;
  for (guint32 i = 0; i < counts.len; i += 2)
    if (quotient->initial_counts[counts.ids[i]] == 0)
      tutti_push (system->able, counts.ids[i]);
  for (guint32 i = 0; i < at_first.len; i++)
    if (!is_vacated (counts, at_first.ids[i]))
      tutti_push (system->able, at_first.ids[i]);

  for (gsize i = 0; i < system->able.len; i++)
    {
      guint32 local = system->able.at[i];
      TuttiSpan outcomes = tutti_device_quotient_outcomes (quotient, local, label);
      if (outcomes.len > 0)
        tutti_push (system->ways, outcomes.len);
      for (guint32 j = 0; j < outcomes.len; j++)
        tutti_push (system->ways, tutti_subsystem_shift (system, state, local, outcomes.ids[j]));
    }
  tutti_push (system->way_starts, system->ways.len);
}

TuttiSpan
tutti_subsystem_find_ways (TuttiSubsystem *system, guint32 state, guint32 request,
                           guint32 environment)
{
  guint32 action = system->quotient->problem->actions.at[request];
  guint32 label = tutti_device_quotient_label (system->quotient, action, environment);
  guint32 fresh = (guint32) system->way_starts.len - 1;
  guint32 id = tutti_table_add (&system->way_ids, tutti_pair (state, label), fresh);

  if (id == fresh)
    list_ways (system, state, action, label);

  const gsize *start = &system->way_starts.at[id];
  return (TuttiSpan){ system->ways.at + start[0], (guint32) (start[1] - start[0]) };
}
