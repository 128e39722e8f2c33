/* An edit in the making, shown over the board before it reaches the document. */

#include "app/board/private.h"

#include "model/edit/fragment.h"

/* With more places than this, states move without the transitions that tie them to the rest. They
 * are then drawn once, and only shifted. */
#define MAX_REDRAWN_PLACES 40

/* Stands for the action of a transition that is being drawn. */
#define NO_ACTION_YET "…"

/* Returns: (transfer full) (element-type TuttiPlace): @places with their states' transitions */
static GArray *
add_attached (const TuttiMachine *machine, const TuttiPlace *places, guint n_places)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  g_autofree gboolean *moves = g_new0 (gboolean, machine->states->len + 1);

  g_array_append_vals (all, places, n_places);
  for (guint i = 0; i < n_places; i++)
    if (places[i].state != TUTTI_NONE)
      moves[places[i].state] = TRUE;

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);
      if (moves[transition->from] || moves[transition->to])
        g_array_append_vals (all, &TUTTI_PLACE_TRANSITION (machine->id, i), 1);
    }
  return all;
}

static void
lift_part (TuttiBoard *self, const TuttiModel *draft, const TuttiPlace *places, guint n_places)
{
  TuttiLift *lift = &self->lift;
  TuttiPoint anchor = places->state != TUTTI_NONE
                          ? tutti_state_position (lift->machine, places->state)
                          : (TuttiPoint){ 0, 0 };

  if (lift->rigid)
    {
      lift->origin = tutti_point_add (lift->origin, tutti_point_subtract (anchor, lift->anchor));
      return;
    }

  g_autoptr (GArray) all = add_attached (lift->machine, places, n_places);
  gboolean whole = FALSE;
  lift->rigid = places->state != TUTTI_NONE && all->len > MAX_REDRAWN_PLACES;
  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (
      draft, (const TuttiPlace *) all->data, lift->rigid ? n_places : all->len, &whole);

  g_clear_pointer (&lift->part, tutti_scene_unref);
  lift->part = tutti_scene_new_for_machine (tutti_model_get_machine (fragment, 0), NULL);
  lift->anchor = anchor;
  tutti_board_mark (self, &lift->ghosts, (const TuttiPlace *) all->data, all->len);
}

void
tutti_board_lift (TuttiBoard *self, const TuttiModel *draft, const TuttiPlace *places,
                  guint n_places)
{
  TuttiLift *lift = &self->lift;
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, places->machine);

  if (frame == NULL || lift->lingers)
    tutti_board_drop_lift (self);
  if (frame == NULL)
    return;

  g_clear_pointer (&lift->machine, tutti_machine_unref);
  g_clear_pointer (&lift->frame, tutti_frame_free);
  lift->machine = tutti_machine_ref (tutti_model_lookup (draft, places->machine));
  lift->origin = frame->origin;
  if (tutti_machine_is_large (frame->machine))
    lift_part (self, draft, places, n_places);
  else
    lift->frame = tutti_sheet_draft_frame (self->sheet, lift->machine);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

TuttiBox
tutti_board_lift_transition (TuttiBoard *self, const TuttiModel *draft, TuttiPlace from, guint to,
                             const char *action)
{
  g_autoptr (TuttiModel) shown = tutti_model_copy (draft);
  TuttiMachine *machine = tutti_model_edit_machine (shown, from.machine);
  gboolean is_new =
      *action != '\0'
      && tutti_machine_find_transition (machine, from.state, action, to) == TUTTI_NONE;
  guint added =
      tutti_machine_add_transition (machine, from.state, is_new ? action : NO_ACTION_YET, to);
  TuttiLift *lift = &self->lift;

  tutti_board_lift (self, shown, &TUTTI_PLACE_TRANSITION (from.machine, added), 1);
  if (lift->machine == NULL)
    return (TuttiBox){ 0 };

  const TuttiScene *scene = lift->frame != NULL ? lift->frame->scene : lift->part;
  const TuttiLabel *label =
      tutti_scene_label (scene, tutti_scene_find_label (scene, lift->frame != NULL ? added : 0));
  TuttiBox ends = tutti_box_union (tutti_scene_node (scene, label->from)->box,
                                   tutti_scene_node (scene, label->to)->box);
  return tutti_box_move (tutti_box_union (ends, label->box), lift->origin);
}

void
tutti_board_drop_lift (TuttiBoard *self)
{
  TuttiLift *lift = &self->lift;

  g_clear_pointer (&lift->machine, tutti_machine_unref);
  g_clear_pointer (&lift->frame, tutti_frame_free);
  g_clear_pointer (&lift->part, tutti_scene_unref);
  lift->lingers = lift->rigid = FALSE;
  tutti_board_mark (self, &lift->ghosts, NULL, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}
