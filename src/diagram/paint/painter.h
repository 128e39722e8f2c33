/* What the parts of the painter share. */

#pragma once

#include "diagram/paint.h"

typedef struct
{
  cairo_t *cr;
  const TuttiScene *scene;
  const TuttiPaintStyle *style;
  const TuttiPalette *palette;
  TuttiBox clip;
  guint tint;       /* the behavior whose colour the states wear, or TUTTI_NONE */
  gboolean distant; /* zoomed out too far for text and fine detail */
} TuttiPainter;

/* Like tutti_paint_scene(), with states in the colour of the behavior @tint. */
void tutti_paint_tinted_scene (cairo_t *cr, const TuttiScene *scene, const TuttiPaintStyle *style,
                               guint tint);

/* Sets the dashes that go with a status. Returns: the share of the usual line width */
double tutti_paint_set_dashes (cairo_t *cr, TuttiStatus status);

/* Fills an arrowhead that points from @base to @tip. */
void tutti_paint_arrowhead (cairo_t *cr, TuttiPoint base, TuttiPoint tip, double scale);

/* Returns: @colour as it looks under @emphasis: changed by a preview, or dimmed */
TuttiColour tutti_painter_shade (const TuttiPainter *painter, TuttiColour colour,
                                 TuttiEmphasis emphasis);

/* Returns: the opacity of the glow that @emphasis puts behind a thing, 0 for none, in @colour */
double tutti_painter_get_glow (const TuttiPainter *painter, TuttiEmphasis emphasis,
                               TuttiColour *colour);

/* Paints a mark on a small disc, so that it can sit on an outline. */
void tutti_painter_paint_badge (const TuttiPainter *painter, TuttiMark mark, TuttiPoint centre,
                                TuttiColour colour);

void tutti_painter_paint_line (const TuttiPainter *painter, const TuttiSceneEdge *edge);
void tutti_painter_paint_labels (const TuttiPainter *painter, const TuttiSceneEdge *edge);
void tutti_painter_paint_state (const TuttiPainter *painter, guint index);
