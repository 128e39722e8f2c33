#include "config.h"

#include "diagram/frame.h"

#include <glib/gi18n.h>

#include "diagram/paint/notes.h"
#include "diagram/paint/painter.h"
#include "diagram/scene/text.h"

#define RADIUS 12.0
#define ICON_ROOM 34.0
#define EXPANDER_ROOM 36.0
#define WORD_GAP 8.0
#define BADGE_PADDING 7.0
#define LEAST_WIDTH 220.0
#define LEAST_BODY_HEIGHT 110.0
#define MAX_NAME_CHARACTERS 80

const char *
tutti_role_get_word (TuttiRole role)
{
  if (role == TUTTI_ROLE_TARGET)
    return C_ ("role", "target");
  return role == TUTTI_ROLE_ENVIRONMENT ? C_ ("role", "environment") : C_ ("role", "device");
}

static const char *
get_hint (void)
{
  return _ ("Double-click to add the first state");
}

static char *
dup_name (const TuttiMachine *machine)
{
  return tutti_text_dup_tidy (machine->name, MAX_NAME_CHARACTERS);
}

/* Returns: (transfer full) (nullable) */
static char *
dup_copies (const TuttiMachine *machine)
{
  return machine->copies > 1 ? g_strdup_printf ("×%u", machine->copies) : NULL;
}

static const char *
get_subtitle (const TuttiMachine *machine)
{
  return machine->locked && machine->role == TUTTI_ROLE_BEHAVIOR
             ? _ ("locked device")
             : tutti_role_get_word (machine->role);
}

static double
measure_title (const TuttiMachine *machine)
{
  g_autofree char *name = dup_name (machine);
  g_autofree char *copies = dup_copies (machine);
  double width = ICON_ROOM + tutti_text_measure (name, TUTTI_FONT_TITLE) + WORD_GAP
                 + tutti_text_measure (get_subtitle (machine), TUTTI_FONT_SMALL) + EXPANDER_ROOM;

  if (copies != NULL)
    width += tutti_text_measure (copies, TUTTI_FONT_NAME) + 2 * BADGE_PADDING + WORD_GAP;
  return width;
}

TuttiFrame *
tutti_frame_new (const TuttiMachine *machine, guint colour, const TuttiMarks *marks)
{
  TuttiFrame *frame = g_new0 (TuttiFrame, 1);

  frame->machine = tutti_machine_ref (machine);
  frame->scene = tutti_scene_new_for_machine (machine, marks);
  frame->colour = colour;
  frame->least_width = fmax (LEAST_WIDTH, measure_title (machine));
  frame->least_height = TUTTI_FRAME_TITLE_HEIGHT;

  if (!machine->collapsed)
    {
      TuttiBox body = frame->scene->bounds;

      if (machine->states->len == 0)
        body = (TuttiBox){ 0, 0, tutti_text_measure (get_hint (), TUTTI_FONT_LABEL) + 80, 110 };
      body = tutti_box_grow (body, TUTTI_FRAME_PADDING);
      frame->least_width = fmax (frame->least_width, body.width);
      frame->least_height += fmax (LEAST_BODY_HEIGHT, body.height);
      frame->notes = tutti_notes_new (machine, frame->least_width);
      frame->least_height += tutti_frame_measure_notes (frame);
    }
  frame->least_width = ceil (frame->least_width);
  frame->least_height = ceil (frame->least_height);
  tutti_frame_set_box (frame, (TuttiBox){ 0 });
  return frame;
}

void
tutti_frame_free (TuttiFrame *frame)
{
  tutti_machine_unref (frame->machine);
  tutti_scene_unref (frame->scene);
  g_clear_pointer (&frame->notes, g_array_unref);
  g_free (frame);
}

static TuttiBox
get_body (const TuttiFrame *frame)
{
  return (TuttiBox){ frame->box.x, frame->box.y + TUTTI_FRAME_TITLE_HEIGHT, frame->box.width,
                     frame->box.height - TUTTI_FRAME_TITLE_HEIGHT
                         - tutti_frame_measure_notes (frame) };
}

