/* Which part of the board is in view, and the controls that float over it. */

#include "config.h"

#include "app/board/private.h"

#include <glib/gi18n.h>

/* Below this zoom, revealing a place also zooms in on it. */
#define READABLE_ZOOM 0.4

#define CONTROLS_HEIGHT 44.0

/* How much of its surroundings is shown with a state or a transition. */
#define CONTEXT 24.0

static const double zoom_levels[] = {
  TUTTI_MIN_ZOOM, 0.01, 0.02, 0.05, 0.1, 0.15, 0.25, 0.33,           0.5,
  0.67,           0.8,  1,    1.25, 1.5, 2,    3,    TUTTI_MAX_ZOOM,
};

void
tutti_board_scroll_to (TuttiBoard *self, TuttiPlace place)
{
  TuttiBox box;

  self->to_reveal = TUTTI_PLACE_MODEL;
  if (gtk_widget_get_width (GTK_WIDGET (self->canvas)) > 0
      && tutti_sheet_locate (self->sheet, place, &box))
    tutti_canvas_show (self->canvas,
                       tutti_place_is_machine (place) ? box : tutti_box_grow (box, CONTEXT));
  else if (!tutti_sheet_is_complete (self->sheet))
    self->to_reveal = place;
}

void
tutti_board_reveal (TuttiBoard *self, TuttiPlace place)
{
  g_return_if_fail (TUTTI_IS_BOARD (self));

  TuttiBox box;
  if (self->canvas->zoom < READABLE_ZOOM && tutti_sheet_locate (self->sheet, place, &box))
    tutti_canvas_frame (self->canvas, box);
  else
    tutti_board_scroll_to (self, place);
}

void
tutti_board_zoom_to (TuttiBoard *self, TuttiPlace place)
{
  g_return_if_fail (TUTTI_IS_BOARD (self));

  /* A board that is whole at full size has nothing more to show, and stays fitted. */
  TuttiBox box;
  if ((!self->canvas->fitted || self->canvas->zoom < 1)
      && tutti_sheet_locate (self->sheet, place, &box))
    tutti_canvas_frame (self->canvas, box);
}

double
tutti_board_get_zoom (TuttiBoard *self)
{
  return self->canvas->zoom;
}

void
tutti_board_set_zoom (TuttiBoard *self, double zoom)
{
  TuttiBox selected;

  /* The selection stays where it is, if that is in view. */
  if (tutti_sheet_locate (self->sheet, tutti_board_get_last_selected (self), &selected))
    {
      TuttiPoint still = tutti_box_centre (tutti_canvas_to_widget (self->canvas, selected));
      if (tutti_box_contains (tutti_canvas_get_room (self->canvas), still))
        {
          tutti_canvas_zoom (self->canvas, zoom, &still);
          return;
        }
    }
  tutti_canvas_zoom (self->canvas, zoom, NULL);
}

void
tutti_board_step_zoom (TuttiBoard *self, int direction)
{
  double zoom = self->canvas->zoom;
  guint level = 0;

  if (direction > 0)
    while (level + 1 < G_N_ELEMENTS (zoom_levels) && zoom_levels[level] < zoom * 1.02)
      level++;
  else
    while (level + 1 < G_N_ELEMENTS (zoom_levels) && zoom_levels[level + 1] < zoom / 1.02)
      level++;
  tutti_board_set_zoom (self, zoom_levels[level]);
}

void
tutti_board_fit (TuttiBoard *self)
{
  tutti_canvas_fit (self->canvas);
  tutti_sheet_pack (self->sheet);
}

static const char *
choose_hint (TuttiBoard *self)
{
  const TuttiMachine *machine = tutti_document_get_current_machine (self->document);

  if (self->preview != NULL)
    return _ ("Preview: click the board to go on drawing");
  if (self->typing.kind == TUTTI_TYPING_LINES)
    /* Translators: do not translate the words after a # */
    return _ ("As in “idle #final > start > busy > jam #event > stuck”");
  if (self->arranging.machines != NULL || self->placing.machines != NULL)
    return _ ("Arranging…");
  if (self->typing.kind == TUTTI_TYPING_TRANSITION)
    return _ ("Type the action, or several as “a, b”");
  if (machine != NULL && !machine->collapsed && machine->states->len > 0
      && machine->transitions->len == 0)
    return _ ("Drag from a state’s rim to add a transition");
  return NULL;
}

