/* Edits of whole machines, and of the model itself. */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>

gboolean
tutti_edit_has_room_for_machines (const TuttiModel *model, guint n_machines, GError **error)
{
  if (tutti_model_get_n_machines (model) + n_machines <= TUTTI_MAX_MACHINES)
    return TRUE;

  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       _ ("The model cannot hold more machines"));
  return FALSE;
}

gboolean
tutti_edit_has_room (const TuttiMachine *machine, guint n_states, guint n_transitions,
                     GError **error)
{
  if (machine->states->len + n_states > TUTTI_MAX_STATES)
    g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("“%s” cannot hold more states"),
                 machine->name);
  else if (machine->transitions->len + n_transitions > TUTTI_MAX_TRANSITIONS)
    g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("“%s” cannot hold more transitions"),
                 machine->name);
  else
    return TRUE;
  return FALSE;
}

gboolean
tutti_edit_has_vacancy (const TuttiModel *model, TuttiRole role, GError **error)
{
  if (role != TUTTI_ROLE_ENVIRONMENT || model->environment == NULL)
    return tutti_edit_has_room_for_machines (model, 1, error);

  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                       _ ("The model already has an environment"));
  return FALSE;
}

static gboolean
check_name_is_free (const TuttiModel *model, TuttiRole role, const char *name, GError **error)
{
  if (tutti_model_find (model, role, name) == TUTTI_NONE)
    return TRUE;

  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
               role == TUTTI_ROLE_TARGET ? _ ("There is already a target called “%s”")
                                         : _ ("There is already a device called “%s”"),
               name);
  return FALSE;
}

guint
tutti_edit_add_machine (TuttiModel *model, TuttiRole role, const char *name, GError **error)
{
  if (!tutti_edit_has_vacancy (model, role, error))
    return TUTTI_NONE;

  g_autofree char *clean =
      name != NULL ? tutti_name_parse (name, error) : tutti_name_for_machine (model, role, NULL);
  if (clean == NULL || !check_name_is_free (model, role, clean, error))
    return TUTTI_NONE;

  TuttiMachine *machine = tutti_machine_new (role, clean);
  tutti_model_add (model, machine);
  return machine->id;
}

guint
tutti_edit_insert_machine (TuttiModel *model, const TuttiMachine *source, GError **error)
{
  if (!tutti_edit_has_vacancy (model, source->role, error))
    return TUTTI_NONE;

  const TuttiMachine *original = tutti_model_lookup (model, source->id);
  g_autofree char *name = tutti_name_for_machine (model, source->role, source->name);
  TuttiMachine *copy = tutti_machine_duplicate (source);
  tutti_name_set (&copy->name, name);
  tutti_model_add (model, copy);
  if (original != NULL)
    tutti_edit_reorder_machine (model, copy->id,
                                tutti_model_find (model, original->role, original->name) + 1);
  return copy->id;
}

gboolean
tutti_edit_rename_machine (TuttiModel *model, guint machine, const char *name, GError **error)
{
  const TuttiMachine *old = tutti_model_lookup (model, machine);

  g_return_val_if_fail (old != NULL, FALSE);

  g_autofree char *clean = tutti_name_parse (name, error);
  if (clean == NULL)
    return FALSE;
  if (g_str_equal (clean, old->name))
    return TRUE;
  if (!check_name_is_free (model, old->role, clean, error))
    return FALSE;

  if (old->role == TUTTI_ROLE_BEHAVIOR)
    tutti_edit_rename_in_transitions (model, offsetof (TuttiTransition, role), old->name, clean);
  tutti_name_set (&tutti_model_edit_machine (model, machine)->name, clean);
  return TRUE;
}

void
tutti_edit_reorder_machine (TuttiModel *model, guint machine, guint index)
{
  const TuttiMachine *moved = tutti_model_lookup (model, machine);

  g_return_if_fail (moved != NULL);

  GPtrArray *machines = moved->role == TUTTI_ROLE_TARGET ? model->targets : model->behaviors;
  guint old_index = 0;
  if (!g_ptr_array_find (machines, moved, &old_index))
    return;

  gpointer stolen = g_ptr_array_steal_index (machines, old_index);
  g_ptr_array_insert (machines, (int) MIN (index, machines->len), stolen);
}

gboolean
tutti_edit_set_copies (TuttiModel *model, guint machine, guint copies, GError **error)
{
  const TuttiMachine *old = tutti_model_lookup (model, machine);

  g_return_val_if_fail (old != NULL, FALSE);

  if (old->role != TUTTI_ROLE_BEHAVIOR)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("Only a device can have copies"));
      return FALSE;
    }
  if (copies < 1 || copies > TUTTI_MAX_COPIES)
    {
      g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                   _ ("The number of copies must be between 1 and %d"), TUTTI_MAX_COPIES);
      return FALSE;
    }

  tutti_model_edit_machine (model, machine)->copies = copies;
  return TRUE;
}

void
tutti_edit_set_collapsed (TuttiModel *model, guint machine, gboolean collapsed)
{
  tutti_model_edit_machine (model, machine)->collapsed = collapsed != FALSE;
}

gboolean
tutti_edit_set_title (char **slot, const char *name, GError **error)
{
  /* Valid text is refused only for being empty, which is allowed here. */
  gboolean valid = g_utf8_validate (name, -1, NULL);
  g_autofree char *clean = tutti_name_parse (name, valid ? NULL : error);

  if (valid)
    tutti_name_set (slot, clean);
  return valid;
}

gboolean
tutti_edit_rename_model (TuttiModel *model, const char *name, GError **error)
{
  return tutti_edit_set_title (&model->name, name, error);
}

/* Other models share the list, so it is never changed in place. */
void
tutti_edit_dismiss_proposal (TuttiModel *model, const char *key)
{
  g_autoptr (GPtrArray) old = model->dismissed_proposals;
  GPtrArray *keys = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ref_string_release);

  for (guint i = 0; old != NULL && i < old->len; i++)
    g_ptr_array_add (keys, g_ref_string_acquire (old->pdata[i]));
  if (!g_ptr_array_find_with_equal_func (keys, key, g_str_equal, NULL))
    g_ptr_array_add (keys, g_ref_string_new_intern (key));
  model->dismissed_proposals = keys;
}

void
tutti_edit_set_keep_dead_ends (TuttiModel *model, gboolean keep)
{
  model->keep_dead_ends = keep != FALSE;
}

void
tutti_edit_set_must_finish (TuttiModel *model, gboolean must_finish)
{
  model->must_finish = must_finish != FALSE;
}

gboolean
tutti_edit_set_discount (TuttiModel *model, double discount, GError **error)
{
  if (!tutti_number_check (TUTTI_VALUE_DISCOUNT, discount, error))
    return FALSE;

  model->discount = discount;
  return TRUE;
}

void
tutti_edit_set_locked (TuttiModel *model, TuttiPlace place, gboolean locked)
{
  if (tutti_model_lookup (model, place.machine)->role != TUTTI_ROLE_BEHAVIOR
      || place.state != TUTTI_NONE)
    return;

  TuttiMachine *device = tutti_model_edit_machine (model, place.machine);
  if (place.transition != TUTTI_NONE)
    tutti_machine_transition (device, place.transition)->locked = locked;
  else
    device->locked = locked;
}

void
tutti_edit_keep_trial (TuttiModel *model, TuttiModel *trial)
{
  TuttiModel old = *model;

  *model = *trial;
  *trial = old;
}
