/* The marks, each drawn in the square from (-1, -1) to (1, 1). */

#include "diagram/paint.h"

static void
trace_line (cairo_t *cr, double x1, double y1, double x2, double y2)
{
  cairo_move_to (cr, x1, y1);
  cairo_line_to (cr, x2, y2);
}

static void
draw_half_disc (cairo_t *cr)
{
  cairo_arc (cr, 0, 0, 0.9, G_PI_2, 3 * G_PI_2);
  cairo_fill (cr);
  cairo_set_line_width (cr, 0.25);
  cairo_arc (cr, 0, 0, 0.9, 0, 2 * G_PI);
  cairo_stroke (cr);
}

static void
draw_question (cairo_t *cr)
{
  cairo_set_line_width (cr, 0.3);
  cairo_arc (cr, 0, -0.42, 0.48, G_PI, 2.3 * G_PI);
  cairo_curve_to (cr, 0.1, 0.08, 0, 0.15, 0, 0.32);
  cairo_stroke (cr);
  cairo_arc (cr, 0, 0.86, 0.19, 0, 2 * G_PI);
  cairo_fill (cr);
}

static void
draw_diamond (cairo_t *cr)
{
  trace_line (cr, 0, -1, 0.9, 0);
  cairo_line_to (cr, 0, 1);
  cairo_line_to (cr, -0.9, 0);
  cairo_fill (cr);
}

static void
draw_star (cairo_t *cr)
{
  for (guint i = 0; i < 10; i++)
    {
      double radius = i % 2 == 0 ? 1.15 : 0.5;
      cairo_line_to (cr, radius * sin (i * G_PI / 5), 0.05 - radius * cos (i * G_PI / 5));
    }
  cairo_fill (cr);
}

static void
draw_cog (cairo_t *cr)
{
  cairo_arc (cr, 0, 0, 0.58, 0, 2 * G_PI);
  cairo_stroke (cr);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_width (cr, 0.48);
  for (guint i = 0; i < 6; i++)
    {
      trace_line (cr, 0, 0.6, 0, 1.12);
      cairo_rotate (cr, G_PI / 3);
    }
}

static void
draw_bolt (cairo_t *cr)
{
  trace_line (cr, 0.45, -1.25, -0.8, 0.25);
  cairo_line_to (cr, -0.1, 0.25);
  cairo_line_to (cr, -0.45, 1.25);
  cairo_line_to (cr, 0.8, -0.25);
  cairo_line_to (cr, 0.1, -0.25);
  cairo_fill (cr);
}

static void
draw_hourglass (cairo_t *cr)
{
  cairo_set_line_width (cr, 0.24);
  trace_line (cr, 0, 0, -0.7, 0.95);
  cairo_line_to (cr, 0.7, 0.95);
  cairo_close_path (cr);
  cairo_fill_preserve (cr);
  trace_line (cr, 0, 0, -0.7, -0.95);
  cairo_line_to (cr, 0.7, -0.95);
  cairo_close_path (cr);
}

static void
draw_rings (cairo_t *cr)
{
  cairo_set_line_width (cr, 0.24);
  cairo_arc (cr, -0.42, 0, 0.68, 0, 2 * G_PI);
  cairo_new_sub_path (cr);
  cairo_arc (cr, 0.42, 0, 0.68, 0, 2 * G_PI);
}

static void
draw_arrow (cairo_t *cr)
{
  cairo_set_line_width (cr, 0.24);
  trace_line (cr, -0.95, 0.1, 0.95, 0.1);
  trace_line (cr, 0.35, -0.5, 0.95, 0.1);
  cairo_line_to (cr, 0.35, 0.7);
}

static void
draw_mark (cairo_t *cr, TuttiMark mark)
{
  switch (mark)
    {
    case TUTTI_MARK_KEPT:
      trace_line (cr, -0.8, 0.1, -0.25, 0.65);
      cairo_line_to (cr, 0.8, -0.6);
      break;
    case TUTTI_MARK_LIMITED:
      draw_half_disc (cr);
      break;
    case TUTTI_MARK_LOST:
      trace_line (cr, -0.7, -0.7, 0.7, 0.7);
      trace_line (cr, -0.7, 0.7, 0.7, -0.7);
      break;
    case TUTTI_MARK_UNDECIDED:
      draw_question (cr);
      break;
    case TUTTI_MARK_COMMITMENT:
      draw_diamond (cr);
      break;
    case TUTTI_MARK_ESSENTIAL:
      draw_star (cr);
      break;
    case TUTTI_MARK_SERVED_BY:
      trace_line (cr, -0.45, -0.55, 0.6, 0.1);
      cairo_line_to (cr, -0.45, 0.75);
      cairo_fill (cr);
      break;
    case TUTTI_MARK_ADDED:
      trace_line (cr, 0, -0.8, 0, 0.8);
      trace_line (cr, -0.8, 0, 0.8, 0);
      break;
    case TUTTI_MARK_REMOVED:
      trace_line (cr, -0.8, 0, 0.8, 0);
      break;
    case TUTTI_MARK_CHORE:
      draw_cog (cr);
      break;
    case TUTTI_MARK_EVENT:
      draw_bolt (cr);
      break;
    case TUTTI_MARK_COMPLETION:
      draw_hourglass (cr);
      break;
    case TUTTI_MARK_TOGETHER:
      draw_rings (cr);
      break;
    case TUTTI_MARK_REPLY:
      draw_arrow (cr);
      break;
    default:
      break;
    }
  cairo_stroke (cr);
}

void
tutti_paint_mark (cairo_t *cr, TuttiMark mark, TuttiPoint centre, double size, TuttiColour colour)
{
  g_return_if_fail (size > 0);

  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_scale (cr, size / 2, size / 2);
  cairo_set_dash (cr, NULL, 0, 0);
  cairo_set_line_width (cr, 0.38);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  tutti_paint_set_colour (cr, colour, 1);
  draw_mark (cr, mark);
  cairo_restore (cr);
}
