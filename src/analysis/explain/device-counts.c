#include "analysis/explain/device-counts.h"

#include "analysis/lookup.h"
#include "base/interner.h"

struct _TuttiDeviceCounts
{
  const TuttiProblem *problem;
  guint32 *kinds;        /* by behavior */
  guint32 *sizes;        /* by kind: how many devices it has */
  guint32 *first_locals; /* by kind */
  TuttiIds local_kinds;
  gsize n_restless;         /* devices that are not at rest in their initial state */
  TuttiInterner *state_ids; /* pairs of a local state and a count, by ascending local state */
  TuttiIds scratch;
};

static void
push_name (TuttiIds *words, gconstpointer interned)
{
  guint64 address = GPOINTER_TO_SIZE (interned);

  tutti_push (*words, (guint32) address);
  tutti_push (*words, (guint32) (address >> 32));
}

static void
write_shape (const TuttiMachine *machine, TuttiIds *words)
{
  words->len = 0;
  tutti_push (*words, machine->copies);
  tutti_push (*words, machine->initial);
  tutti_push (*words, machine->states->len);
  for (guint i = 0; i < machine->states->len; i++)
    tutti_push (*words, tutti_machine_state (machine, i)->final);
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      tutti_push (*words, transition->from);
      tutti_push (*words, transition->to);
      push_name (words, transition->action);
      tutti_push (*words, transition->guard != NULL ? transition->guard->len : TUTTI_NONE);
      for (guint j = 0; transition->guard != NULL && j < transition->guard->len; j++)
        push_name (words, transition->guard->pdata[j]);
    }
}

TuttiDeviceCounts *
tutti_device_counts_new (const TuttiProblem *problem)
{
  guint n_behaviors = tutti_problem_get_model (problem)->behaviors->len;
  g_autoptr (TuttiInterner) shapes = tutti_interner_new ();
  g_auto (TuttiIds) first_with_shape = { 0 };
  TuttiDeviceCounts *counts = g_new0 (TuttiDeviceCounts, 1);

  counts->problem = problem;
  counts->kinds = g_new0 (guint32, n_behaviors + 1);
  counts->sizes = g_new0 (guint32, n_behaviors + 1);
  counts->first_locals = g_new0 (guint32, n_behaviors + 1);
  counts->state_ids = tutti_interner_new ();
  tutti_interner_add (counts->state_ids, counts->kinds, 0);
  tutti_reserve (first_with_shape, n_behaviors + 1);

  for (guint behavior = 0; behavior < n_behaviors; behavior++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, behavior);

      write_shape (machine, &counts->scratch);
      guint32 shape = tutti_interner_add (shapes, counts->scratch.at, counts->scratch.len);
      if (shape == first_with_shape.len)
        {
          tutti_push (first_with_shape, behavior);
          counts->first_locals[behavior] = (guint32) counts->local_kinds.len;
          for (guint state = 0; state < machine->states->len; state++)
            tutti_push (counts->local_kinds, behavior);
        }
      counts->kinds[behavior] = first_with_shape.at[shape];
      counts->sizes[counts->kinds[behavior]] += machine->copies;
      if (!tutti_problem_is_at_rest (problem, behavior, machine->initial))
        counts->n_restless += machine->copies;
    }
  return counts;
}

void
tutti_device_counts_free (TuttiDeviceCounts *counts)
{
  g_free (counts->kinds);
  g_free (counts->sizes);
  g_free (counts->first_locals);
  tutti_ids_clear (&counts->local_kinds);
  tutti_ids_clear (&counts->scratch);
  tutti_interner_free (counts->state_ids);
  g_free (counts);
}

const TuttiProblem *
tutti_device_counts_get_problem (const TuttiDeviceCounts *counts)
{
  return counts->problem;
}

guint
tutti_device_counts_get_kind (const TuttiDeviceCounts *counts, guint behavior)
{
  return counts->kinds[behavior];
}

guint
tutti_device_counts_get_local_kind (const TuttiDeviceCounts *counts, guint local)
{
  return counts->local_kinds.at[local];
}

guint
tutti_device_counts_get_local_state (const TuttiDeviceCounts *counts, guint local)
{
  return local - counts->first_locals[counts->local_kinds.at[local]];
}

static guint
initial_local (const TuttiDeviceCounts *counts, guint kind)
{
  return counts->first_locals[kind] + tutti_behavior (counts->problem, kind)->initial;
}

