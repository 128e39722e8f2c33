/* A window onto the board, which zooms and pans. It knows nothing of what it shows.
 *
 * Signals:
 *   paint (cairo_t *): paint the clip, in the board's coordinates; the result is kept.
 *   decorate (GtkSnapshot *): add what changes from frame to frame, in the widget's coordinates.
 *   resized (), moved (): the size changed; the zoom or the scroll position did.
 *   pointed (): the pointer came, moved or left. */

#pragma once

#include <gtk/gtk.h>

#include "diagram/geometry.h"

#define TUTTI_MIN_ZOOM 0.005
#define TUTTI_MAX_ZOOM 4.0

#define TUTTI_TYPE_CANVAS (tutti_canvas_get_type ())
G_DECLARE_FINAL_TYPE (TuttiCanvas, tutti_canvas, TUTTI, CANVAS, GtkWidget)

/* Says how much of the board is in use, which is what can be scrolled to. */
void tutti_canvas_set_extent (TuttiCanvas *self, TuttiBox extent);

/* @box: (nullable): on the board, or NULL for everything */
void tutti_canvas_damage (TuttiCanvas *self, const TuttiBox *box);

/* While in a hurry, the canvas would rather be a few frames out of date than miss one. */
void tutti_canvas_set_hurry (TuttiCanvas *self, gboolean hurry);

TuttiPoint tutti_canvas_to_board (TuttiCanvas *self, TuttiPoint point);
TuttiBox tutti_canvas_to_widget (TuttiCanvas *self, TuttiBox box);

/* Returns: (transfer full) (nullable): a context in the board's coordinates, to paint over @box */
cairo_t *tutti_canvas_append_cairo (TuttiCanvas *self, GtkSnapshot *snapshot, TuttiBox box);

/* Returns: the part of the widget that is clear of its margins and controls */
TuttiBox tutti_canvas_get_room (TuttiCanvas *self);

/* Finds the pointer in the widget's coordinates. Returns: FALSE if it is elsewhere */
gboolean tutti_canvas_get_pointer (TuttiCanvas *self, TuttiPoint *point);

double tutti_canvas_get_zoom (TuttiCanvas *self);

/* @still: (nullable): the point of the widget that does not move, or NULL for its centre */
void tutti_canvas_zoom (TuttiCanvas *self, double zoom, const TuttiPoint *still);
void tutti_canvas_scroll (TuttiCanvas *self, double dx, double dy);

/* Scrolls as little as it takes to show @box, or its top left corner if it is too large. */
void tutti_canvas_show (TuttiCanvas *self, TuttiBox box);

/* Zooms as far in as shows all of @box, up to 100%, and centres it. */
void tutti_canvas_frame (TuttiCanvas *self, TuttiBox box);

/* Shows the whole extent. The canvas counts as fitted until it is zoomed or panned. */
void tutti_canvas_fit (TuttiCanvas *self);
gboolean tutti_canvas_is_fitted (TuttiCanvas *self);
