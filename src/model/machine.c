#include "model/machine.h"

TUTTI_DEFINE_RECORD_TYPE (TuttiState, tutti_state_record, TUTTI_STATE_ATTRIBUTES)
TUTTI_DEFINE_RECORD_TYPE (TuttiTransition, tutti_transition_record, TUTTI_TRANSITION_ATTRIBUTES)
TUTTI_DEFINE_RECORD_TYPE (TuttiMachine, tutti_machine_record, TUTTI_MACHINE_ATTRIBUTES)

static void
clear_state (gpointer state)
{
  tutti_record_clear (tutti_state_record (), state);
}

static void
clear_transition (gpointer transition)
{
  tutti_record_clear (tutti_transition_record (), transition);
}

/* Returns: (transfer full): a machine with the attributes of @original, no state and a new id */
static TuttiMachine *
new_machine_like (const TuttiMachine *original, TuttiRole role)
{
  static gint last_id;
  TuttiMachine *machine = g_new (TuttiMachine, 1);

  *machine = (TuttiMachine){ .role = role, TUTTI_MACHINE_ATTRIBUTES (TUTTI_FROM_ORIGINAL) };
  tutti_record_acquire (tutti_machine_record (), machine);
  g_atomic_ref_count_init (&machine->references);
  machine->id = (guint) g_atomic_int_add (&last_id, 1) + 1;
  machine->states = g_array_new (FALSE, TRUE, sizeof (TuttiState));
  machine->transitions = g_array_new (FALSE, TRUE, sizeof (TuttiTransition));
  g_array_set_clear_func (machine->states, clear_state);
  g_array_set_clear_func (machine->transitions, clear_transition);
  return machine;
}

TuttiMachine *
tutti_machine_new (TuttiRole role, const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  TuttiMachine *machine = new_machine_like (tutti_machine_record ()->defaults, role);
  tutti_name_set (&machine->name, name);
  return machine;
}

TuttiMachine *
tutti_machine_duplicate (const TuttiMachine *machine)
{
  TuttiMachine *copy = new_machine_like (machine, machine->role);

  g_array_append_vals (copy->states, machine->states->data, machine->states->len);
  for (guint i = 0; i < copy->states->len; i++)
    tutti_record_acquire (tutti_state_record (), tutti_machine_state (copy, i));

  g_array_append_vals (copy->transitions, machine->transitions->data, machine->transitions->len);
  for (guint i = 0; i < copy->transitions->len; i++)
    tutti_record_acquire (tutti_transition_record (), tutti_machine_transition (copy, i));
  return copy;
}

TuttiMachine *
tutti_machine_copy (const TuttiMachine *machine)
{
  TuttiMachine *copy = tutti_machine_duplicate (machine);

  copy->id = machine->id;
  return copy;
}

TuttiMachine *
tutti_machine_ref (const TuttiMachine *machine)
{
  TuttiMachine *shared = (TuttiMachine *) machine;

  g_atomic_ref_count_inc (&shared->references);
  return shared;
}

void
tutti_machine_unref (TuttiMachine *machine)
{
  if (!g_atomic_ref_count_dec (&machine->references))
    return;

  tutti_record_clear (tutti_machine_record (), machine);
  g_clear_pointer (&machine->source_actions, tutti_actions_unref);
  g_array_unref (machine->states);
  g_array_unref (machine->transitions);
  g_free (machine);
}

guint
tutti_machine_add_state_like (TuttiMachine *machine, const char *name, const TuttiState *original)
{
  g_return_val_if_fail (name != NULL, TUTTI_NONE);

  TuttiState state = *original;
  tutti_record_acquire (tutti_state_record (), &state);
  tutti_name_set (&state.name, name);
  g_array_append_val (machine->states, state);
  return machine->states->len - 1;
}

guint
tutti_machine_add_state (TuttiMachine *machine, const char *name)
{
  return tutti_machine_add_state_like (machine, name, tutti_state_record ()->defaults);
}

guint
tutti_machine_add_transition_like (TuttiMachine *machine, guint from, guint to,
                                   const TuttiTransition *original)
{
  g_return_val_if_fail (from < machine->states->len && to < machine->states->len, TUTTI_NONE);

  TuttiTransition transition = *original;
  transition.from = from;
  transition.to = to;
  tutti_record_acquire (tutti_transition_record (), &transition);
  g_array_append_val (machine->transitions, transition);
  return machine->transitions->len - 1;
}

