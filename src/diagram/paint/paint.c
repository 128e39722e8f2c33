#include "diagram/paint/painter.h"
#include "diagram/route/curve.h"
#include "diagram/scene/text.h"

#define DIMMING 0.62

void
tutti_paint_set_colour (cairo_t *cr, TuttiColour colour, double alpha)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, alpha);
}

void
tutti_paint_trace_box (cairo_t *cr, TuttiBox box, double radius)
{
  radius = fmin (radius, fmin (box.width, box.height) / 2);

  TuttiBox core = tutti_box_grow (box, -radius);
  cairo_new_sub_path (cr);
  cairo_arc (cr, core.x + core.width, core.y, radius, -G_PI_2, 0);
  cairo_arc (cr, core.x + core.width, core.y + core.height, radius, 0, G_PI_2);
  cairo_arc (cr, core.x, core.y + core.height, radius, G_PI_2, G_PI);
  cairo_arc (cr, core.x, core.y, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
tutti_paint_fill_box (cairo_t *cr, TuttiBox box, double radius, TuttiColour colour, double alpha)
{
  tutti_paint_trace_box (cr, box, radius);
  tutti_paint_set_colour (cr, colour, alpha);
  cairo_fill (cr);
}

TuttiBox
tutti_paint_get_clip (cairo_t *cr)
{
  double left = 0;
  double top = 0;
  double right = 0;
  double bottom = 0;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  return (TuttiBox){ left, top, right - left, bottom - top };
}

double
tutti_paint_set_dashes (cairo_t *cr, TuttiStatus status)
{
  static const double dashed[] = { 5.5, 5 };
  static const double dotted[] = { 0.01, 4.6 };
  static const double chained[] = { 8, 4, 0.01, 4 };

  switch (status)
    {
    case TUTTI_STATUS_PARTIAL:
      cairo_set_dash (cr, dashed, G_N_ELEMENTS (dashed), 0);
      return 1.2;
    case TUTTI_STATUS_LOST:
      cairo_set_dash (cr, dotted, G_N_ELEMENTS (dotted), 0);
      return 1.6;
    case TUTTI_STATUS_UNDECIDED:
      cairo_set_dash (cr, chained, G_N_ELEMENTS (chained), 0);
      return 1;
    default:
      cairo_set_dash (cr, NULL, 0, 0);
      return status == TUTTI_STATUS_UNREACHABLE ? 0.45 : 1;
    }
}

void
tutti_paint_arrowhead (cairo_t *cr, TuttiPoint base, TuttiPoint tip, double scale)
{
  TuttiPoint ahead = tutti_point_direction (base, tip);
  TuttiPoint left = tutti_point_left (ahead);
  TuttiPoint notch = tutti_point_step (tip, ahead, -TUTTI_ARROW_LENGTH * scale);
  TuttiPoint back = tutti_point_step (notch, ahead, -1.6 * scale);
  double width = 4.2 * scale;

  cairo_move_to (cr, tip.x, tip.y);
  cairo_line_to (cr, back.x + left.x * width, back.y + left.y * width);
  cairo_line_to (cr, notch.x, notch.y);
  cairo_line_to (cr, back.x - left.x * width, back.y - left.y * width);
  cairo_close_path (cr);
  cairo_fill (cr);
}

void
tutti_paint_arrow (cairo_t *cr, TuttiPoint from, TuttiPoint tip, TuttiColour colour)
{
  TuttiPoint base = tutti_point_step (tip, tutti_point_direction (tip, from), TUTTI_ARROW_LENGTH);

  cairo_save (cr);
  tutti_paint_set_colour (cr, colour, 1);
  cairo_set_line_width (cr, 1.6);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, base.x, base.y);
  cairo_stroke (cr);
  tutti_paint_arrowhead (cr, base, tip, 1);
  cairo_restore (cr);
}

TuttiColour
tutti_painter_shade (const TuttiPainter *painter, TuttiColour colour, TuttiEmphasis emphasis)
{
  if (emphasis & TUTTI_EMPHASIS_ADDED)
    return painter->palette->good;
  if (emphasis & TUTTI_EMPHASIS_REMOVED)
    return painter->palette->lost;
  if (emphasis == TUTTI_EMPHASIS_DIMMED)
    return tutti_colour_mix (colour, painter->palette->paper, DIMMING);
  return colour;
}

double
tutti_painter_get_glow (const TuttiPainter *painter, TuttiEmphasis emphasis, TuttiColour *colour)
{
  *colour = painter->palette->accent;
  if (emphasis & (TUTTI_EMPHASIS_FAILING | TUTTI_EMPHASIS_REMOVED))
    *colour = painter->palette->lost;
  else if (emphasis & TUTTI_EMPHASIS_ADDED)
    *colour = painter->palette->good;

  if (emphasis & ~(TUTTI_EMPHASIS_HOVERED | TUTTI_EMPHASIS_DIMMED))
    return 0.24;
  return emphasis & TUTTI_EMPHASIS_HOVERED ? 0.13 : 0;
}

void
tutti_painter_paint_badge (const TuttiPainter *painter, TuttiMark mark, TuttiPoint centre,
                           TuttiColour colour)
{
  tutti_paint_fill_box (painter->cr, tutti_box_around (centre, 16, 16), 8, painter->palette->paper,
                        1);
  tutti_paint_mark (painter->cr, mark, centre, 10.5, colour);
}

void
tutti_paint_tinted_scene (cairo_t *cr, const TuttiScene *scene, const TuttiPaintStyle *style,
                          guint tint)
{
  g_return_if_fail (scene->laid_out);

  TuttiPainter painter = {
    cr, scene, style, style->palette, tutti_paint_get_clip (cr), tint, !tutti_text_is_legible (cr),
  };

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_set_line_cap (cr, painter.distant ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, painter.distant ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
  if (painter.distant)
    cairo_set_tolerance (cr, 0.4);

  for (guint i = 0; i < scene->edges->len; i++)
    if (tutti_box_overlaps (tutti_scene_edge (scene, i)->bounds, painter.clip))
      tutti_painter_paint_line (&painter, tutti_scene_edge (scene, i));
  for (guint i = 0; i < scene->n_states; i++)
    tutti_painter_paint_state (&painter, i);
  for (guint i = 0; !painter.distant && i < scene->edges->len; i++)
    if (tutti_box_overlaps (tutti_scene_edge (scene, i)->bounds, painter.clip))
      tutti_painter_paint_labels (&painter, tutti_scene_edge (scene, i));
  cairo_restore (cr);
}

void
tutti_paint_scene (cairo_t *cr, const TuttiScene *scene, const TuttiPaintStyle *style)
{
  tutti_paint_tinted_scene (cr, scene, style, TUTTI_NONE);
}
