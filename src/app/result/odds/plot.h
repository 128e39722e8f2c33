/* A small line chart, in the widget's CSS colour. A screen reader hears its points. */

#pragma once

#include <gtk/gtk.h>

typedef struct
{
  double x, y;
} TuttiPlotPoint;

#define TUTTI_TYPE_PLOT (tutti_plot_get_type ())
G_DECLARE_FINAL_TYPE (TuttiPlot, tutti_plot, TUTTI, PLOT, GtkWidget)

/* @points: (element-type TuttiPlotPoint): by rising x; it keeps a reference
 * @present: the x of the point to stress */
void tutti_plot_set (TuttiPlot *self, const char *title, GArray *points, double present);
