/* Painting the lines of transitions, and their labels. */

#include "diagram/paint/painter.h"
#include "diagram/scene/wording.h"

/* A line has these only if all its transitions do, and the other kinds if any does. */
#define UNANIMOUS (TUTTI_EMPHASIS_DIMMED | TUTTI_EMPHASIS_ADDED | TUTTI_EMPHASIS_REMOVED)
#define STRONG                                                                                     \
  (TUTTI_EMPHASIS_SELECTED | TUTTI_EMPHASIS_LIT | TUTTI_EMPHASIS_CURRENT | TUTTI_EMPHASIS_FAILING  \
   | TUTTI_EMPHASIS_ADDED)

static TuttiEmphasis
combine_emphasis (const TuttiPainter *painter, guint first_label, guint n_labels)
{
  const TuttiPaintStyle *style = painter->style;
  guint any = 0;
  guint all = UNANIMOUS;

  if (style->label_emphasis == NULL)
    return TUTTI_EMPHASIS_NONE;

  for (guint i = first_label; i < first_label + n_labels; i++)
    {
      TuttiEmphasis emphasis = style->label_emphasis (
          painter->scene, tutti_scene_label (painter->scene, i), style->data);
      any |= emphasis;
      all &= emphasis;
    }
  return (any & ~UNANIMOUS) | all;
}

static TuttiEmphasis
get_edge_emphasis (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  if (edge->kind == TUTTI_EDGE_STEM)
    return combine_emphasis (painter, edge->first_label + 1, edge->n_outcomes);
  return combine_emphasis (painter, edge->first_label, edge->n_labels);
}

static gboolean
is_plain (const TuttiLabel *label)
{
  return label->status == TUTTI_STATUS_KEPT && label->colour == TUTTI_NONE && !label->commitment;
}

static void
trace_edge (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  const TuttiPoint *p = tutti_scene_edge_points (painter->scene, edge);

  cairo_move_to (painter->cr, p[0].x, p[0].y);
  for (guint i = 1; i + 2 < edge->n_points; i += 3)
    cairo_curve_to (painter->cr, p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x, p[i + 2].y);
}

/* The bounds of a long slanted line cover much that the line does not. */
static gboolean
may_be_visible (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  const TuttiPoint *points = tutti_scene_edge_points (painter->scene, edge);
  double stray = 0;

  for (guint i = 1; i < edge->n_points; i++)
    stray = fmax (stray, tutti_point_distance (
                             points[i], tutti_segment_nearest (edge->start, edge->tip, points[i])));
  return tutti_box_meets_segment (tutti_box_grow (painter->clip, stray + 8), edge->start,
                                  edge->tip);
}

static void
paint_end (const TuttiPainter *painter, const TuttiSceneEdge *edge, double scale)
{
  const TuttiSceneNode *node = tutti_scene_node (painter->scene, edge->to);

  if (node->junction)
    {
      tutti_paint_trace_box (painter->cr, node->box, node->radius);
      cairo_fill (painter->cr);
    }
  else
    tutti_paint_arrowhead (painter->cr,
                           tutti_scene_edge_points (painter->scene, edge)[edge->n_points - 1],
                           edge->tip, scale);
}

void
tutti_painter_paint_line (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  if (!may_be_visible (painter, edge))
    return;

  cairo_t *cr = painter->cr;
  const TuttiLabel *label = tutti_scene_label (painter->scene, edge->first_label);
  TuttiEmphasis emphasis = get_edge_emphasis (painter, edge);
  TuttiColour colour = tutti_label_get_colour (label, painter->palette);
  TuttiColour glow;
  double opacity = tutti_painter_get_glow (painter, emphasis, &glow);

  if (opacity > 0)
    {
      trace_edge (painter, edge);
      tutti_paint_set_colour (cr, glow, opacity);
      cairo_set_line_width (cr, 8);
      cairo_stroke (cr);
    }

  if ((emphasis & STRONG) && is_plain (label))
    colour = glow;
  TuttiStatus look = emphasis & TUTTI_EMPHASIS_REMOVED ? TUTTI_STATUS_LOST : label->status;
  double width = painter->distant ? 1.5 : tutti_paint_set_dashes (cr, look);

  trace_edge (painter, edge);
  tutti_paint_set_colour (cr, tutti_painter_shade (painter, colour, emphasis), 1);
  cairo_set_line_width (cr, painter->palette->line_width * width + (emphasis & STRONG ? 0.6 : 0));
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
  if (!painter->distant)
    paint_end (painter, edge, emphasis & STRONG ? 1.12 : 1);
}

static TuttiColour
get_part_colour (const TuttiPalette *palette, const TuttiLabel *label, const TuttiLabelPart *part)
{
  if (part->kind == TUTTI_PART_ASIDE)
    return palette->faint;
  if (is_plain (label) || (part->kind == TUTTI_PART_ACTION && label->colour != TUTTI_NONE))
    return palette->ink;
  return tutti_label_get_colour (label, palette);
}

