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
        tutti_append_place (all, TUTTI_PLACE_TRANSITION (machine->id, i));
    }
  return all;
}

static void
overlay_part (TuttiBoard *self, const TuttiModel *draft, const TuttiPlace *places, guint n_places)
{
  TuttiEditOverlay *overlay = &self->overlay;
  TuttiPoint anchor = places->state != TUTTI_NONE
                          ? tutti_state_position (overlay->machine, places->state)
                          : (TuttiPoint){ 0, 0 };

  if (overlay->rigid)
    {
      overlay->origin =
          tutti_point_add (overlay->origin, tutti_point_subtract (anchor, overlay->anchor));
      return;
    }

  g_autoptr (GArray) all = add_attached (overlay->machine, places, n_places);
  gboolean whole = FALSE;
  overlay->rigid = places->state != TUTTI_NONE && all->len > MAX_REDRAWN_PLACES;
  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (
      draft, (const TuttiPlace *) all->data, overlay->rigid ? n_places : all->len, &whole);

  g_clear_pointer (&overlay->part, tutti_scene_unref);
  overlay->part = tutti_scene_new_for_machine (tutti_model_get_machine (fragment, 0),
                                               &(TuttiMarks){ .actions = draft->actions });
  overlay->anchor = anchor;
  tutti_board_mark (self, &overlay->ghosts, (const TuttiPlace *) all->data, all->len);
}

void
tutti_board_overlay (TuttiBoard *self, const TuttiModel *draft, const TuttiPlace *places,
                     guint n_places)
{
  TuttiEditOverlay *overlay = &self->overlay;
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, places->machine);

  if (frame == NULL || overlay->lingers)
    tutti_board_drop_overlay (self);
  if (frame == NULL)
    return;

  g_clear_pointer (&overlay->machine, tutti_machine_unref);
  g_clear_pointer (&overlay->frame, tutti_frame_free);
  overlay->machine = tutti_machine_ref (tutti_model_lookup (draft, places->machine));
  overlay->origin = frame->origin;
  if (tutti_machine_is_large (frame->machine))
    overlay_part (self, draft, places, n_places);
  else
    overlay->frame = tutti_sheet_draft_frame (self->sheet, overlay->machine);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

TuttiBox
tutti_board_overlay_transition (TuttiBoard *self, const TuttiModel *draft, TuttiPlace from,
                                guint to, const char *action)
{
  g_autoptr (TuttiModel) shown = tutti_model_copy (draft);
  const TuttiMachine *machine = tutti_model_lookup (draft, from.machine);
  gboolean is_new =
      *action != '\0'
      && tutti_machine_find_transition (machine, from.state, action, to) == TUTTI_NONE;
  guint added = tutti_edit_sketch_transition (shown, from.machine, from.state,
                                              is_new ? action : NO_ACTION_YET, to);
  TuttiEditOverlay *overlay = &self->overlay;

  tutti_board_overlay (self, shown, &TUTTI_PLACE_TRANSITION (from.machine, added), 1);
  if (overlay->machine == NULL)
    return (TuttiBox){ 0 };

  const TuttiScene *scene = overlay->frame != NULL ? overlay->frame->scene : overlay->part;
  const TuttiLabel *label =
      tutti_scene_label (scene, tutti_scene_find_label (scene, overlay->frame != NULL ? added : 0));
  TuttiBox ends = tutti_box_union (tutti_scene_node (scene, label->from)->box,
                                   tutti_scene_node (scene, label->to)->box);
  return tutti_box_move (tutti_box_union (ends, label->box), overlay->origin);
}

void
tutti_board_drop_overlay (TuttiBoard *self)
{
  TuttiEditOverlay *overlay = &self->overlay;

  g_clear_pointer (&overlay->machine, tutti_machine_unref);
  g_clear_pointer (&overlay->frame, tutti_frame_free);
  g_clear_pointer (&overlay->part, tutti_scene_unref);
  overlay->lingers = overlay->rigid = FALSE;
  tutti_board_mark (self, &overlay->ghosts, NULL, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}
