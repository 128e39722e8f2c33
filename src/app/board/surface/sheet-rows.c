/* Where the frames of a sheet stand. */

#include "app/board/surface/sheet-private.h"

/* How far frames are stretched to fill the room. */
#define MAX_WIDENING 3.0
#define MAX_HEIGHTENING 1.5

/* How much of a frame's padding may be drawn on. */
#define SLACK (TUTTI_FRAME_PADDING - 8)

void
tutti_frame_pin_loosely (TuttiFrame *frame, TuttiPoint origin, TuttiBox box)
{
  tutti_frame_pin (frame, origin, tutti_box_grow (box, SLACK));
  frame->box = tutti_box_grow (frame->box, -SLACK);
  frame->box.width = MAX (frame->box.width, frame->least_width);
}

static double
stretch (double length, double factor)
{
  return floor ((length + TUTTI_FRAME_GAP) * factor) - TUTTI_FRAME_GAP;
}

void
tutti_sheet_choose_rows (TuttiSheet *self)
{
  TuttiBox all = tutti_frames_pack (self->frames, self->room_width / self->room_height);
  double shrink = MAX (1, MAX (all.width / self->room_width, all.height / self->room_height));
  double widening = MIN (MAX_WIDENING, (self->room_width * shrink + TUTTI_FRAME_GAP)
                                           / (all.width + TUTTI_FRAME_GAP));
  double heightening = MIN (MAX_HEIGHTENING, (self->room_height * shrink + TUTTI_FRAME_GAP)
                                                 / (all.height + TUTTI_FRAME_GAP));
  double row_y = -INFINITY;

  g_array_set_size (self->order, 0);
  for (guint i = 0; i < self->frames->len; i++)
    {
      TuttiFrame *frame = self->frames->pdata[i];
      Slot *slot = find_slot (self, frame->machine->id);
      slot->starts_row = frame->box.y != row_y;
      row_y = frame->box.y;
      tutti_frame_set_box (frame, (TuttiBox){ 0, 0, stretch (frame->box.width, widening),
                                              frame->machine->collapsed
                                                  ? frame->box.height
                                                  : stretch (frame->box.height, heightening) });
      slot->width = frame->box.width;
      slot->height = frame->box.height;
      slot->inset = frame->origin;
      g_array_append_val (self->order, frame->machine->id);
    }
}

/* Returns: the frame's box at (0, 0): as it was packed, and grown to hold what was drawn since */
static TuttiBox
measure (Slot *slot)
{
  TuttiFrame grown = *slot->built.frame;

  if (grown.machine->collapsed)
    return (TuttiBox){ 0, 0, MAX (slot->width, grown.least_width), grown.least_height };

  tutti_frame_pin_loosely (&grown, slot->inset, (TuttiBox){ 0, 0, slot->width, slot->height });
  slot->inset = tutti_point_subtract (slot->inset, (TuttiPoint){ grown.box.x, grown.box.y });
  return (TuttiBox){ 0, 0, grown.box.width, grown.box.height };
}

/* Returns: the index after the last frame of the row that starts at @first */
static guint
lay_row (TuttiSheet *self, guint first, double y, TuttiBox *boxes)
{
  double x = 0;
  double height = 0;
  guint end = first;

  for (; end < self->frames->len; end++)
    {
      Slot *slot = find_slot (self, ((TuttiFrame *) self->frames->pdata[end])->machine->id);
      if (end > first && slot->starts_row)
        break;
      boxes[end] = tutti_box_move (measure (slot), (TuttiPoint){ x, y });
      x += boxes[end].width + TUTTI_FRAME_GAP;
      height = MAX (height, boxes[end].height);
    }
  for (guint i = first; i < end; i++)
    if (!((TuttiFrame *) self->frames->pdata[i])->machine->collapsed)
      boxes[i].height = height;
  return end;
}

void
tutti_sheet_lay_out (TuttiSheet *self)
{
  g_autofree TuttiBox *boxes = g_new0 (TuttiBox, self->frames->len + 1);
  guint row_end = 0;

  self->bounds = (TuttiBox){ 0 };
  for (guint i = 0; i < self->frames->len; i++)
    {
      TuttiFrame *frame = self->frames->pdata[i];
      if (i == row_end)
        row_end = lay_row (self, i, i > 0 ? self->bounds.height + TUTTI_FRAME_GAP : 0, boxes);

      TuttiBox box = boxes[i];
      frame->origin = tutti_point_add (find_slot (self, frame->machine->id)->inset,
                                       (TuttiPoint){ box.x, box.y });
      if (box.x != frame->box.x || box.y != frame->box.y || box.width != frame->box.width
          || box.height != frame->box.height)
        {
          tutti_sheet_damage (self, frame);
          frame->box = box;
          tutti_sheet_damage (self, frame);
        }
      self->bounds = tutti_box_union (self->bounds, box);
    }
}
