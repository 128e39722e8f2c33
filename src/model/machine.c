#include "model/machine.h"

static char *
share_name (char *name)
{
  return name != NULL ? g_ref_string_acquire (name) : NULL;
}

void
tutti_name_set (char **slot, const char *text)
{
  char *name = text != NULL ? g_ref_string_new_intern (text) : NULL;

  g_clear_pointer (slot, g_ref_string_release);
  *slot = name;
}

static void
clear_state (gpointer data)
{
  TuttiState *state = data;

  tutti_name_set (&state->name, NULL);
  tutti_name_set (&state->origin, NULL);
  tutti_name_set (&state->extra, NULL);
}

static void
clear_transition (gpointer data)
{
  TuttiTransition *transition = data;

  tutti_name_set (&transition->action, NULL);
  tutti_name_set (&transition->extra, NULL);
  g_clear_pointer (&transition->guard, g_ptr_array_unref);
}

TuttiMachine *
tutti_machine_new (TuttiRole role, const char *name)
{
  static gint last_id;

  g_return_val_if_fail (name != NULL, NULL);

  TuttiMachine *machine = g_new0 (TuttiMachine, 1);
  g_atomic_ref_count_init (&machine->references);
  machine->id = (guint) g_atomic_int_add (&last_id, 1) + 1;
  machine->role = role;
  machine->copies = 1;
  machine->initial = TUTTI_NONE;
  machine->states = g_array_new (FALSE, TRUE, sizeof (TuttiState));
  machine->transitions = g_array_new (FALSE, TRUE, sizeof (TuttiTransition));
  g_array_set_clear_func (machine->states, clear_state);
  g_array_set_clear_func (machine->transitions, clear_transition);
  tutti_name_set (&machine->name, name);
  return machine;
}

TuttiMachine *
tutti_machine_duplicate (const TuttiMachine *machine)
{
  TuttiMachine *copy = tutti_machine_new (machine->role, machine->name);

  copy->extra = share_name (machine->extra);
  copy->copies = machine->copies;
  copy->initial = machine->initial;
  copy->collapsed = machine->collapsed;

  g_array_append_vals (copy->states, machine->states->data, machine->states->len);
  for (guint i = 0; i < copy->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (copy, i);
      share_name (state->name);
      share_name (state->origin);
      share_name (state->extra);
    }

  g_array_append_vals (copy->transitions, machine->transitions->data, machine->transitions->len);
  for (guint i = 0; i < copy->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (copy, i);
      share_name (transition->action);
      share_name (transition->extra);
      if (transition->guard != NULL)
        g_ptr_array_ref (transition->guard);
    }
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

  tutti_name_set (&machine->name, NULL);
  tutti_name_set (&machine->extra, NULL);
  g_array_unref (machine->states);
  g_array_unref (machine->transitions);
  g_free (machine);
}

guint
tutti_machine_add_state (TuttiMachine *machine, const char *name)
{
  g_return_val_if_fail (name != NULL, TUTTI_NONE);

  TuttiState state = { .name = g_ref_string_new_intern (name) };
  g_array_append_val (machine->states, state);
  return machine->states->len - 1;
}

guint
tutti_machine_add_transition (TuttiMachine *machine, guint from, const char *action, guint to)
{
  g_return_val_if_fail (from < machine->states->len && to < machine->states->len, TUTTI_NONE);
  g_return_val_if_fail (action != NULL, TUTTI_NONE);

  TuttiTransition transition = { .from = from,
                                 .to = to,
                                 .action = g_ref_string_new_intern (action) };
  g_array_append_val (machine->transitions, transition);
  return machine->transitions->len - 1;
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

gboolean
tutti_machine_has_final_state (const TuttiMachine *machine)
{
  for (guint i = 0; i < machine->states->len; i++)
    if (tutti_machine_state (machine, i)->final)
      return TRUE;
  return FALSE;
}

static gboolean
guards_equal (const GPtrArray *a, const GPtrArray *b)
{
  if (a == NULL || b == NULL || a->len != b->len)
    return a == b;

  for (guint i = 0; i < a->len; i++)
    if (a->pdata[i] != b->pdata[i])
      return FALSE;
  return TRUE;
}

gboolean
tutti_machine_means_the_same (const TuttiMachine *a, const TuttiMachine *b)
{
  if (a == b)
    return TRUE;
  if (a->role != b->role || a->name != b->name || a->copies != b->copies || a->initial != b->initial
      || a->states->len != b->states->len || a->transitions->len != b->transitions->len)
    return FALSE;

  for (guint i = 0; i < a->states->len; i++)
    {
      const TuttiState *s = tutti_machine_state (a, i);
      const TuttiState *t = tutti_machine_state (b, i);
      if (s->name != t->name || s->final != t->final)
        return FALSE;
    }
  for (guint i = 0; i < a->transitions->len; i++)
    {
      const TuttiTransition *s = tutti_machine_transition (a, i);
      const TuttiTransition *t = tutti_machine_transition (b, i);
      if (s->from != t->from || s->to != t->to || s->action != t->action
          || s->essential != t->essential || !guards_equal (s->guard, t->guard))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_machine_equal (const TuttiMachine *a, const TuttiMachine *b)
{
  if (a == b)
    return TRUE;
  if (!tutti_machine_means_the_same (a, b) || a->extra != b->extra || a->collapsed != b->collapsed)
    return FALSE;

  for (guint i = 0; i < a->states->len; i++)
    {
      const TuttiState *s = tutti_machine_state (a, i);
      const TuttiState *t = tutti_machine_state (b, i);
      if (s->origin != t->origin || s->extra != t->extra || s->placed != t->placed
          || (s->placed && (s->x != t->x || s->y != t->y)))
        return FALSE;
    }
  for (guint i = 0; i < a->transitions->len; i++)
    {
      const TuttiTransition *s = tutti_machine_transition (a, i);
      const TuttiTransition *t = tutti_machine_transition (b, i);
      if (s->extra != t->extra || s->bent != t->bent
          || (s->bent && (s->bend_x != t->bend_x || s->bend_y != t->bend_y)))
        return FALSE;
    }
  return TRUE;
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
