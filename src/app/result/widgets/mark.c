#include "app/result/widgets/mark.h"

#include "app/document/signals.h"

#include <adwaita.h>

struct _TuttiMarkIcon
{
  GtkWidget parent_instance;

  TuttiMark mark;
};

G_DEFINE_FINAL_TYPE (TuttiMarkIcon, tutti_mark_icon, GTK_TYPE_WIDGET)

const TuttiPalette *
tutti_style_get_palette (void)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  return tutti_palette_get (adw_style_manager_get_dark (style),
                            adw_style_manager_get_high_contrast (style));
}

void
tutti_style_follow (GtkWidget *widget)
{
  tutti_connect (adw_style_manager_get_default (), "notify", G_CALLBACK (gtk_widget_queue_draw),
                 widget);
}

static TuttiColour
get_colour (const TuttiPalette *palette, TuttiMark mark)
{
  switch (mark)
    {
    case TUTTI_MARK_KEPT:
    case TUTTI_MARK_ADDED:
      return palette->good;
    case TUTTI_MARK_LIMITED:
      return palette->limited;
    case TUTTI_MARK_LOST:
    case TUTTI_MARK_REMOVED:
      return palette->lost;
    case TUTTI_MARK_COMMITMENT:
      return palette->decision;
    case TUTTI_MARK_SERVED_BY:
      return palette->accent;
    case TUTTI_MARK_ESSENTIAL:
    case TUTTI_MARK_CHORE:
    case TUTTI_MARK_EVENT:
    case TUTTI_MARK_COMPLETION:
    case TUTTI_MARK_TOGETHER:
    case TUTTI_MARK_REPLY:
      return palette->ink;
    default:
      return palette->faint;
    }
}

static void
tutti_mark_icon_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TuttiMark mark = TUTTI_MARK_ICON (widget)->mark;
  float width = (float) gtk_widget_get_width (widget);
  float height = (float) gtk_widget_get_height (widget);

  if (mark == TUTTI_MARK_NONE)
    return;

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));
  tutti_paint_mark (cr, mark, (TuttiPoint){ width / 2, height / 2 }, 0.85 * MIN (width, height),
                    get_colour (tutti_style_get_palette (), mark));
  cairo_destroy (cr);
}

static void
tutti_mark_icon_class_init (TuttiMarkIconClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = tutti_mark_icon_snapshot;
  gtk_widget_class_set_css_name (widget_class, "mark-icon");
  /* The text beside a mark always says the same. */
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
tutti_mark_icon_init (TuttiMarkIcon *self)
{
  tutti_style_follow (GTK_WIDGET (self));
}

void
tutti_mark_icon_set (TuttiMarkIcon *self, TuttiMark mark)
{
  self->mark = mark;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

TuttiMark
tutti_mark_for_verdict (TuttiVerdict verdict)
{
  static const TuttiMark marks[] = {
    [TUTTI_VERDICT_EXACT] = TUTTI_MARK_KEPT,
    [TUTTI_VERDICT_PARTIAL] = TUTTI_MARK_LIMITED,
    [TUTTI_VERDICT_EMPTY] = TUTTI_MARK_LOST,
    [TUTTI_VERDICT_UNDECIDED] = TUTTI_MARK_UNDECIDED,
  };

  return marks[verdict];
}
