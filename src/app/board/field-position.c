/* Where on the board the field stands. */

#include "app/board/private.h"

/* In pixels: from the board's edge, from what it is beside, and its height with all suggestions. */
#define FIELD_MARGIN 4
#define FIELD_GAP 8
#define FIELD_ROOM 200

/* A name is typed over itself. A new transition stays in sight, with the field beside it. */
static TuttiPoint
choose_corner (TuttiBoard *self, const GtkRequisition *size)
{
  TuttiTyping *typing = &self->typing;
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, typing->place.machine);
  gboolean is_note = typing->kind == TUTTI_TYPING_NOTE;
  gboolean is_title = tutti_place_is_machine (typing->place) && !is_note;

  /* Frames move with each line that is typed, and the field must not. */
  if (typing->kind == TUTTI_TYPING_LINES)
    return (TuttiPoint){ (gtk_widget_get_width (GTK_WIDGET (self->canvas)) - size->width) / 2.0,
                         FIELD_GAP };

  if (is_note && frame != NULL)
    typing->box = tutti_frame_get_note_box (frame, typing->place);
  else if (is_title && frame != NULL)
    typing->box = tutti_frame_get_name_box (frame);
  else if (typing->kind != TUTTI_TYPING_TRANSITION)
    tutti_sheet_locate (self->sheet, typing->place, &typing->box);

  TuttiBox box = tutti_canvas_to_widget (self->canvas, typing->box);
  TuttiPoint centre = tutti_box_centre (box);
  TuttiPoint corner = { is_title ? box.x - 2 * FIELD_MARGIN : centre.x - size->width / 2.0,
                        centre.y - tutti_field_get_line_height (self->field) / 2.0 };
  if (typing->kind != TUTTI_TYPING_TRANSITION && typing->kind != TUTTI_TYPING_DESTINATION)
    return corner;

  box = tutti_box_grow (box, FIELD_GAP);
  if (box.width >= box.height
      && box.y + box.height + FIELD_ROOM < gtk_widget_get_height (GTK_WIDGET (self->canvas)))
    corner.y = box.y + box.height;
  else if (box.x + box.width + size->width < gtk_widget_get_width (GTK_WIDGET (self->canvas)))
    corner.x = box.x + box.width;
  else
    corner.x = box.x - size->width;
  return corner;
}

gboolean
tutti_board_position_field (TuttiBoard *self, GtkWidget *child, GdkRectangle *area)
{
  if (child != GTK_WIDGET (self->field))
    return FALSE;

  GtkWidget *canvas = GTK_WIDGET (self->canvas);
  GtkRequisition size;
  gtk_widget_get_preferred_size (child, NULL, &size);

  size.width = MIN (size.width, gtk_widget_get_width (canvas) - 2 * FIELD_MARGIN);

  TuttiPoint corner = choose_corner (self, &size);
  corner.x = MIN (corner.x, gtk_widget_get_width (canvas) - size.width - FIELD_MARGIN);
  corner.y = MIN (corner.y, gtk_widget_get_height (canvas) - size.height - FIELD_MARGIN);
  *area =
      (GdkRectangle){ (int) MAX (0, corner.x), (int) MAX (0, corner.y), size.width, size.height };
  return TRUE;
}