void
tutti_board_update_hint (TuttiBoard *self)
{
  const char *hint = choose_hint (self);
  gboolean busy = self->arranging.machines != NULL || self->placing.machines != NULL;

  gtk_label_set_text (self->hint, hint != NULL ? hint : "");
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->hint)), hint != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), busy);
}

static void
choose_landmark (TuttiBoard *self)
{
  const GPtrArray *frames = tutti_sheet_get_frames (self->sheet);
  TuttiPoint middle = tutti_canvas_to_drawing (
      self->canvas, tutti_box_centre (tutti_canvas_get_room (self->canvas)));
  double least = INFINITY;

  for (guint i = 0; i < frames->len; i++)
    {
      const TuttiFrame *frame = frames->pdata[i];
      double distance = tutti_box_distance (frame->box, 0, middle);
      if (distance < least)
        {
          least = distance;
          self->landmark = frame->machine->id;
          self->landmark_corner = (TuttiPoint){ frame->box.x, frame->box.y };
        }
    }
}

/* Packing may move every frame, so the view goes along with the one that it was on. */
static void
follow_landmark (TuttiBoard *self)
{
  TuttiBox box;

  if (!tutti_sheet_locate (self->sheet, TUTTI_PLACE_MACHINE (self->landmark), &box))
    return;

  double zoom = self->canvas->zoom;
  tutti_canvas_scroll (self->canvas, (box.x - self->landmark_corner.x) * zoom,
                       (box.y - self->landmark_corner.y) * zoom);
  if (!tutti_box_overlaps (tutti_canvas_to_widget (self->canvas, box),
                           tutti_canvas_get_room (self->canvas)))
    tutti_canvas_show (self->canvas, box);
}

static void
on_moved (TuttiBoard *self)
{
  /* Translators: the zoom, as a percentage. */
  g_autofree char *text =
      g_strdup_printf (_ ("%.0f%%"), MAX (1, tutti_board_get_zoom (self) * 100));

  if (!g_str_equal (text, gtk_label_get_text (self->zoom_label)))
    gtk_label_set_text (self->zoom_label, text);
  if (self->typing.kind != TUTTI_TYPING_NONE)
    gtk_widget_queue_allocate (gtk_widget_get_parent (GTK_WIDGET (self->field)));
  choose_landmark (self);
  tutti_board_update_hover (self);
}

static void
on_resized (TuttiBoard *self)
{
  TuttiBox room = tutti_canvas_get_room (self->canvas);

  tutti_sheet_set_room (self->sheet, room.width, room.height);
  if (self->canvas->fitted && self->overlay.machine == NULL)
    tutti_sheet_pack (self->sheet);
}

static void
on_sheet_changed (TuttiBoard *self, gboolean packed)
{
  tutti_canvas_set_extent (self->canvas, tutti_sheet_get_bounds (self->sheet));
  if (packed && self->canvas->fitted)
    tutti_canvas_fit (self->canvas);
  else if (packed)
    follow_landmark (self);
  if (self->overlay.lingers && tutti_sheet_is_complete (self->sheet))
    tutti_board_drop_overlay (self);
  if (self->to_reveal.machine != TUTTI_NONE)
    tutti_board_scroll_to (self, self->to_reveal);
  on_moved (self);
}

void
tutti_board_init_view (TuttiBoard *self)
{
  self->canvas->controls_height = CONTROLS_HEIGHT;
  g_signal_connect_swapped (self->canvas, "moved", G_CALLBACK (on_moved), self);
  g_signal_connect_swapped (self->canvas, "resized", G_CALLBACK (on_resized), self);
  g_signal_connect_swapped (self->sheet, "changed", G_CALLBACK (on_sheet_changed), self);
}
