/* Painting a state, with its ring, its text and its arrow. */

#include "diagram/paint/painter.h"
#include "diagram/scene/wording.h"

#define RING_INSET 3.5

/* How far from its box a state can paint: the initial arrow. */
#define REACH 32.0

typedef struct
{
  TuttiColour fill, outline, text;
  double line_width;
  TuttiEmphasis emphasis;
} Look;

static Look
choose_look (const TuttiPainter *painter, guint index)
{
  const TuttiPalette *palette = painter->palette;
  const TuttiPaintStyle *style = painter->style;
  const TuttiSceneNode *node = tutti_scene_node (painter->scene, index);
  Look look = { palette->state, palette->line, palette->ink, palette->line_width };

  if (style->node_emphasis != NULL)
    look.emphasis = style->node_emphasis (painter->scene, node, style->data);
  if (painter->tint != TUTTI_NONE)
    {
      look.outline = tutti_palette_get_device (palette, painter->tint);
      look.fill = tutti_colour_mix (palette->paper, look.outline, 0.09);
    }
  if (index == painter->scene->focus)
    look.line_width *= 2;

  if (look.emphasis & (TUTTI_EMPHASIS_SELECTED | TUTTI_EMPHASIS_LIT | TUTTI_EMPHASIS_CURRENT))
    {
      look.outline = palette->accent;
      look.fill = tutti_colour_mix (palette->paper, palette->accent, 0.13);
      look.line_width += look.emphasis & TUTTI_EMPHASIS_LIT ? 0.6 : 1.1;
    }

  /* Details keep their own colours, which need the light fill. */
  if ((look.emphasis & TUTTI_EMPHASIS_CURRENT) && node->n_details == 0 && node->hidden == 0)
    {
      look.fill = palette->accent;
      look.text = palette->paper;
    }

  look.fill = tutti_painter_shade (painter, look.fill, look.emphasis & TUTTI_EMPHASIS_DIMMED);
  look.outline = tutti_painter_shade (painter, look.outline, look.emphasis);
  look.text = tutti_painter_shade (painter, look.text, look.emphasis);
  return look;
}

static void
paint_detail (const TuttiPainter *painter, const TuttiDetail *detail, TuttiPoint centre,
              const Look *look)
{
  TuttiColour colour = detail->colour != TUTTI_NONE
                           ? tutti_palette_get_device (painter->palette, detail->colour)
                           : painter->palette->faint;
  TuttiPoint left = { centre.x - tutti_detail_measure (detail) / 2, centre.y };

  left.x += tutti_text_paint_from (painter->cr, detail->name, TUTTI_FONT_SMALL, left,
                                   tutti_painter_shade (painter, colour, look->emphasis));
  left.x += TUTTI_PART_GAP;
  if (detail->value != NULL)
    tutti_text_paint_from (painter->cr, detail->value, TUTTI_FONT_SMALL, left, look->text);
}

static void
paint_text (const TuttiPainter *painter, const TuttiSceneNode *node, const Look *look)
{
  const TuttiScene *scene = painter->scene;
  guint n_small = node->n_details + (node->hidden > 0 ? 1 : 0);
  TuttiPoint at = tutti_box_centre (node->box);

  at.y -= ((node->n_lines - 1) * TUTTI_LINE_HEIGHT + n_small * TUTTI_SMALL_LINE_HEIGHT) / 2;
  for (guint i = 0; i < node->n_lines; i++)
    {
      tutti_text_paint (painter->cr, scene->lines->pdata[node->first_line + i], TUTTI_FONT_NAME, at,
                        look->text);
      at.y += TUTTI_LINE_HEIGHT;
    }

  at.y -= (TUTTI_LINE_HEIGHT - TUTTI_SMALL_LINE_HEIGHT) / 2;
  for (guint i = 0; i < node->n_details; i++)
    {
      paint_detail (painter, tutti_scene_detail (scene, node->first_detail + i), at, look);
      at.y += TUTTI_SMALL_LINE_HEIGHT;
    }
  if (node->hidden > 0)
    {
      g_autofree char *hidden = tutti_node_describe_hidden (node);
      tutti_text_paint (painter->cr, hidden, TUTTI_FONT_SMALL, at,
                        tutti_painter_shade (painter, painter->palette->accent, look->emphasis));
    }
}

/* The outer ring of a final state is the right to stop, and wears its status. */
static void
paint_ring (const TuttiPainter *painter, const TuttiSceneNode *node, const Look *look)
{
  cairo_t *cr = painter->cr;
  TuttiColour colour = look->outline;

  if (node->stop != TUTTI_STATUS_KEPT)
    colour = tutti_painter_shade (painter, tutti_palette_get_status (painter->palette, node->stop),
                                  look->emphasis);
  tutti_paint_trace_box (cr, node->box, node->radius);
  tutti_paint_set_colour (cr, painter->palette->paper, 1);
  cairo_fill_preserve (cr);
  tutti_paint_set_colour (cr, colour, 1);
  cairo_set_line_width (cr, painter->palette->line_width * tutti_paint_set_dashes (cr, node->stop));
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

static void
paint_badge (const TuttiPainter *painter, const TuttiSceneNode *node, const Look *look)
{
  double inset = node->radius * (1 - G_SQRT2 / 2);
  TuttiPoint corner = { node->box.x + node->box.width - inset, node->box.y + inset };
  TuttiMark mark = tutti_mark_for_status (node->stop);

  if (look->emphasis & TUTTI_EMPHASIS_ADDED)
    mark = TUTTI_MARK_ADDED;
  else if (look->emphasis & TUTTI_EMPHASIS_REMOVED)
    mark = TUTTI_MARK_REMOVED;

  if (mark != TUTTI_MARK_NONE)
    tutti_painter_paint_badge (
        painter, mark, corner,
        tutti_painter_shade (painter, tutti_palette_get_status (painter->palette, node->stop),
                             look->emphasis));
}

void
tutti_painter_paint_state (const TuttiPainter *painter, guint index)
{
  const TuttiScene *scene = painter->scene;
  const TuttiSceneNode *node = tutti_scene_node (scene, index);
  cairo_t *cr = painter->cr;

  if (!tutti_box_overlaps (tutti_box_grow (node->box, REACH), painter->clip))
    return;

  Look look = choose_look (painter, index);
  TuttiColour glow;
  double opacity = tutti_painter_get_glow (painter, look.emphasis, &glow);
  if (opacity > 0)
    {
      tutti_paint_fill_box (cr, tutti_box_grow (node->box, 5.5), node->radius + 5.5, glow, opacity);
    }

  if (painter->distant)
    {
      tutti_paint_fill_box (cr, node->box, node->radius,
                            tutti_colour_mix (look.fill, look.outline, 0.45), 1);
      return;
    }

  double inset = node->final ? RING_INSET : 0;
  if (node->final)
    paint_ring (painter, node, &look);
  tutti_paint_trace_box (cr, tutti_box_grow (node->box, -inset), node->radius - inset);
  tutti_paint_set_colour (cr, look.fill, 1);
  cairo_fill_preserve (cr);
  tutti_paint_set_colour (cr, look.outline, 1);
  cairo_set_line_width (cr, look.line_width);
  cairo_stroke (cr);

  if (index == scene->initial)
    tutti_paint_arrow (cr, scene->initial_tail, scene->initial_tip,
                       tutti_painter_shade (painter, painter->palette->line, look.emphasis));
  paint_text (painter, node, &look);
  paint_badge (painter, node, &look);
}