void
tutti_device_counts_list_locals (const TuttiDeviceCounts *counts, guint state_id, guint kind,
                                 TuttiIds *locals)
{
  TuttiSpan pairs = tutti_interner_get (counts->state_ids, state_id);
  guint n_away = 0;

  for (guint i = 0; i < pairs.len; i += 2)
    if (counts->local_kinds.at[pairs.ids[i]] == kind)
      {
        tutti_push (*locals, pairs.ids[i]);
        n_away += pairs.ids[i + 1];
      }
  if (n_away < counts->sizes[kind])
    tutti_push (*locals, initial_local (counts, kind));
}

static void
change_count (TuttiIds *pairs, guint32 local, int change)
{
  gsize at = 0;

  while (at < pairs->len && pairs->at[at] < local)
    at += 2;
  if (at == pairs->len || pairs->at[at] != local)
    {
      tutti_push (*pairs, 0);
      tutti_push (*pairs, 0);
      for (gsize i = pairs->len; i-- > at + 2;)
        pairs->at[i] = pairs->at[i - 2];
      pairs->at[at] = local;
      pairs->at[at + 1] = 0;
    }

  pairs->at[at + 1] += (guint32) change;
  if (pairs->at[at + 1] > 0)
    return;
  pairs->len -= 2;
  for (gsize i = at; i < pairs->len; i++)
    pairs->at[i] = pairs->at[i + 2];
}

guint
tutti_device_counts_move (TuttiDeviceCounts *counts, guint state_id, guint local, guint state)
{
  guint kind = counts->local_kinds.at[local];
  guint next = counts->first_locals[kind] + state;

  if (next == local)
    return state_id;

  counts->scratch.len = 0;
  tutti_ids_append (&counts->scratch, tutti_interner_get (counts->state_ids, state_id));
  if (local != initial_local (counts, kind))
    change_count (&counts->scratch, local, -1);
  if (next != initial_local (counts, kind))
    change_count (&counts->scratch, next, +1);
  return tutti_interner_add (counts->state_ids, counts->scratch.at, counts->scratch.len);
}

static gboolean
local_is_at_rest (const TuttiDeviceCounts *counts, guint local)
{
  return tutti_problem_is_at_rest (counts->problem, counts->local_kinds.at[local],
                                   tutti_device_counts_get_local_state (counts, local));
}

gboolean
tutti_device_counts_is_at_rest (const TuttiDeviceCounts *counts, guint state_id)
{
  TuttiSpan pairs = tutti_interner_get (counts->state_ids, state_id);
  gsize n_settled = 0;

  for (guint i = 0; i < pairs.len; i += 2)
    {
      if (!local_is_at_rest (counts, pairs.ids[i]))
        return FALSE;
      if (!local_is_at_rest (counts, initial_local (counts, counts->local_kinds.at[pairs.ids[i]])))
        n_settled += pairs.ids[i + 1];
    }
  return n_settled == counts->n_restless;
}

static guint
device_kind (const TuttiDeviceCounts *counts, guint device)
{
  return counts->kinds[tutti_problem_get_device_behavior (counts->problem, device)];
}

guint
tutti_device_counts_count (TuttiDeviceCounts *counts, const TuttiSituation *situation)
{
  guint state_id = 0;

  for (guint device = 0; device < tutti_problem_get_n_devices (counts->problem); device++)
    state_id = tutti_device_counts_move (counts, state_id,
                                         initial_local (counts, device_kind (counts, device)),
                                         situation->devices[device]);
  return state_id;
}

void
tutti_device_counts_spell_out (const TuttiDeviceCounts *counts, guint state_id, guint32 *devices)
{
  TuttiSpan pairs = tutti_interner_get (counts->state_ids, state_id);

  for (guint device = 0; device < tutti_problem_get_n_devices (counts->problem); device++)
    devices[device] = tutti_device_machine (counts->problem, device)->initial;
  for (guint i = 0; i < pairs.len; i += 2)
    {
      guint kind = counts->local_kinds.at[pairs.ids[i]];
      guint initial = tutti_behavior (counts->problem, kind)->initial;
      guint device = tutti_problem_get_first_device (counts->problem, kind);

      for (guint n_left = pairs.ids[i + 1]; n_left > 0; device++)
        if (device_kind (counts, device) == kind && devices[device] == initial)
          {
            devices[device] = tutti_device_counts_get_local_state (counts, pairs.ids[i]);
            n_left--;
          }
    }
}

guint
tutti_device_counts_find_device (const TuttiDeviceCounts *counts, const guint32 *devices,
                                 guint local)
{
  guint kind = counts->local_kinds.at[local];
  guint state = tutti_device_counts_get_local_state (counts, local);

  for (guint device = tutti_problem_get_first_device (counts->problem, kind);
       device < tutti_problem_get_n_devices (counts->problem); device++)
    if (devices[device] == state && device_kind (counts, device) == kind)
      return device;
  return TUTTI_NONE;
}