guint
tutti_machine_add_transition (TuttiMachine *machine, guint from, const char *action, guint to)
{
  g_return_val_if_fail (action != NULL, TUTTI_NONE);

  guint index =
      tutti_machine_add_transition_like (machine, from, to, tutti_transition_record ()->defaults);
  if (index != TUTTI_NONE)
    tutti_name_set (&tutti_machine_transition (machine, index)->action, action);
  return index;
}

void
tutti_machine_remove_state (TuttiMachine *machine, guint state)
{
  g_return_if_fail (state < machine->states->len);

  for (guint i = machine->transitions->len; i-- > 0;)
    {
      TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->from == state || transition->to == state)
        {
          tutti_machine_remove_transition (machine, i);
          continue;
        }
      transition->from -= transition->from > state;
      transition->to -= transition->to > state;
    }

  if (machine->initial == state)
    machine->initial = TUTTI_NONE;
  else if (machine->initial != TUTTI_NONE && machine->initial > state)
    machine->initial--;
  g_array_remove_index (machine->states, state);
}

void
tutti_machine_remove_transition (TuttiMachine *machine, guint transition)
{
  g_return_if_fail (transition < machine->transitions->len);

  g_array_remove_index (machine->transitions, transition);
}

guint
tutti_machine_find_state (const TuttiMachine *machine, const char *name)
{
  for (guint i = 0; i < machine->states->len; i++)
    if (g_str_equal (tutti_machine_state (machine, i)->name, name))
      return i;
  return TUTTI_NONE;
}

guint
tutti_machine_find_transition (const TuttiMachine *machine, guint from, const char *action,
                               guint to)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (transition->from == from && transition->to == to
          && g_str_equal (transition->action, action))
        return i;
    }
  return TUTTI_NONE;
}

guint
tutti_machine_find_transition_like (const TuttiMachine *machine, guint from, guint to,
                                    const TuttiTransition *original)
{
  TuttiTransition wanted = *original;

  wanted.from = from;
  wanted.to = to;
  for (guint i = 0; i < machine->transitions->len; i++)
    if (tutti_transition_is_twin (tutti_machine_transition (machine, i), &wanted))
      return i;
  return TUTTI_NONE;
}

gboolean
tutti_machine_has_final_state (const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    if (tutti_machine_state (machine, i)->final)
      return TRUE;
  return FALSE;
}

gboolean
tutti_machine_matches (const TuttiMachine *a, const TuttiMachine *b, TuttiAspects aspects)
{
  if (a == b)
    return TRUE;

  gboolean same = a->role == b->role && a->states->len == b->states->len
                  && a->transitions->len == b->transitions->len
                  && tutti_record_matches (tutti_machine_record (), a, b, aspects);
  for (guint i = 0; same && i < a->states->len; i++)
    same = tutti_record_matches (tutti_state_record (), tutti_machine_state (a, i),
                                 tutti_machine_state (b, i), aspects);
  for (guint i = 0; same && i < a->transitions->len; i++)
    same = tutti_record_matches (tutti_transition_record (), tutti_machine_transition (a, i),
                                 tutti_machine_transition (b, i), aspects);
  return same;
}

guint
tutti_transition_hash (gconstpointer transition)
{
  return tutti_record_hash (tutti_transition_record (), transition, TUTTI_IDENTITY);
}

gboolean
tutti_transition_is_twin (gconstpointer a, gconstpointer b)
{
  return tutti_record_matches (tutti_transition_record (), a, b, TUTTI_IDENTITY);
}

void
tutti_transition_set_guard (TuttiTransition *transition, const char *const *names)
{
  GPtrArray *guard = NULL;

  if (names != NULL)
    {
      guard = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ref_string_release);
      for (; *names != NULL; names++)
        g_ptr_array_add (guard, g_ref_string_new_intern (*names));
    }
  g_clear_pointer (&transition->guard, g_ptr_array_unref);
  transition->guard = guard;
}

gboolean
tutti_transition_guard_holds (const TuttiTransition *transition, const char *name)
{
  return transition->guard == NULL
         || g_ptr_array_find_with_equal_func (transition->guard, name, g_str_equal, NULL);
}
