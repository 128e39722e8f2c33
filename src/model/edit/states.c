/* Edits of states, and of the guards that name the environment's. */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>
#include <math.h>

double
tutti_edit_coordinate (double value)
{
  if (isnan (value))
    return 0;

  /* Adding zero turns −0 into 0. */
  return round (CLAMP (value, -TUTTI_MAX_COORDINATE, TUTTI_MAX_COORDINATE) * 10) / 10 + 0.0;
}

static gboolean
has_state (const TuttiModel *model, guint machine, guint state)
{
  const TuttiMachine *found = tutti_model_lookup (model, machine);

  return found != NULL && state < found->states->len;
}

static gboolean
check_name_is_free (const TuttiMachine *machine, const char *name, GError **error)
{
  if (tutti_machine_find_state (machine, name) == TUTTI_NONE)
    return TRUE;

  /* Translators: a machine's name, then a state's. */
  g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("“%s” already has a state called “%s”"),
               machine->name, name);
  return FALSE;
}

guint
tutti_edit_add_state (TuttiModel *model, guint machine, const char *name, GError **error)
{
  const TuttiMachine *old = tutti_model_lookup (model, machine);

  g_return_val_if_fail (old != NULL, TUTTI_NONE);

  g_autofree char *clean =
      name != NULL ? tutti_name_parse (name, error) : tutti_name_for_state (old, NULL);
  if (clean == NULL || !check_name_is_free (old, clean, error)
      || !tutti_edit_has_room (old, 1, 0, error))
    return TUTTI_NONE;

  TuttiMachine *edited = tutti_model_edit_machine (model, machine);
  guint state = tutti_machine_add_state (edited, clean);
  if (state == 0)
    edited->initial = state;
  return state;
}

guint
tutti_edit_ensure_state (TuttiModel *model, guint machine, const char *name, GError **error)
{
  const TuttiMachine *old = tutti_model_lookup (model, machine);

  g_return_val_if_fail (old != NULL, TUTTI_NONE);

  g_autofree char *clean = tutti_name_parse (name, error);
  if (clean == NULL)
    return TUTTI_NONE;

  guint state = tutti_machine_find_state (old, clean);
  return state != TUTTI_NONE ? state : tutti_edit_add_state (model, machine, clean, error);
}

static void
replace_in_guard (TuttiTransition *transition, const char *name, const char *replacement)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < transition->guard->len; i++)
    {
      const char *kept = transition->guard->pdata[i];
      if (g_str_equal (kept, name))
        kept = replacement;
      if (kept != NULL && !g_ptr_array_find_with_equal_func (names, kept, g_str_equal, NULL))
        g_ptr_array_add (names, (gpointer) kept);
    }
  g_ptr_array_add (names, NULL);
  tutti_transition_set_guard (transition, (const char *const *) names->pdata);
}

void
tutti_edit_replace_in_guards (TuttiModel *model, const char *name, const char *replacement)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (model, i);
      TuttiMachine *edited = NULL;
      for (guint j = 0; j < machine->transitions->len; j++)
        {
          const TuttiTransition *transition = tutti_machine_transition (machine, j);
          if (transition->guard == NULL || !tutti_transition_guard_holds (transition, name))
            continue;
          if (edited == NULL)
            machine = edited = tutti_model_edit_machine (model, machine->id);
          replace_in_guard (tutti_machine_transition (edited, j), name, replacement);
        }
    }
}

gboolean
tutti_edit_rename_state (TuttiModel *model, guint machine, guint state, const char *name,
                         GError **error)
{
  g_return_val_if_fail (has_state (model, machine, state), FALSE);

  const TuttiMachine *old = tutti_model_lookup (model, machine);
  const char *old_name = tutti_machine_state (old, state)->name;
  g_autofree char *clean = tutti_name_parse (name, error);
  if (clean == NULL)
    return FALSE;
  if (g_str_equal (clean, old_name))
    return TRUE;
  if (!check_name_is_free (old, clean, error))
    return FALSE;

  if (old->role == TUTTI_ROLE_ENVIRONMENT)
    tutti_edit_replace_in_guards (model, old_name, clean);
  tutti_name_set (&tutti_machine_state (tutti_model_edit_machine (model, machine), state)->name,
                  clean);
  return TRUE;
}

void
tutti_edit_move_state (TuttiModel *model, guint machine, guint state, double x, double y)
{
  g_return_if_fail (has_state (model, machine, state));

  TuttiState *moved = tutti_machine_state (tutti_model_edit_machine (model, machine), state);
  moved->x = tutti_edit_coordinate (x);
  moved->y = tutti_edit_coordinate (y);
  moved->placed = TRUE;
}

void
tutti_edit_set_initial (TuttiModel *model, guint machine, guint state)
{
  g_return_if_fail (has_state (model, machine, state));

  tutti_model_edit_machine (model, machine)->initial = state;
}

void
tutti_edit_set_final (TuttiModel *model, guint machine, guint state, gboolean final)
{
  g_return_if_fail (has_state (model, machine, state));

  tutti_machine_state (tutti_model_edit_machine (model, machine), state)->final = final != FALSE;
}
