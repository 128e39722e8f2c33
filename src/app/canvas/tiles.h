/* What has been painted of the drawing, kept in squares, so that a change repaints only those that
 * it touches and panning repaints next to nothing. */

#pragma once

#include <gtk/gtk.h>

#include "diagram/geometry.h"

typedef struct
{
  double zoom;
  TuttiPoint offset; /* of the widget's corner from the drawing's origin, in whole pixels */
  int width, height;
  int scale;         /* device pixels for each pixel */
  gboolean software; /* whether GTK draws the window with Cairo */
} TuttiViewport;

/* Covers the clip of @cr, which is in the drawing's coordinates. */
typedef void (*TuttiTilePainter) (cairo_t *cr, gpointer data);

typedef struct _TuttiTiles TuttiTiles;

TuttiTiles *tutti_tiles_new (TuttiTilePainter painter, gpointer data);
void tutti_tiles_free (TuttiTiles *tiles);

/* @box: (nullable): in the drawing, or NULL for everything */
void tutti_tiles_damage (TuttiTiles *tiles, const TuttiBox *box);

/* Repaints damaged tiles for about @microseconds, and shows what was there before for the rest.
 * Returns: whether all is up to date */
gboolean tutti_tiles_snapshot (TuttiTiles *tiles, GtkSnapshot *snapshot, const TuttiViewport *view,
                               gint64 microseconds);
