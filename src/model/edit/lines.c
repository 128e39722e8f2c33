/* Edits that add states and transitions at one go: a typed line, and a state inside a transition.
 */

#include "config.h"

#include "model/edit/private.h"

#include <glib/gi18n.h>
#include <math.h>

#include "model/edit/notation.h"

/* Between the two ends of a transition with a state inside it, across and down. */
#define LEAST_WIDTH 300.0
#define LEAST_HEIGHT 200.0

static guint
ensure_tagged_state (TuttiModel *model, guint machine, const char *text, GError **error)
{
  g_auto (GStrv) tags = NULL;
  g_autofree char *name = tutti_notation_parse_state (text, &tags);
  guint state = tutti_edit_ensure_state (model, machine, name, error);

  return state != TUTTI_NONE
                 && tutti_edit_apply_tags (model, TUTTI_PLACE_STATE (machine, state),
                                           (const char *const *) tags, error)
             ? state
             : TUTTI_NONE;
}

guint
tutti_edit_add_line (TuttiModel *model, guint machine, const char *line, GError **error)
{
  g_autofree char *clean = tutti_name_parse (line, error);
  if (clean == NULL)
    return TUTTI_NONE;

  g_auto (GStrv) pieces = tutti_notation_split_line (clean);
  if (g_strv_length (pieces) % 2 == 0)
    {
      g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_INVALID,
                           _ ("A line starts and ends with a state, as in “cold > boil > hot”"));
      return TUTTI_NONE;
    }

  g_autoptr (TuttiModel) trial = tutti_model_copy (model);
  guint state = ensure_tagged_state (trial, machine, pieces[0], error);
  for (guint i = 1; state != TUTTI_NONE && pieces[i] != NULL; i += 2)
    {
      guint from = state;
      state = ensure_tagged_state (trial, machine, pieces[i + 1], error);
      if (state != TUTTI_NONE
          && tutti_edit_add_transitions (trial, machine, from, pieces[i], state, error)
                 == TUTTI_NONE)
        state = TUTTI_NONE;
    }
  if (state != TUTTI_NONE)
    tutti_edit_keep_trial (model, trial);
  return state;
}

/* Pushes all that lies beyond the middle of the two states away, until they are far enough apart.
 */
static void
make_room (TuttiMachine *machine, const TuttiState *from, const TuttiState *to)
{
  gboolean across = fabs (to->x - from->x) >= fabs (to->y - from->y);
  double middle = across ? (from->x + to->x) / 2 : (from->y + to->y) / 2;
  double lack =
      across ? LEAST_WIDTH - fabs (to->x - from->x) : LEAST_HEIGHT - fabs (to->y - from->y);

  for (guint i = 0; lack > 0 && i < machine->states->len; i++)
    {
      TuttiState *state = tutti_machine_state (machine, i);
      double *position = across ? &state->x : &state->y;
      if (state->placed && *position > middle)
        *position = tutti_edit_coordinate (*position + lack);
    }
}

guint
tutti_edit_insert_state (TuttiModel *model, guint machine, guint transition, const char *name,
                         GError **error)
{
  guint state = tutti_edit_add_state (model, machine, name, error);
  if (state == TUTTI_NONE)
    return TUTTI_NONE;

  TuttiMachine *edited = tutti_model_edit_machine (model, machine);
  TuttiTransition *cut = tutti_machine_transition (edited, transition);
  const TuttiState *from = tutti_machine_state (edited, cut->from);
  const TuttiState *to = tutti_machine_state (edited, cut->to);
  if (from != to && from->placed && to->placed)
    {
      make_room (edited, from, to);
      tutti_edit_move_state (model, machine, state,
                             (from->x + to->x) / 2 + (cut->bent ? cut->bend_x : 0),
                             (from->y + to->y) / 2 + (cut->bent ? cut->bend_y : 0));
    }
  cut->to = state;
  cut->bent = FALSE;
  return state;
}
