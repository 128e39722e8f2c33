/* Hovering, clicking and the menus. A press that moves on becomes a drag. */

#include "app/board/private.h"

/* Pixels that a press may wander and still be a click. */
#define CLICK_SLACK 4.0

/* @pointer: in the canvas */
static TuttiSpot
find_spot (TuttiBoard *self, TuttiPoint pointer)
{
  TuttiPoint point = tutti_canvas_to_drawing (self->canvas, pointer);
  const TuttiFrame *frame = self->preview == NULL ? tutti_sheet_pick (self->sheet, point) : NULL;
  TuttiSpot spot = { point, TUTTI_PLACE_MODEL, TUTTI_FRAME_HIT_NOTHING, TUTTI_NO_HIT };

  if (frame == NULL)
    return spot;

  spot.place = TUTTI_PLACE_MACHINE (frame->machine->id);
  spot.part = tutti_frame_hit (frame, point);
  if (spot.part == TUTTI_FRAME_HIT_NOTE)
    spot.place = tutti_frame_pick_note (frame, point);
  if (spot.part != TUTTI_FRAME_HIT_BODY || frame->machine->collapsed)
    return spot;

  spot.hit = tutti_scene_hit (frame->scene, tutti_point_subtract (point, frame->origin),
                              self->canvas->zoom);
  if (spot.hit.kind == TUTTI_HIT_RIM
      && tutti_canvas_to_widget (self->canvas, tutti_scene_node (frame->scene, spot.hit.node)->box)
                 .height
             < 2 * TUTTI_HANDLE_RADIUS)
    spot.hit.kind = TUTTI_HIT_STATE;

  if (spot.hit.node != TUTTI_NONE)
    spot.place.state = spot.hit.node;
  else if (spot.hit.label != TUTTI_NONE)
    spot.place.transition = tutti_scene_label (frame->scene, spot.hit.label)->place.transition;
  return spot;
}

static gboolean
is_blank (const TuttiSpot *spot)
{
  return spot->part == TUTTI_FRAME_HIT_NOTHING
         || (spot->part == TUTTI_FRAME_HIT_BODY && spot->hit.kind == TUTTI_HIT_NOTHING);
}

GArray *
tutti_board_list_places (TuttiBoard *self, const TuttiSpot *spot)
{
  GArray *places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, spot->place.machine);

  if (frame == NULL || is_blank (spot))
    return places;
  if (spot->place.transition == TUTTI_NONE || spot->part == TUTTI_FRAME_HIT_NOTE)
    return g_array_append_vals (places, &spot->place, 1);

  g_autoptr (GArray) transitions = tutti_scene_list_transitions (frame->scene, spot->hit);
  for (guint i = 0; i < transitions->len; i++)
    tutti_append_place (places, TUTTI_PLACE_TRANSITION (spot->place.machine,
                                                        g_array_index (transitions, guint, i)));
  return places;
}

static const char *
choose_cursor (const TuttiSpot *spot)
{
  if (spot->hit.kind == TUTTI_HIT_RIM)
    return "crosshair";
  if (spot->hit.kind == TUTTI_HIT_START || spot->hit.kind == TUTTI_HIT_END)
    return "move";
  return NULL;
}

static void
hover_over (TuttiBoard *self, TuttiSpot spot)
{
  g_autoptr (GArray) places = tutti_board_list_places (self, &spot);
  gboolean on_part = spot.hit.kind != TUTTI_HIT_NOTHING;
  gboolean was_on_part = self->hover.hit.kind != TUTTI_HIT_NOTHING;

  if (choose_cursor (&spot) != choose_cursor (&self->hover))
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self->canvas), choose_cursor (&spot));
  self->hover = spot;
  if (!on_part && !was_on_part)
    return;

  guint n_places = on_part ? places->len : 0;
  tutti_board_mark (self, &self->hovered, (const TuttiPlace *) places->data, n_places);
  if (self->highlight != NULL)
    tutti_highlight_set (self->highlight, TUTTI_HIGHLIGHT_POINTED,
                         (const TuttiPlace *) places->data, n_places);
  gtk_widget_queue_draw (GTK_WIDGET (self->canvas));
}

void
tutti_board_update_hover (TuttiBoard *self)
{
  if (self->drag.kind == TUTTI_DRAG_NONE && self->canvas->has_pointer)
    hover_over (self, find_spot (self, self->canvas->pointer));
  else
    hover_over (self, TUTTI_SPOT_NOWHERE);
}

static gboolean
all_selected (TuttiBoard *self, const GArray *places)
{
  for (guint i = 0; i < places->len; i++)
    if (!tutti_document_is_selected (self->document, g_array_index (places, TuttiPlace, i)))
      return FALSE;
  return TRUE;
}

static void
toggle (TuttiBoard *self, const GArray *places)
{
  g_autoptr (GArray) selection = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  g_auto (TuttiPlaces) toggled = { 0 };

  tutti_places_set (&toggled, (const TuttiPlace *) places->data, places->len);
  for (guint i = 0; i < self->selected.len; i++)
    if (!tutti_places_contain (&toggled, self->selected.places[i]))
      g_array_append_val (selection, self->selected.places[i]);
  if (!all_selected (self, places))
    g_array_append_vals (selection, places->data, places->len);
  tutti_document_select (self->document, (const TuttiPlace *) selection->data, selection->len);
}

/* Selects what is at @spot, unless that is part of the selection, which may be about to be used. */
static void
aim_at (TuttiBoard *self, const TuttiSpot *spot)
{
  g_autoptr (GArray) places = tutti_board_list_places (self, spot);
  gboolean any_selected = FALSE;

  for (guint i = 0; i < places->len; i++)
    any_selected =
        any_selected
        || tutti_document_is_selected (self->document, g_array_index (places, TuttiPlace, i));

  if (spot->part == TUTTI_FRAME_HIT_BODY && places->len == 0)
    tutti_document_set_current_machine (self->document, spot->place.machine);
  else if (!any_selected)
    tutti_document_select (self->document, (const TuttiPlace *) places->data, places->len);
}

