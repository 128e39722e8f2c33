#include "config.h"

#include "app/result/odds/plot.h"

#include <glib/gi18n.h>

#include "analysis/odds/summary.h"
#include "app/widget-helpers.h"

/* Room around the curve for the title and the numbers, in lines of text. */
#define MARGIN_LEFT 3.2
#define MARGIN_RIGHT 1.5
#define MARGIN_TOP 1.7
#define MARGIN_BOTTOM 1.4

struct _TuttiPlot
{
  GtkWidget parent_instance;

  char *title;
  GArray *points;
  double present;
  TuttiPlotPoint least, most;
};

G_DEFINE_FINAL_TYPE (TuttiPlot, tutti_plot, GTK_TYPE_WIDGET)

typedef struct
{
  cairo_t *cr;
  PangoLayout *layout;
  double left, right, top, bottom;
} Canvas;

static TuttiPlotPoint
get_point (TuttiPlot *self, guint index)
{
  return g_array_index (self->points, TuttiPlotPoint, index);
}

static double
scale (double number, double least, double most, double from, double to)
{
  return most > least ? from + (to - from) * (number - least) / (most - least) : from;
}

static TuttiPlotPoint
locate (TuttiPlot *self, const Canvas *canvas, TuttiPlotPoint point)
{
  return (TuttiPlotPoint){
    scale (point.x, self->least.x, self->most.x, canvas->left, canvas->right),
    scale (point.y, self->least.y, self->most.y, canvas->bottom, canvas->top),
  };
}

/* @anchor: the point of the text, in fractions of its size, that comes to lie at (@x, @y) */
static void
draw_text (const Canvas *canvas, const char *text, double x, double y, TuttiPlotPoint anchor)
{
  int width = 0, height = 0;

  pango_layout_set_text (canvas->layout, text, -1);
  pango_layout_get_pixel_size (canvas->layout, &width, &height);
  cairo_move_to (canvas->cr, MAX (x - anchor.x * width, 0), y - anchor.y * height);
  pango_cairo_show_layout (canvas->cr, canvas->layout);
  cairo_new_path (canvas->cr);
}

static void
draw_number (const Canvas *canvas, double number, double x, double y, TuttiPlotPoint anchor)
{
  g_autofree char *text = tutti_word_amount (number);

  draw_text (canvas, text, x, y, anchor);
}

static void
draw_axes (TuttiPlot *self, const Canvas *canvas)
{
  const TuttiPlotPoint beside = { 1, 0.5 }, below = { 0.5, -0.25 };

  cairo_move_to (canvas->cr, canvas->left, canvas->top);
  cairo_line_to (canvas->cr, canvas->left, canvas->bottom);
  cairo_line_to (canvas->cr, canvas->right, canvas->bottom);
  cairo_set_line_width (canvas->cr, 0.5);
  cairo_stroke (canvas->cr);

  draw_text (canvas, self->title, canvas->left, 0, (TuttiPlotPoint){ 0, 0 });
  draw_number (canvas, self->least.y, canvas->left - 7, canvas->bottom, beside);
  if (self->most.y > self->least.y)
    draw_number (canvas, self->most.y, canvas->left - 7, canvas->top, beside);
  draw_number (canvas, self->least.x, canvas->left, canvas->bottom, below);
  if (self->most.x > self->least.x)
    draw_number (canvas, self->most.x, canvas->right, canvas->bottom, below);
}

static void
draw_curve (TuttiPlot *self, const Canvas *canvas)
{
  for (guint i = 0; i < self->points->len; i++)
    {
      TuttiPlotPoint at = locate (self, canvas, get_point (self, i));
      cairo_line_to (canvas->cr, at.x, at.y);
    }
  cairo_set_line_width (canvas->cr, 2);
  cairo_stroke (canvas->cr);

  for (guint i = 0; i < self->points->len; i++)
    {
      TuttiPlotPoint point = get_point (self, i);
      TuttiPlotPoint at = locate (self, canvas, point);
      gboolean present = point.x == self->present;

      cairo_arc (canvas->cr, at.x, at.y, present ? 5.5 : 2.5, 0, 2 * G_PI);
      cairo_fill (canvas->cr);
      if (present && point.x > self->least.x && point.x < self->most.x)
        draw_number (canvas, point.x, at.x, canvas->bottom, (TuttiPlotPoint){ 0.5, -0.25 });
    }
}

static void
tutti_plot_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TuttiPlot *self = TUTTI_PLOT (widget);

  if (self->points == NULL || self->points->len == 0)
    return;

  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (widget, self->title);
  int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget), line = 0;
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  GdkRGBA colour;

  pango_layout_get_pixel_size (layout, NULL, &line);
  gtk_style_context_get_color (gtk_widget_get_style_context (widget), &colour);
  gdk_cairo_set_source_rgba (cr, &colour);

  Canvas canvas = { cr,
                    layout,
                    MARGIN_LEFT * line,
                    width - MARGIN_RIGHT * line,
                    MARGIN_TOP * line,
                    height - MARGIN_BOTTOM * line };
  draw_axes (self, &canvas);
  draw_curve (self, &canvas);
  cairo_destroy (cr);
}

static void
describe (TuttiPlot *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->points->len; i++)
    {
      g_autofree char *x = tutti_word_amount (get_point (self, i).x);
      g_autofree char *y = tutti_word_amount (get_point (self, i).y);

      g_string_append (text, i > 0 ? "\n" : "");
      /* Translators: a point of a plot: the number that is varied, and what comes of it. */
      g_string_append_printf (text, _ ("At %s: %s"), x, y);
    }
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), text->str);
  tutti_widget_describe (self, self->title, text->str);
}

void
tutti_plot_set (TuttiPlot *self, const char *title, GArray *points, double present)
{
  g_free (self->title);
  g_clear_pointer (&self->points, g_array_unref);
  self->title = g_strdup (title);
  self->points = g_array_ref (points);
  self->present = present;

  /* The vertical axis includes 0, so that a small change looks small. */
  self->least = self->most = (TuttiPlotPoint){ points->len > 0 ? get_point (self, 0).x : 0, 0 };
  for (guint i = 0; i < points->len; i++)
    {
      self->most.x = get_point (self, i).x;
      self->least.y = MIN (self->least.y, get_point (self, i).y);
      self->most.y = MAX (self->most.y, get_point (self, i).y);
    }
  describe (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
tutti_plot_finalize (GObject *object)
{
  TuttiPlot *self = TUTTI_PLOT (object);

  g_free (self->title);
  g_clear_pointer (&self->points, g_array_unref);
  G_OBJECT_CLASS (tutti_plot_parent_class)->finalize (object);
}

static void
tutti_plot_class_init (TuttiPlotClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_plot_finalize;
  widget_class->snapshot = tutti_plot_snapshot;
  gtk_widget_class_set_css_name (widget_class, "plot");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tutti_plot_init (TuttiPlot *self)
{
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
}
