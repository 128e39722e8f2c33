#include "config.h"

#include "model/edit/fragment.h"

#include <glib/gi18n.h>

#include "model/edit/private.h"

static guint
append_state_like (TuttiMachine *machine, const TuttiState *source, const char *name, double dx,
                   double dy)
{
  guint index = tutti_machine_add_state_like (machine, name, source);
  TuttiState *added = tutti_machine_state (machine, index);

  added->final &= machine->role != TUTTI_ROLE_ENVIRONMENT;
  added->x = tutti_edit_coordinate (source->x + dx);
  added->y = tutti_edit_coordinate (source->y + dy);
  return index;
}

static TuttiMachine *
extract_parts (const TuttiMachine *machine, const TuttiPlace *places, guint n_places)
{
  enum
  {
    LISTED = 1,
    AN_END = 2
  };
  g_autofree guint8 *wanted = g_new0 (guint8, machine->states->len + 1);
  g_autofree gboolean *listed = g_new0 (gboolean, machine->transitions->len + 1);
  g_autofree guint *renumbered = g_new0 (guint, machine->states->len + 1);
  TuttiMachine *part = tutti_machine_new (machine->role, machine->name);

  for (guint i = 0; i < n_places; i++)
    if (places[i].machine != machine->id)
      continue;
    else if (places[i].state < machine->states->len)
      wanted[places[i].state] |= LISTED;
    else if (places[i].transition < machine->transitions->len)
      {
        listed[places[i].transition] = TRUE;
        wanted[tutti_machine_transition (machine, places[i].transition)->from] |= AN_END;
        wanted[tutti_machine_transition (machine, places[i].transition)->to] |= AN_END;
      }

  for (guint i = 0; i < machine->states->len; i++)
    if (wanted[i] != 0)
      {
        const TuttiState *state = tutti_machine_state (machine, i);
        renumbered[i] = append_state_like (part, state, state->name, 0, 0);
        if (i == machine->initial)
          part->initial = renumbered[i];
      }

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (listed[i] || (wanted[transition->from] & wanted[transition->to] & LISTED) != 0)
        tutti_edit_append_like (part, renumbered[transition->from], renumbered[transition->to],
                                transition);
    }
  return part;
}

static void
add_piece (TuttiModel *fragment, TuttiMachine *piece, const TuttiModel *model)
{
  tutti_model_adopt_actions (fragment, piece, model->actions, NULL);
  tutti_model_add (fragment, piece);
}

TuttiModel *
tutti_fragment_extract (const TuttiModel *model, const TuttiPlace *places, guint n_places,
                        gboolean *whole)
{
  g_autoptr (TuttiModel) fragment = tutti_model_new ();
  g_autoptr (GHashTable) chosen = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < n_places; i++)
    if (places[i].state == TUTTI_NONE && places[i].transition == TUTTI_NONE)
      g_hash_table_add (chosen, GUINT_TO_POINTER (places[i].machine));
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    if (g_hash_table_contains (chosen, GUINT_TO_POINTER (tutti_model_get_machine (model, i)->id)))
      add_piece (fragment, tutti_machine_ref (tutti_model_get_machine (model, i)), model);

  *whole = tutti_model_get_n_machines (fragment) > 0;
  if (*whole)
    return g_steal_pointer (&fragment);

  const TuttiMachine *machine = n_places > 0 ? tutti_model_lookup (model, places->machine) : NULL;
  if (machine == NULL)
    return NULL;

  add_piece (fragment, extract_parts (machine, places, n_places), model);
  return g_steal_pointer (&fragment);
}

static gboolean
check_not_empty (const TuttiModel *fragment, GError **error)
{
  if (tutti_model_get_n_machines (fragment) > 0)
    return TRUE;

  g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, _ ("There is nothing to paste"));
  return FALSE;
}

GArray *
tutti_fragment_paste_machines (TuttiModel *model, const TuttiModel *fragment, GError **error)
{
  guint n_machines = tutti_model_get_n_machines (fragment);

  if (!check_not_empty (fragment, error)
      || !tutti_edit_has_room_for_machines (model, n_machines, error))
    return NULL;

  if (fragment->environment != NULL
      && !tutti_edit_has_vacancy (model, TUTTI_ROLE_ENVIRONMENT, error))
    return NULL;

  GArray *added = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  for (guint i = 0; i < n_machines; i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (fragment, i);
      tutti_model_adopt_actions (model, machine, fragment->actions, NULL);
      TuttiPlace place = TUTTI_PLACE_MACHINE (tutti_edit_insert_machine (model, machine, NULL));
      g_array_append_val (added, place);
    }
  return added;
}

GArray *
tutti_fragment_paste_states (TuttiModel *model, guint machine, const TuttiModel *fragment,
                             double dx, double dy, GError **error)
{
  g_return_val_if_fail (tutti_model_lookup (model, machine) != NULL, NULL);

  if (!check_not_empty (fragment, error))
    return NULL;

  const TuttiMachine *source = tutti_model_get_machine (fragment, 0);
  if (!tutti_edit_has_room (tutti_model_lookup (model, machine), source->states->len,
                            source->transitions->len, error))
    return NULL;

  tutti_model_adopt_actions (model, source, fragment->actions, NULL);
  TuttiMachine *edited = tutti_model_edit_machine (model, machine);
  guint first = edited->states->len;
  g_autoptr (GHashTable) taken = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < first; i++)
    g_hash_table_add (taken, tutti_machine_state (edited, i)->name);

  GArray *added = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  for (guint i = 0; i < source->states->len; i++)
    {
      const TuttiState *state = tutti_machine_state (source, i);
      g_autofree char *name = tutti_name_avoiding (taken, state->name);
      TuttiPlace place =
          TUTTI_PLACE_STATE (machine, append_state_like (edited, state, name, dx, dy));
      g_hash_table_add (taken, tutti_machine_state (edited, place.state)->name);
      g_array_append_val (added, place);
    }
  for (guint i = 0; i < source->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (source, i);
      tutti_edit_append_like (edited, first + transition->from, first + transition->to, transition);
    }

  if (edited->initial == TUTTI_NONE && source->initial != TUTTI_NONE)
    edited->initial = first + source->initial;
  else if (first == 0 && edited->states->len > 0)
    edited->initial = 0;
  return added;
}