static GdkModifierType
get_modifiers (gpointer controller)
{
  return gtk_event_controller_get_current_event_state (controller);
}

static void
begin_press (TuttiBoard *self, double x, double y)
{
  tutti_board_finish_typing (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  self->press = find_spot (self, (TuttiPoint){ x, y });
  self->press_moved = FALSE;
}

static void
on_press (TuttiBoard *self, double x, double y, GtkGesture *gesture)
{
  begin_press (self, x, y);
  self->press_extends = (get_modifiers (gesture) & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
  if (self->preview == NULL && !self->press_extends && self->press.part != TUTTI_FRAME_HIT_EXPANDER)
    aim_at (self, &self->press);

  /* A finger on a blank spot scrolls. Elsewhere it must not. */
  if (gtk_gesture_single_get_current_sequence (GTK_GESTURE_SINGLE (gesture)) != NULL)
    gtk_gesture_set_state (gesture, is_blank (&self->press) ? GTK_EVENT_SEQUENCE_NONE
                                                            : GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_press_moved (TuttiBoard *self, double dx, double dy, GtkGestureDrag *gesture)
{
  TuttiPoint start;

  if (!gtk_gesture_drag_get_start_point (gesture, &start.x, &start.y))
    return;

  if (!self->press_moved && hypot (dx, dy) > CLICK_SLACK)
    {
      self->press_moved = TRUE;
      if (self->preview == NULL)
        tutti_board_begin_drag (self, &self->press);
    }
  tutti_board_update_drag (self, tutti_point_add (start, (TuttiPoint){ dx, dy }),
                           !(get_modifiers (gesture) & GDK_ALT_MASK));
}

static void
on_double_click (TuttiBoard *self, const TuttiSpot *spot)
{
  if (spot->part == TUTTI_FRAME_HIT_NOTHING)
    tutti_board_add_machine (self, TUTTI_ROLE_BEHAVIOR);
  else if (is_blank (spot))
    tutti_board_add_state (self, spot->place.machine, &spot->point);
  else
    tutti_board_type (self,
                      spot->part == TUTTI_FRAME_HIT_NOTE ? TUTTI_TYPING_NOTE : TUTTI_TYPING_NAME,
                      spot->place);
}

static void
on_click (TuttiBoard *self, int n_press, double x, double y)
{
  TuttiSpot spot = find_spot (self, (TuttiPoint){ x, y });

  if (self->press_moved)
    return;
  if (self->preview != NULL)
    {
      tutti_board_preview (self, NULL);
      return;
    }

  g_autoptr (GArray) places = tutti_board_list_places (self, &spot);
  if (spot.part == TUTTI_FRAME_HIT_EXPANDER)
    tutti_board_toggle_collapsed (self, spot.place.machine);
  else if (self->press_extends)
    toggle (self, places);
  else if (n_press == 2)
    on_double_click (self, &spot);
  else if (places->len > 0)
    tutti_document_select (self->document, (const TuttiPlace *) places->data, places->len);
}

static GMenuModel *
choose_menu (TuttiBoard *self)
{
  TuttiPlace place = tutti_board_get_last_selected (self);

  if (place.machine != TUTTI_NONE)
    return tutti_place_is_machine (place) ? self->machine_menu : self->parts_menu;
  return self->menu_spot.place.machine != TUTTI_NONE ? self->frame_menu : self->board_menu;
}

void
tutti_board_show_menu (TuttiBoard *self, TuttiBox box)
{
  GtkWidget *menu = gtk_popover_menu_new_from_model (choose_menu (self));

  gtk_popover_set_has_arrow (GTK_POPOVER (menu), FALSE);
  gtk_widget_set_halign (menu, GTK_ALIGN_START);
  tutti_board_show_popover (self, menu, box);
}

static void
on_long_press (TuttiBoard *self, double x, double y, GtkGesture *gesture)
{
  if (self->preview != NULL || self->drag.kind != TUTTI_DRAG_NONE)
    return;

  begin_press (self, x, y);
  aim_at (self, &self->press);
  self->menu_spot = self->press;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  tutti_board_show_menu (self, tutti_box_around (self->press.point, 0, 0));
}

static void
on_secondary_press (TuttiBoard *self, int n_press, double x, double y, GtkGesture *gesture)
{
  on_long_press (self, x, y, gesture);
}

void
tutti_board_init_pointer (TuttiBoard *self)
{
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *secondary = gtk_gesture_click_new ();
  GtkGesture *hold = gtk_gesture_long_press_new ();
  GtkGesture *gestures[] = { drag, click, secondary, hold };

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (secondary), GDK_BUTTON_SECONDARY);
  gtk_gesture_single_set_touch_only (GTK_GESTURE_SINGLE (hold), TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (gestures); i++)
    gtk_widget_add_controller (GTK_WIDGET (self->canvas), GTK_EVENT_CONTROLLER (gestures[i]));
  gtk_gesture_group (click, drag);
  gtk_gesture_group (hold, drag);

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_press), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_press_moved), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (tutti_board_finish_drag), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (tutti_board_cancel_drag), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_click), self);
  g_signal_connect_swapped (secondary, "pressed", G_CALLBACK (on_secondary_press), self);
  g_signal_connect_swapped (hold, "pressed", G_CALLBACK (on_long_press), self);
  g_signal_connect_swapped (self->canvas, "pointed", G_CALLBACK (tutti_board_update_hover), self);
}
