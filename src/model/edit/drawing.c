/* Edits of how a model is drawn, which leave its meaning alone. */

#include "model/edit/private.h"

static char **
find_note (const TuttiMachine *machine, TuttiPlace place)
{
  if (place.state != TUTTI_NONE)
    return &tutti_machine_state (machine, place.state)->board_note;
  if (place.transition != TUTTI_NONE)
    return &tutti_machine_transition (machine, place.transition)->board_note;
  return (char **) &machine->board_note;
}

const char *
tutti_place_get_note (const TuttiModel *model, TuttiPlace place)
{
  return *find_note (tutti_model_lookup (model, place.machine), place);
}

gboolean
tutti_edit_set_note (TuttiModel *model, TuttiPlace place, const char *text, GError **error)
{
  return tutti_edit_set_title (find_note (tutti_model_edit_machine (model, place.machine), place),
                               text, error);
}

static gboolean
have_the_same_states (const TuttiMachine *a, const TuttiMachine *b)
{
  if (a->states->len != b->states->len)
    return FALSE;
  for (guint i = 0; i < a->states->len; i++)
    if (tutti_machine_state (a, i)->name != tutti_machine_state (b, i)->name)
      return FALSE;
  return TRUE;
}

/* Returns: (nullable): the twin of @wanted in @drawn, which is most often at index @hint */
static const TuttiTransition *
find_twin (const TuttiMachine *drawn, const TuttiTransition *wanted, guint hint)
{
  guint index = hint;

  if (hint >= drawn->transitions->len
      || !tutti_transition_is_twin (tutti_machine_transition (drawn, hint), wanted))
    index = tutti_machine_find_transition_like (drawn, wanted->from, wanted->to, wanted);
  return index != TUTTI_NONE ? tutti_machine_transition (drawn, index) : NULL;
}

void
tutti_edit_copy_drawing (TuttiModel *model, const TuttiMachine *drawn)
{
  const TuttiMachine *current = tutti_model_lookup (model, drawn->id);

  if (current == NULL || current == drawn || !have_the_same_states (current, drawn))
    return;

  TuttiMachine *machine = tutti_model_edit_machine (model, drawn->id);
  guint hint = 0;

  machine->collapsed = drawn->collapsed;
  tutti_name_set (&machine->board_note, drawn->board_note);
  for (guint i = 0; i < machine->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (machine, i);
      const TuttiState *twin = tutti_machine_state (drawn, i);

      state->x = twin->x;
      state->y = twin->y;
      state->placed = twin->placed;
      tutti_name_set (&state->board_note, twin->board_note);
    }

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (machine, i);
      const TuttiTransition *twin = find_twin (drawn, transition, hint);

      if (twin == NULL)
        continue;
      transition->bend_x = twin->bend_x;
      transition->bend_y = twin->bend_y;
      transition->bent = twin->bent;
      tutti_name_set (&transition->board_note, twin->board_note);
      hint = twin - tutti_machine_transition (drawn, 0) + 1;
    }
}

void
tutti_edit_redraw_like (TuttiModel *model, const TuttiModel *drawn)
{
  tutti_name_set (&model->name, drawn->name);
  for (guint i = 0; drawn->dismissed_proposals != NULL && i < drawn->dismissed_proposals->len; i++)
    tutti_edit_dismiss_proposal (model, drawn->dismissed_proposals->pdata[i]);
  for (guint i = 0; i < tutti_model_get_n_machines (drawn); i++)
    tutti_edit_copy_drawing (model, tutti_model_get_machine (drawn, i));
}

void
tutti_edit_shift_states (TuttiModel *model, const TuttiPlace *places, guint n_places, double dx,
                         double dy)
{
  for (const TuttiPlace *place = places; place < places + n_places; place++)
    if (place->state != TUTTI_NONE)
      {
        const TuttiState *state =
            tutti_machine_state (tutti_model_lookup (model, place->machine), place->state);
        tutti_edit_move_state (model, place->machine, place->state, state->x + dx, state->y + dy);
      }
}