static void
strike_through (cairo_t *cr, TuttiPoint left, double width, TuttiColour colour)
{
  tutti_paint_set_colour (cr, colour, 0.85);
  cairo_rectangle (cr, left.x - 1, left.y + 0.6, width + 2, 1);
  cairo_fill (cr);
}

static void
paint_words (const TuttiPainter *painter, const TuttiLabel *label, TuttiEmphasis emphasis)
{
  TuttiLabelPart parts[TUTTI_MAX_LABEL_PARTS];
  guint n = tutti_label_split (label, parts);
  TuttiPoint left = { label->box.x, tutti_box_centre (label->box).y };
  gboolean struck = label->status == TUTTI_STATUS_LOST || (emphasis & TUTTI_EMPHASIS_REMOVED);

  for (const TuttiLabelPart *part = parts; part < parts + n; part++)
    {
      TuttiColour colour =
          tutti_painter_shade (painter, get_part_colour (painter->palette, label, part), emphasis);
      double width = TUTTI_MARK_SIZE;

      if (part->kind == TUTTI_PART_MARK)
        tutti_paint_mark (painter->cr, part->mark, (TuttiPoint){ left.x + width / 2, left.y + 0.4 },
                          width, colour);
      else
        width = tutti_text_paint_from (painter->cr, part->text, part->font, left, colour);
      if (struck && part->kind == TUTTI_PART_ACTION)
        strike_through (painter->cr, left, width, colour);
      left.x += width + TUTTI_PART_GAP;
    }
}

static void
paint_change (const TuttiPainter *painter, TuttiEmphasis emphasis, TuttiPoint centre)
{
  if (emphasis & TUTTI_EMPHASIS_ADDED)
    tutti_painter_paint_badge (painter, TUTTI_MARK_ADDED, centre, painter->palette->good);
  else if (emphasis & TUTTI_EMPHASIS_REMOVED)
    tutti_painter_paint_badge (painter, TUTTI_MARK_REMOVED, centre, painter->palette->lost);
}

static void
paint_label (const TuttiPainter *painter, const TuttiLabel *label, TuttiEmphasis emphasis,
             gboolean crowded)
{
  cairo_t *cr = painter->cr;
  TuttiBox plate = { label->box.x - 3, label->box.y, label->box.width + 6, label->box.height };
  TuttiColour glow;
  double opacity = tutti_painter_get_glow (painter, emphasis, &glow);

  if (opacity > 0 || crowded)
    {
      tutti_paint_fill_box (cr, plate, 5,
                            tutti_colour_mix (painter->palette->paper, glow, opacity * 0.7),
                            opacity > 0 ? 1 : 0.85);
    }
  if (emphasis & (TUTTI_EMPHASIS_SELECTED | TUTTI_EMPHASIS_CURRENT | TUTTI_EMPHASIS_FAILING))
    {
      tutti_paint_trace_box (cr, plate, 5);
      tutti_paint_set_colour (cr, glow, 1);
      cairo_set_line_width (cr, 1);
      cairo_stroke (cr);
    }

  paint_words (painter, label, emphasis);
  paint_change (painter, emphasis, (TuttiPoint){ plate.x - 8, tutti_box_centre (plate).y });
}

static void
paint_leader (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  TuttiBox box = tutti_scene_label (painter->scene, edge->first_label)->box;
  cairo_t *cr = painter->cr;

  tutti_paint_fill_box (cr, tutti_box_around (edge->anchor, 4, 4), 2, painter->palette->faint, 1);
  cairo_set_line_width (cr, 0.7);
  cairo_set_dash (cr, NULL, 0, 0);
  cairo_move_to (cr, edge->anchor.x, edge->anchor.y);
  cairo_line_to (cr, CLAMP (edge->anchor.x, box.x, box.x + box.width),
                 CLAMP (edge->anchor.y, box.y, box.y + box.height));
  cairo_stroke (cr);
}

void
tutti_painter_paint_labels (const TuttiPainter *painter, const TuttiSceneEdge *edge)
{
  if (edge->kind == TUTTI_EDGE_OUTCOME)
    {
      /* It has no label of its own, so a change to it alone is marked on its line. */
      paint_change (painter, get_edge_emphasis (painter, edge), edge->via);
      return;
    }

  if (edge->led)
    paint_leader (painter, edge);
  for (guint i = edge->first_label; i < edge->first_label + edge->n_labels; i++)
    {
      const TuttiLabel *label = tutti_scene_label (painter->scene, i);

      if (tutti_box_overlaps (tutti_box_grow (label->box, 20), painter->clip))
        paint_label (painter, label,
                     edge->kind == TUTTI_EDGE_STEM ? get_edge_emphasis (painter, edge)
                                                   : combine_emphasis (painter, i, 1),
                     edge->crowded);
    }
}