void
tutti_frame_set_box (TuttiFrame *frame, TuttiBox box)
{
  box.width = MAX (box.width, frame->least_width);
  box.height =
      frame->machine->collapsed ? frame->least_height : MAX (box.height, frame->least_height);
  frame->box = box;

  TuttiPoint origin = tutti_point_subtract (tutti_box_centre (get_body (frame)),
                                            tutti_box_centre (frame->scene->bounds));
  frame->origin = (TuttiPoint){ round (origin.x), round (origin.y) };
}

void
tutti_frame_pin (TuttiFrame *frame, TuttiPoint origin, TuttiBox box)
{
  tutti_frame_set_box (frame, box);
  frame->origin = origin;
  if (frame->machine->collapsed || frame->scene->n_states == 0)
    return;

  TuttiBox needed =
      tutti_box_grow (tutti_box_move (frame->scene->bounds, origin), TUTTI_FRAME_PADDING);
  needed.y -= TUTTI_FRAME_TITLE_HEIGHT;
  needed.height += TUTTI_FRAME_TITLE_HEIGHT + tutti_frame_measure_notes (frame);
  frame->box = tutti_box_union (box, needed);
  frame->box.width = MAX (frame->box.width, frame->least_width);
}

TuttiFrameHit
tutti_frame_hit (const TuttiFrame *frame, TuttiPoint point)
{
  if (!tutti_box_contains (frame->box, point))
    return TUTTI_FRAME_HIT_NOTHING;
  if (tutti_frame_pick_note (frame, point).machine != TUTTI_NONE)
    return TUTTI_FRAME_HIT_NOTE;
  if (point.y > frame->box.y + TUTTI_FRAME_TITLE_HEIGHT)
    return TUTTI_FRAME_HIT_BODY;
  return point.x >= frame->box.x + frame->box.width - EXPANDER_ROOM ? TUTTI_FRAME_HIT_EXPANDER
                                                                    : TUTTI_FRAME_HIT_TITLE;
}

TuttiBox
tutti_frame_get_name_box (const TuttiFrame *frame)
{
  g_autofree char *name = dup_name (frame->machine);

  return (TuttiBox){ frame->box.x + ICON_ROOM,
                     frame->box.y + (TUTTI_FRAME_TITLE_HEIGHT - TUTTI_LINE_HEIGHT) / 2,
                     tutti_text_measure (name, TUTTI_FONT_TITLE), TUTTI_LINE_HEIGHT };
}

