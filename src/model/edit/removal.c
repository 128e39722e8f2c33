/* Deleting any mix of machines, states and transitions, in time that is linear in their number. */

#include "model/edit/private.h"

/* Moves the states that stay to the front, and drops the rest.
 * @renumbered: TUTTI_NONE for a state to remove; receives the new index of each other state */
static void
compact_states (TuttiMachine *machine, guint *renumbered)
{
  guint kept = 0;

  for (guint i = 0; i < machine->states->len; i++)
    if (renumbered[i] != TUTTI_NONE)
      {
        TuttiState state = *tutti_machine_state (machine, i);
        *tutti_machine_state (machine, i) = *tutti_machine_state (machine, kept);
        *tutti_machine_state (machine, kept) = state;
        renumbered[i] = kept++;
      }
  g_array_set_size (machine->states, kept);
  if (machine->initial != TUTTI_NONE)
    machine->initial = renumbered[machine->initial];
}

static void
compact_transitions (TuttiMachine *machine, const guint *renumbered, const gboolean *removed)
{
  guint kept = 0;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition transition = *tutti_machine_transition (machine, i);
      transition.from = renumbered[transition.from];
      transition.to = renumbered[transition.to];
      if (removed[i] || transition.from == TUTTI_NONE || transition.to == TUTTI_NONE)
        continue;
      *tutti_machine_transition (machine, i) = *tutti_machine_transition (machine, kept);
      *tutti_machine_transition (machine, kept++) = transition;
    }
  g_array_set_size (machine->transitions, kept);
}

static void
delete_parts (TuttiModel *model, guint id, const TuttiPlace *places, guint n_places)
{
  TuttiMachine *machine = tutti_model_edit_machine (model, id);
  g_autofree guint *renumbered = g_new0 (guint, machine->states->len + 1);
  g_autofree gboolean *removed = g_new0 (gboolean, machine->transitions->len + 1);

  for (guint i = 0; i < n_places; i++)
    if (places[i].machine != id)
      continue;
    else if (places[i].transition < machine->transitions->len)
      removed[places[i].transition] = TRUE;
    else if (places[i].state < machine->states->len)
      renumbered[places[i].state] = TUTTI_NONE;

  for (guint i = 0; machine->role == TUTTI_ROLE_ENVIRONMENT && i < machine->states->len; i++)
    if (renumbered[i] == TUTTI_NONE)
      tutti_edit_replace_in_guards (model, tutti_machine_state (machine, i)->name, NULL);

  compact_states (machine, renumbered);
  compact_transitions (machine, renumbered, removed);
}

static void
drop_guards (TuttiModel *model)
{
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    for (guint j = 0; j < tutti_model_get_machine (model, i)->transitions->len; j++)
      {
        const TuttiMachine *machine = tutti_model_get_machine (model, i);
        if (tutti_machine_transition (machine, j)->guard != NULL)
          tutti_edit_set_guard (model, machine->id, j, NULL, NULL);
      }
}

void
tutti_edit_delete (TuttiModel *model, const TuttiPlace *places, guint n_places)
{
  g_autoptr (GHashTable) thinned = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < n_places; i++)
    {
      const TuttiMachine *machine = tutti_model_lookup (model, places[i].machine);
      if (machine == NULL)
        continue;

      if (places[i].state == TUTTI_NONE && places[i].transition == TUTTI_NONE)
        {
          if (machine->role == TUTTI_ROLE_ENVIRONMENT)
            drop_guards (model);
          tutti_model_remove (model, places[i].machine);
        }
      else if (g_hash_table_add (thinned, GUINT_TO_POINTER (places[i].machine)))
        delete_parts (model, places[i].machine, places + i, n_places - i);
    }
}
