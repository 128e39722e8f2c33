/* A window onto a drawing, which zooms and pans: the board has one, and the result pane's picture
 * is one. It knows nothing of what it shows.
 *
 * Signals:
 *   paint (cairo_t *): paint the clip, in the drawing's coordinates; the result is kept.
 *   decorate (GtkSnapshot *): add what changes from frame to frame, in the widget's coordinates.
 *   resized (), moved (): the size changed; the zoom or the scroll position did.
 *   pointed (): the pointer came, moved or left. */

#pragma once

#include <gtk/gtk.h>

#include "app/canvas/tiles.h"

#define TUTTI_MIN_ZOOM 0.005
#define TUTTI_MAX_ZOOM 4.0

#define TUTTI_TYPE_CANVAS (tutti_canvas_get_type ())
G_DECLARE_FINAL_TYPE (TuttiCanvas, tutti_canvas, TUTTI, CANVAS, GtkWidget)

/* It is open, so that it can be derived from. */
struct _TuttiCanvas
{
  GtkWidget parent_instance;

  /* To read */
  double zoom;
  gboolean fitted;    /* and neither zoomed nor panned since */
  TuttiPoint pointer; /* in the widget */
  gboolean has_pointer;
  GtkGesture *pan; /* a drag, with the middle button at first */
  gboolean panning;

  /* To set */
  double controls_height; /* of what floats over the lower edge */
  gboolean hurry;         /* it would rather be a few frames out of date than miss one */

  /* Private */
  TuttiBox extent;
  TuttiPoint offset;             /* not rounded, so that many small zooms do not drift */
  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  gboolean adjusting;
  TuttiPoint last_pan;
  double zoom_before_pinch;
  TuttiTiles *tiles;
  guint catch_up;
};

/* Says how much of the drawing is in use, which is what can be scrolled to. */
void tutti_canvas_set_extent (TuttiCanvas *self, TuttiBox extent);

/* @box: (nullable): in the drawing, or NULL for everything */
void tutti_canvas_damage (TuttiCanvas *self, const TuttiBox *box);

TuttiPoint tutti_canvas_to_drawing (TuttiCanvas *self, TuttiPoint point);
TuttiBox tutti_canvas_to_widget (TuttiCanvas *self, TuttiBox box);

/* Returns: (transfer full) (nullable): a context in the drawing's coordinates, to paint over @box
 */
cairo_t *tutti_canvas_append_cairo (TuttiCanvas *self, GtkSnapshot *snapshot, TuttiBox box);

/* Returns: the part of the widget that is clear of its margins and controls */
TuttiBox tutti_canvas_get_room (TuttiCanvas *self);

/* @still: (nullable): the point of the widget that does not move, or NULL for its centre */
void tutti_canvas_zoom (TuttiCanvas *self, double zoom, const TuttiPoint *still);
void tutti_canvas_scroll (TuttiCanvas *self, double dx, double dy);

/* Scrolls as little as it takes to show @box, or its top left corner if it is too large. */
void tutti_canvas_show (TuttiCanvas *self, TuttiBox box);

/* Zooms as far in as shows all of @box, up to 100%, and centres it. */
void tutti_canvas_frame (TuttiCanvas *self, TuttiBox box);

/* Returns: the zoom at which @box just fills the room */
double tutti_canvas_get_fitting_zoom (TuttiCanvas *self, TuttiBox box);

/* These two leave it fitted. The first shows the whole extent from the top, up to 100%. The second
 * centres the extent or, if that is too large at @zoom, the part around @interest. */
void tutti_canvas_fit (TuttiCanvas *self);
void tutti_canvas_aim (TuttiCanvas *self, double zoom, TuttiPoint interest);
