/* Drags. Each builds a draft of the model as the pointer moves, and commits it once at the end. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

/* In pixels. */
#define SNAP_REACH 6.0
#define MAX_SCROLL_STEP 24.0

/* How far from a state a new one must be drawn, and a dragged end still finds it. */
#define STATE_CLEARANCE 26.0

static TuttiDragKind
choose_kind (const TuttiSpot *start)
{
  static const TuttiDragKind by_hit[] = {
    [TUTTI_HIT_NOTHING] = TUTTI_DRAG_BAND, [TUTTI_HIT_STATE] = TUTTI_DRAG_MOVE,
    [TUTTI_HIT_RIM] = TUTTI_DRAG_CONNECT,  [TUTTI_HIT_LABEL] = TUTTI_DRAG_BEND,
    [TUTTI_HIT_CURVE] = TUTTI_DRAG_BEND,   [TUTTI_HIT_START] = TUTTI_DRAG_START,
    [TUTTI_HIT_END] = TUTTI_DRAG_END,
  };

  return start->part == TUTTI_FRAME_HIT_TITLE || start->part == TUTTI_FRAME_HIT_EXPANDER
             ? TUTTI_DRAG_FRAME
             : by_hit[start->hit.kind];
}

static void
grip_states (TuttiBoard *self, const TuttiFrame *frame)
{
  TuttiDrag *drag = &self->drag;
  g_autoptr (GArray) states = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  g_array_append_val (states, drag->start.place);
  for (guint i = 0; i < self->selected.len; i++)
    if (self->selected.places[i].state != TUTTI_NONE
        && self->selected.places[i].machine == frame->machine->id)
      g_array_append_val (states, self->selected.places[i]);
  tutti_places_set (&drag->subject, (const TuttiPlace *) states->data, states->len);
  drag->grip = tutti_scene_centre (frame->scene, drag->start.place.state);
}

/* A line bends with all its transitions. An end moves with those that are selected, if any are. */
static void
grip_transitions (TuttiBoard *self, const TuttiFrame *frame)
{
  TuttiDrag *drag = &self->drag;
  TuttiSpot line = drag->start;
  g_autoptr (GArray) chosen = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  line.hit.kind = TUTTI_HIT_CURVE;
  g_autoptr (GArray) all = tutti_board_list_places (self, &line);
  for (guint i = 0; i < all->len && drag->kind != TUTTI_DRAG_BEND; i++)
    if (tutti_places_contain (&self->selected, g_array_index (all, TuttiPlace, i)))
      g_array_append_val (chosen, g_array_index (all, TuttiPlace, i));

  const GArray *subject = chosen->len > 0 ? chosen : all;
  tutti_places_set (&drag->subject, (const TuttiPlace *) subject->data, subject->len);
  drag->grip = tutti_scene_edge (frame->scene, line.hit.edge)->via;
}

static double
overshoot (double position, double length)
{
  return CLAMP ((position - CLAMP (position, 0, length)) / 3, -MAX_SCROLL_STEP, MAX_SCROLL_STEP);
}

static gboolean
scroll_after_pointer (GtkWidget *canvas, GdkFrameClock *clock, gpointer data)
{
  TuttiBoard *self = data;
  double dx = overshoot (self->drag.pointer.x, gtk_widget_get_width (canvas));
  double dy = overshoot (self->drag.pointer.y, gtk_widget_get_height (canvas));

  if (dx != 0 || dy != 0)
    {
      tutti_canvas_scroll (self->canvas, dx, dy);
      tutti_board_update_drag (self, self->drag.pointer, self->drag.snaps);
    }
  return G_SOURCE_CONTINUE;
}

void
tutti_board_begin_drag (TuttiBoard *self, const TuttiSpot *start)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, start->place.machine);
  TuttiDrag *drag = &self->drag;

  tutti_board_cancel_drag (self);
  if (start->place.machine != TUTTI_NONE
      && (frame == NULL || tutti_place_lookup (tutti_board_model (self), start->place) == NULL
          || (start->hit.edge != TUTTI_NONE && start->hit.edge >= frame->scene->edges->len)))
    return;

  drag->kind = choose_kind (start);
  drag->start = *start;
  drag->over = TUTTI_NONE;
  if (drag->kind == TUTTI_DRAG_BAND)
    tutti_places_set (&drag->subject, self->selected.places, self->selected.len);
  else if (drag->kind == TUTTI_DRAG_MOVE)
    grip_states (self, frame);
  else if (start->place.transition != TUTTI_NONE)
    grip_transitions (self, frame);

  drag->scroller =
      gtk_widget_add_tick_callback (GTK_WIDGET (self->canvas), scroll_after_pointer, self, NULL);
  self->canvas->hurry = TRUE;
  tutti_board_update_hover (self);
}

