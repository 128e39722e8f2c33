/* Edits of transitions and their actions. */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>

static const TuttiTransition *
lookup_transition (const TuttiModel *model, guint machine, guint transition)
{
  const TuttiMachine *found = tutti_model_lookup (model, machine);

  return found != NULL && transition < found->transitions->len
             ? tutti_machine_transition (found, transition)
             : NULL;
}

static TuttiTransition *
edit_transition (TuttiModel *model, guint machine, guint transition)
{
  return tutti_machine_transition (tutti_model_edit_machine (model, machine), transition);
}

/* @except: a transition that does not count, or TUTTI_NONE */
static gboolean
check_is_new (const TuttiMachine *machine, guint from, const char *action, guint to, guint except,
              GError **error)
{
  guint found = tutti_machine_find_transition (machine, from, action, to);

  if (found == TUTTI_NONE || found == except)
    return TRUE;

  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
               /* Translators: an action, then two states. */
               _ ("There is already a transition “%s” from “%s” to “%s”"), action,
               tutti_machine_state (machine, from)->name, tutti_machine_state (machine, to)->name);
  return FALSE;
}

guint
tutti_edit_append_like (TuttiMachine *machine, const TuttiTransition *source, guint from,
                        const char *action, guint to)
{
  /* @source may lie in the array that is about to grow. */
  TuttiTransition like = *source;
  guint index = tutti_machine_add_transition (machine, from, action, to);
  TuttiTransition *added = tutti_machine_transition (machine, index);

  tutti_name_set (&added->extra, like.extra);
  added->bent = like.bent;
  added->bend_x = like.bend_x;
  added->bend_y = like.bend_y;
  added->essential = like.essential && machine->role == TUTTI_ROLE_TARGET;
  if (like.guard != NULL && machine->role != TUTTI_ROLE_ENVIRONMENT)
    added->guard = g_ptr_array_ref (like.guard);
  return index;
}

guint
tutti_edit_add_transitions (TuttiModel *model, guint machine, guint from, const char *actions,
                            guint to, GError **error)
{
  const TuttiMachine *current = tutti_model_lookup (model, machine);

  g_return_val_if_fail (current != NULL, TUTTI_NONE);
  g_return_val_if_fail (from < current->states->len && to < current->states->len, TUTTI_NONE);

  g_auto (GStrv) names = tutti_name_split (actions, error);
  if (names == NULL || !tutti_edit_has_room (current, 0, g_strv_length (names), error))
    return TUTTI_NONE;

  guint first = current->transitions->len;
  for (guint i = 0; names[i] != NULL; i++)
    if (check_is_new (current, from, names[i], to, TUTTI_NONE, NULL))
      {
        TuttiMachine *edited = tutti_model_edit_machine (model, machine);
        tutti_machine_add_transition (edited, from, names[i], to);
        current = edited;
      }

  if (current->transitions->len > first)
    return first;
  check_is_new (current, from, names[0], to, TUTTI_NONE, error);
  return TUTTI_NONE;
}

gboolean
tutti_edit_set_actions (TuttiModel *model, guint machine, guint transition, const char *actions,
                        GError **error)
{
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);

  return tutti_edit_rewrite_transition (model, machine, transition, old->from, actions, old->to,
                                        error);
}

gboolean
tutti_edit_rewrite_transition (TuttiModel *model, guint machine, guint transition, guint from,
                               const char *actions, guint to, GError **error)
{
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);

  /* An action from a file may hold a comma. */
  if (g_str_equal (actions, old->action))
    return tutti_edit_reconnect (model, machine, transition, from, to, error);

  const TuttiMachine *current = tutti_model_lookup (model, machine);
  g_auto (GStrv) names = tutti_name_split (actions, error);
  if (names == NULL || !check_is_new (current, from, names[0], to, transition, error)
      || !tutti_edit_has_room (current, 0, g_strv_length (names) - 1, error))
    return FALSE;

  TuttiMachine *edited = tutti_model_edit_machine (model, machine);
  tutti_name_set (&tutti_machine_transition (edited, transition)->action, names[0]);
  tutti_edit_reconnect (model, machine, transition, from, to, NULL);
  for (guint i = 1; names[i] != NULL; i++)
    if (check_is_new (edited, from, names[i], to, TUTTI_NONE, NULL))
      tutti_edit_append_like (edited, tutti_machine_transition (edited, transition), from, names[i],
                              to);
  return TRUE;
}

gboolean
tutti_edit_reconnect (TuttiModel *model, guint machine, guint transition, guint from, guint to,
                      GError **error)
{
  const TuttiMachine *current = tutti_model_lookup (model, machine);
  const TuttiTransition *old = lookup_transition (model, machine, transition);

  g_return_val_if_fail (old != NULL, FALSE);
  g_return_val_if_fail (from < current->states->len && to < current->states->len, FALSE);

  if (old->from == from && old->to == to)
    return TRUE;
  if (!check_is_new (current, from, old->action, to, transition, error))
    return FALSE;

  TuttiTransition *moved = edit_transition (model, machine, transition);
  moved->from = from;
  moved->to = to;
  moved->bent = FALSE;
  return TRUE;
}