/* A bull's-eye for a target, a square for a device, waves for the environment. */
static void
paint_role_icon (cairo_t *cr, TuttiRole role, TuttiPoint centre, TuttiColour colour)
{
  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  tutti_paint_set_colour (cr, colour, 1);
  cairo_set_line_width (cr, 1.6);
  if (role == TUTTI_ROLE_TARGET)
    {
      cairo_arc (cr, 0, 0, 6, 0, 2 * G_PI);
      cairo_stroke (cr);
      cairo_arc (cr, 0, 0, 2.6, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  else if (role == TUTTI_ROLE_ENVIRONMENT)
    {
      for (int row = -1; row <= 1; row++)
        {
          cairo_move_to (cr, -6.5, 4.2 * row);
          cairo_rel_curve_to (cr, 5, -5, 8, 5, 13, 0);
        }
      cairo_stroke (cr);
    }
  else
    {
      tutti_paint_trace_box (cr, (TuttiBox){ -5.5, -5.5, 11, 11 }, 3);
      cairo_fill (cr);
    }
  cairo_restore (cr);
}

static void
paint_chevron (cairo_t *cr, TuttiPoint centre, gboolean collapsed, TuttiColour colour)
{
  double rise = collapsed ? 2.2 : -2.2;

  tutti_paint_set_colour (cr, colour, 1);
  cairo_set_line_width (cr, 1.6);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_move_to (cr, centre.x - 4.5, centre.y - rise);
  cairo_line_to (cr, centre.x, centre.y + rise);
  cairo_line_to (cr, centre.x + 4.5, centre.y - rise);
  cairo_stroke (cr);
}

static void
paint_title (cairo_t *cr, const TuttiFrame *frame, const TuttiPalette *palette, TuttiColour colour,
             gboolean editable)
{
  const TuttiMachine *machine = frame->machine;
  g_autofree char *name = dup_name (machine);
  g_autofree char *copies = dup_copies (machine);
  TuttiPoint at = { frame->box.x + ICON_ROOM, frame->box.y + TUTTI_FRAME_TITLE_HEIGHT / 2 };

  paint_role_icon (cr, machine->role, (TuttiPoint){ frame->box.x + 19, at.y }, colour);
  at.x += tutti_text_paint_from (cr, name, TUTTI_FONT_TITLE, at, palette->ink) + WORD_GAP;
  if (copies != NULL)
    {
      TuttiBox badge = { at.x, at.y - 10,
                         tutti_text_measure (copies, TUTTI_FONT_NAME) + 2 * BADGE_PADDING, 20 };

      tutti_paint_fill_box (cr, badge, 10, colour, 1);
      tutti_text_paint (cr, copies, TUTTI_FONT_NAME, tutti_box_centre (badge), palette->paper);
      at.x += badge.width + WORD_GAP;
    }
  tutti_text_paint_from (cr, get_subtitle (machine), TUTTI_FONT_SMALL,
                         (TuttiPoint){ at.x, at.y + 0.8 }, palette->faint);
  if (editable)
    paint_chevron (cr, (TuttiPoint){ frame->box.x + frame->box.width - EXPANDER_ROOM / 2, at.y },
                   machine->collapsed, palette->faint);
}

static void
paint_card (const TuttiPainter *painter, const TuttiFrame *frame, TuttiColour colour,
            TuttiEmphasis emphasis)
{
  cairo_t *cr = painter->cr;
  const TuttiPalette *palette = painter->palette;
  TuttiBox box = frame->box;
  TuttiColour glow;
  double opacity = tutti_painter_get_glow (painter, emphasis, &glow);

  tutti_paint_fill_box (cr, box, RADIUS, palette->paper, 1);

  cairo_save (cr);
  cairo_rectangle (cr, box.x, box.y, box.width, TUTTI_FRAME_TITLE_HEIGHT);
  cairo_clip (cr);
  tutti_paint_fill_box (cr, box, RADIUS, tutti_colour_mix (palette->paper, colour, 0.075), 1);
  cairo_restore (cr);

  double width = opacity > 0.2 ? 2 : 1;
  tutti_paint_trace_box (cr, tutti_box_grow (box, -width / 2), RADIUS - width / 2);
  tutti_paint_set_colour (cr, tutti_colour_mix (palette->border, glow, fmin (opacity * 4, 1)), 1);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

void
tutti_paint_frame (cairo_t *cr, const TuttiFrame *frame, const TuttiPaintStyle *style,
                   TuttiEmphasis emphasis, gboolean editable)
{
  const TuttiPalette *palette = style->palette;
  TuttiPainter painter = { cr, frame->scene, style, palette, tutti_paint_get_clip (cr) };

  if (!tutti_box_overlaps (frame->box, painter.clip))
    return;

  TuttiColour colour = frame->colour != TUTTI_NONE
                           ? tutti_palette_get_device (palette, frame->colour)
                           : palette->line;
  cairo_save (cr);
  cairo_new_path (cr);
  paint_card (&painter, frame, colour, emphasis);
  if (tutti_text_is_legible (cr))
    paint_title (cr, frame, palette, colour, editable);

  if (!frame->machine->collapsed && frame->scene->n_states > 0)
    {
      cairo_save (cr);
      cairo_translate (cr, frame->origin.x, frame->origin.y);
      tutti_paint_tinted_scene (cr, frame->scene, style, frame->colour);
      cairo_restore (cr);
    }
  else if (!frame->machine->collapsed && editable)
    tutti_text_paint (cr, get_hint (), TUTTI_FONT_LABEL, tutti_box_centre (get_body (frame)),
                      palette->faint);
  tutti_paint_notes (cr, frame, palette);

  if (emphasis == TUTTI_EMPHASIS_DIMMED)
    {
      tutti_paint_fill_box (cr, frame->box, RADIUS, palette->board, 0.55);
    }
  cairo_restore (cr);
}
