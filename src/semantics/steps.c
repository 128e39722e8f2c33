#include "semantics/steps.h"

#include <stdlib.h>

typedef struct
{
  guint32 from, label, to;
} Step;

static int
compare_steps (const void *a, const void *b)
{
  const Step *x = a;
  const Step *y = b;

  if (x->from != y->from)
    return x->from < y->from ? -1 : 1;
  if (x->label != y->label)
    return x->label < y->label ? -1 : 1;
  return (x->to > y->to) - (x->to < y->to);
}

static guint32
choose_stride (const TuttiMachine *machine, const TuttiMachine *environment)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (environment != NULL && tutti_machine_transition (machine, i)->guard != NULL)
      return environment->states->len;
  return 1;
}

static gboolean
exists_in (const TuttiTransition *transition, const TuttiMachine *environment, guint32 state)
{
  if (environment == NULL)
    return transition->guard == NULL;
  return tutti_transition_guard_holds (transition, tutti_machine_state (environment, state)->name);
}

TuttiSteps
tutti_steps_index (const TuttiMachine *machine, GHashTable *actions,
                   const TuttiMachine *environment)
{
  TuttiSteps steps = { .stride = choose_stride (machine, environment) };
  TUTTI_VECTOR (Step) sorted = { 0 };

  tutti_reserve (sorted, machine->transitions->len + 1);
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      guint action = GPOINTER_TO_UINT (g_hash_table_lookup (actions, transition->action));
      for (guint32 e = 0; action > 0 && e < steps.stride; e++)
        if (exists_in (transition, environment, e))
          tutti_push (sorted,
                      (Step){ transition->from, (action - 1) * steps.stride + e, transition->to });
    }
  qsort (sorted.at, sorted.len, sizeof *sorted.at, compare_steps);

  g_auto (TuttiIds) states = { 0 };
  g_auto (TuttiIds) labels = { 0 };
  steps.destinations = g_new (guint32, sorted.len + 1);
  for (gsize i = 0; i < sorted.len; i++)
    if (i == 0 || compare_steps (&sorted.at[i - 1], &sorted.at[i]) != 0)
      {
        steps.destinations[states.len] = sorted.at[i].to;
        tutti_push (states, sorted.at[i].from);
        tutti_push (labels, sorted.at[i].label);
      }
  steps.labels = tutti_buckets_sort (machine->states->len, &states, &labels);
  tutti_release (sorted);
  return steps;
}

void
tutti_steps_clear (TuttiSteps *steps)
{
  tutti_buckets_clear (&steps->labels);
  g_clear_pointer (&steps->destinations, g_free);
}

TuttiSpan
tutti_steps_find (const TuttiSteps *steps, guint32 state, guint32 action, guint32 environment)
{
  guint32 label = steps->stride > 1 ? action * steps->stride + environment : action;
  TuttiSpan labels = tutti_buckets_get (&steps->labels, state);
  guint32 first = 0;

  for (guint32 high = labels.len; first < high;)
    {
      guint32 middle = first + (high - first) / 2;
      if (labels.ids[middle] < label)
        first = middle + 1;
      else
        high = middle;
    }

  guint32 end = first;
  while (end < labels.len && labels.ids[end] == label)
    end++;
  return (TuttiSpan){ steps->destinations + steps->labels.starts[state] + first, end - first };
}