guint
tutti_edit_sketch_transition (TuttiModel *model, guint machine, guint from, const char *action,
                              guint to)
{
  return tutti_machine_add_transition (tutti_model_edit_machine (model, machine), from, action, to);
}

void
tutti_edit_bend (TuttiModel *model, guint machine, guint transition, double x, double y)
{
  g_return_if_fail (lookup_transition (model, machine, transition) != NULL);

  TuttiTransition *bent = edit_transition (model, machine, transition);
  bent->bent = TRUE;
  bent->bend_x = tutti_edit_coordinate (x);
  bent->bend_y = tutti_edit_coordinate (y);
}

void
tutti_edit_straighten (TuttiModel *model, guint machine, guint transition)
{
  g_return_if_fail (lookup_transition (model, machine, transition) != NULL);

  edit_transition (model, machine, transition)->bent = FALSE;
}

gboolean
tutti_edit_set_essential (TuttiModel *model, guint machine, guint transition, gboolean essential,
                          GError **error)
{
  g_return_val_if_fail (lookup_transition (model, machine, transition) != NULL, FALSE);

  if (essential && tutti_model_lookup (model, machine)->role != TUTTI_ROLE_TARGET)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("Only a transition of a target can be essential"));
      return FALSE;
    }

  edit_transition (model, machine, transition)->essential = essential != FALSE;
  return TRUE;
}

gboolean
tutti_edit_set_guard (TuttiModel *model, guint machine, guint transition, const char *const *names,
                      GError **error)
{
  g_return_val_if_fail (lookup_transition (model, machine, transition) != NULL, FALSE);

  if (names == NULL)
    {
      tutti_transition_set_guard (edit_transition (model, machine, transition), NULL);
      return TRUE;
    }
  if (tutti_model_lookup (model, machine)->role == TUTTI_ROLE_ENVIRONMENT)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("A transition of the environment cannot have a guard"));
      return FALSE;
    }

  g_autoptr (GPtrArray) guard = g_ptr_array_new_with_free_func (g_free);
  for (; *names != NULL; names++)
    {
      g_autofree char *name = tutti_name_parse (*names, error);
      if (name == NULL)
        return FALSE;
      if (model->environment == NULL
          || tutti_machine_find_state (model->environment, name) == TUTTI_NONE)
        {
          g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       _ ("“%s” is not a state of the environment"), name);
          return FALSE;
        }
      if (!g_ptr_array_find_with_equal_func (guard, name, g_str_equal, NULL))
        g_ptr_array_add (guard, g_steal_pointer (&name));
    }
  g_ptr_array_add (guard, NULL);
  tutti_transition_set_guard (edit_transition (model, machine, transition),
                              (const char *const *) guard->pdata);
  return TRUE;
}

/* Makes @kept exist, and matter, wherever either of the two did. */
static void
absorb (TuttiTransition *kept, const TuttiTransition *other)
{
  kept->essential = kept->essential || other->essential;
  if (kept->guard == NULL || other->guard == NULL)
    {
      tutti_transition_set_guard (kept, NULL);
      return;
    }

  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  g_ptr_array_extend (names, kept->guard, NULL, NULL);
  for (guint i = 0; i < other->guard->len; i++)
    if (!tutti_transition_guard_holds (kept, other->guard->pdata[i]))
      g_ptr_array_add (names, other->guard->pdata[i]);
  g_ptr_array_add (names, NULL);
  tutti_transition_set_guard (kept, (const char *const *) names->pdata);
}

static gboolean
has_action (const TuttiMachine *machine, const char *action)
{
  for (guint i = 0; i < machine->transitions->len; i++)
    if (g_str_equal (tutti_machine_transition (machine, i)->action, action))
      return TRUE;
  return FALSE;
}

static void
rename_action_in (TuttiMachine *machine, const char *action, const char *name)
{
  gboolean may_clash = has_action (machine, name);

  for (guint i = machine->transitions->len; i-- > 0;)
    {
      TuttiTransition *renamed = tutti_machine_transition (machine, i);
      if (!g_str_equal (renamed->action, action))
        continue;

      guint twin = may_clash
                       ? tutti_machine_find_transition (machine, renamed->from, name, renamed->to)
                       : TUTTI_NONE;
      if (twin == TUTTI_NONE)
        tutti_name_set (&renamed->action, name);
      else
        {
          absorb (tutti_machine_transition (machine, twin), renamed);
          tutti_machine_remove_transition (machine, i);
        }
    }
}

gboolean
tutti_edit_rename_action (TuttiModel *model, const char *action, const char *name, GError **error)
{
  /* @action may belong to a transition that is renamed. */
  g_autofree char *old = g_strdup (action);
  g_autofree char *clean = tutti_name_parse (name, error);

  if (clean == NULL)
    return FALSE;

  for (guint i = 0; i < tutti_model_get_n_machines (model) && !g_str_equal (old, clean); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      if (has_action (machine, old))
        rename_action_in (tutti_model_edit_machine (model, machine->id), old, clean);
    }
  return TRUE;
}