static void
collect_parts (const TuttiFrame *frame, TuttiBox band, GArray *places)
{
  const TuttiScene *scene = frame->scene;

  band = tutti_box_move (band, (TuttiPoint){ -frame->origin.x, -frame->origin.y });
  for (guint i = 0; i < scene->labels->len; i++)
    if (tutti_box_contains (band, tutti_box_centre (tutti_scene_label (scene, i)->box)))
      g_array_append_val (places, tutti_scene_label (scene, i)->place);
  for (guint i = 0; i < scene->n_states; i++)
    if (tutti_box_overlaps (band, tutti_scene_node (scene, i)->box))
      g_array_append_val (places, tutti_scene_node (scene, i)->place);
}

/* Within a frame a band takes states and transitions, and from outside it takes machines. */
static void
update_band (TuttiBoard *self, const TuttiFrame *frame, TuttiPoint point)
{
  TuttiBox band = tutti_box_between (self->drag.start.point, point);
  const GPtrArray *frames = tutti_sheet_get_frames (self->sheet);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  g_array_append_vals (places, self->drag.subject.places, self->drag.subject.len);
  if (frame != NULL)
    collect_parts (frame, band, places);

  /* Backwards, so that the first machine is the current one all along. */
  for (guint i = frames->len; frame == NULL && i-- > 0;)
    {
      const TuttiFrame *other = frames->pdata[i];
      if (tutti_box_overlaps (band, other->box))
        tutti_append_place (places, TUTTI_PLACE_MACHINE (other->machine->id));
    }
  tutti_document_select (self->document, (const TuttiPlace *) places->data, places->len);
}

static TuttiPoint
snap (TuttiBoard *self, TuttiPoint point)
{
  TuttiDrag *drag = &self->drag;

  return tutti_snap_to_states (tutti_model_lookup (drag->draft, drag->start.place.machine),
                               &drag->subject, point,
                               drag->snaps ? SNAP_REACH / self->canvas->zoom : -1, &drag->guides);
}

static void
update_move (TuttiBoard *self, TuttiPoint moved)
{
  TuttiDrag *drag = &self->drag;
  const TuttiMachine *machine = tutti_model_lookup (drag->draft, drag->start.place.machine);
  TuttiPoint step = tutti_point_subtract (snap (self, tutti_point_add (drag->grip, moved)),
                                          tutti_state_position (machine, drag->start.place.state));

  tutti_edit_shift_states (drag->draft, drag->subject.places, drag->subject.len, step.x, step.y);
  tutti_board_overlay (self, drag->draft, drag->subject.places, drag->subject.len);
}

static void
update_bend (TuttiBoard *self, TuttiPoint moved)
{
  TuttiDrag *drag = &self->drag;
  const TuttiMachine *machine = tutti_model_lookup (drag->draft, drag->start.place.machine);
  TuttiPoint via = tutti_point_add (drag->grip, moved);

  for (guint i = 0; i < drag->subject.len; i++)
    {
      guint index = drag->subject.places[i].transition;
      const TuttiTransition *transition = tutti_machine_transition (machine, index);
      TuttiPoint from = tutti_state_position (machine, transition->from);
      TuttiPoint to = tutti_state_position (machine, transition->to);
      TuttiPoint bend = tutti_point_subtract (via, tutti_point_mix (from, to, 0.5));
      if (drag->snaps && transition->from != transition->to
          && tutti_point_distance (via, tutti_segment_nearest (from, to, via))
                 < SNAP_REACH / self->canvas->zoom)
        tutti_edit_straighten (drag->draft, machine->id, index);
      else
        tutti_edit_bend (drag->draft, machine->id, index, round (bend.x), round (bend.y));
    }
  tutti_board_overlay (self, drag->draft, drag->subject.places, drag->subject.len);
}

/* Returns: the state that is near @point, or else a new one there; TUTTI_NONE if none can be made
 */
static guint
find_drop_state (TuttiBoard *self, const TuttiScene *scene, TuttiPoint point)
{
  guint machine = self->drag.start.place.machine;
  guint nearest = TUTTI_NONE;
  double least = STATE_CLEARANCE;

  for (guint i = 0; i < scene->n_states; i++)
    {
      const TuttiSceneNode *node = tutti_scene_node (scene, i);
      double distance = tutti_box_distance (node->box, node->radius, point);
      if (distance < least)
        {
          nearest = i;
          least = distance;
        }
    }
  if (nearest != TUTTI_NONE)
    return nearest;

  point = snap (self, point);
  guint added = tutti_edit_add_state (self->drag.draft, machine, NULL, NULL);
  if (added != TUTTI_NONE)
    tutti_edit_move_state (self->drag.draft, machine, added, point.x, point.y);
  return added;
}

static gboolean
move_ends (TuttiDrag *drag, GError **error)
{
  for (guint i = 0; i < drag->subject.len; i++)
    {
      TuttiPlace place = drag->subject.places[i];
      const TuttiTransition *transition = tutti_machine_transition (
          tutti_model_lookup (drag->draft, place.machine), place.transition);
      if (!tutti_edit_reconnect (drag->draft, place.machine, place.transition,
                                 drag->kind == TUTTI_DRAG_START ? drag->over : transition->from,
                                 drag->kind == TUTTI_DRAG_END ? drag->over : transition->to, error))
        return FALSE;
    }
  return TRUE;
}

static void
update_ends (TuttiBoard *self, const TuttiFrame *frame, TuttiPoint point)
{
  TuttiDrag *drag = &self->drag;

  drag->over = find_drop_state (self, frame->scene, tutti_point_subtract (point, frame->origin));
  if (drag->over == TUTTI_NONE)
    return;

  if (drag->kind == TUTTI_DRAG_CONNECT)
    tutti_board_overlay_transition (self, drag->draft, drag->start.place, drag->over, "");
  else
    {
      move_ends (drag, NULL);
      tutti_board_overlay (self, drag->draft, drag->subject.places, drag->subject.len);
    }
  tutti_board_mark (self, &self->hovered, &TUTTI_PLACE_STATE (frame->machine->id, drag->over), 1);
}

static void
update_frame (TuttiBoard *self, const TuttiFrame *frame, TuttiPoint point)
{
  const TuttiFrame *over = tutti_sheet_pick (self->sheet, point);

  if (over != NULL)
    self->drag.over = over != frame && over->machine->role == frame->machine->role
                          ? over->machine->id
                          : TUTTI_NONE;
}

void
tutti_board_update_drag (TuttiBoard *self, TuttiPoint pointer, gboolean snaps)
{
  TuttiDrag *drag = &self->drag;
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, drag->start.place.machine);
  TuttiPoint point = tutti_canvas_to_drawing (self->canvas, pointer);

  if (drag->kind == TUTTI_DRAG_NONE || (frame == NULL && drag->kind != TUTTI_DRAG_BAND))
    return;

  drag->pointer = pointer;
  drag->snaps = snaps;
  drag->guides.n_lines = 0;
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));

  if (drag->kind == TUTTI_DRAG_BAND)
    update_band (self, frame, point);
  else if (drag->kind == TUTTI_DRAG_FRAME)
    update_frame (self, frame, point);
  else
    {
      g_clear_pointer (&drag->draft, tutti_model_unref);
      drag->draft = tutti_board_draft (self, frame->machine->id);
      if (drag->kind == TUTTI_DRAG_MOVE)
        update_move (self, tutti_point_subtract (point, drag->start.point));
      else if (drag->kind == TUTTI_DRAG_BEND)
        update_bend (self, tutti_point_subtract (point, drag->start.point));
      else
        update_ends (self, frame, point);
    }
}

/* Returns: (transfer full): the drag, whose draft and subject are now the caller's */
static TuttiDrag
steal_drag (TuttiBoard *self)
{
  TuttiDrag drag = self->drag;

  self->drag = (TuttiDrag){ TUTTI_DRAG_NONE };
  gtk_widget_remove_tick_callback (GTK_WIDGET (self->canvas), drag.scroller);
  self->canvas->hurry = FALSE;
  tutti_board_mark (self, &self->hovered, NULL, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
  return drag;
}

static void
clear_drag (TuttiDrag *drag)
{
  g_clear_pointer (&drag->draft, tutti_model_unref);
  tutti_places_clear (&drag->subject);
}

void
tutti_board_cancel_drag (TuttiBoard *self)
{
  if (self->drag.kind == TUTTI_DRAG_NONE)
    return;

  TuttiDrag drag = steal_drag (self);
  clear_drag (&drag);
  tutti_board_drop_overlay (self);
}

static void
commit_reorder (TuttiBoard *self, guint machine, guint onto)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  const TuttiMachine *over = tutti_model_lookup (draft, onto);

  if (over == NULL)
    return;
  tutti_edit_reorder_machine (draft, machine, tutti_model_find (draft, over->role, over->name));
  tutti_document_commit (self->document, draft, _ ("Reorder Machines"));
}

static void
commit_draft (TuttiBoard *self, TuttiDrag *drag)
{
  g_autoptr (GError) error = NULL;
  const char *label = _ ("Bend Transition");

  if (drag->kind == TUTTI_DRAG_MOVE)
    label = ngettext ("Move State", "Move States", drag->subject.len);
  else if (drag->kind != TUTTI_DRAG_BEND)
    {
      label = _ ("Reconnect Transition");
      if (drag->over != TUTTI_NONE && !move_ends (drag, &error))
        tutti_board_say (self, error->message);
    }

  self->overlay.lingers = TRUE;
  if (error != NULL || !tutti_document_commit (self->document, drag->draft, label))
    tutti_board_drop_overlay (self);
}

void
tutti_board_finish_drag (TuttiBoard *self)
{
  if (self->drag.kind == TUTTI_DRAG_NONE)
    return;

  TuttiDrag drag = steal_drag (self);
  if (drag.kind == TUTTI_DRAG_FRAME)
    commit_reorder (self, drag.start.place.machine, drag.over);
  else if (drag.kind == TUTTI_DRAG_CONNECT && drag.over != TUTTI_NONE)
    tutti_board_type_transition (self, drag.draft, drag.start.place, drag.over);
  else if (drag.draft != NULL)
    commit_draft (self, &drag);
  clear_drag (&drag);
  tutti_board_update_hover (self);
}
