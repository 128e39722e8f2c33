#include "app/result/widgets/row.h"

#include "app/result/widgets/mark.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

struct _TuttiRow
{
  GtkListBoxRow parent_instance;

  GtkGrid *grid;
  TuttiMarkIcon *mark;
  GtkBox *buttons;
  GtkLabel *title;
  GtkLabel *detail;
  gboolean buttons_below;
  int n_bars;
};

G_DEFINE_FINAL_TYPE (TuttiRow, tutti_row, GTK_TYPE_LIST_BOX_ROW)

static void
tutti_row_class_init (TuttiRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (TUTTI_TYPE_MARK_ICON);
  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/result/row.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiRow, grid);
  gtk_widget_class_bind_template_child (widget_class, TuttiRow, mark);
  gtk_widget_class_bind_template_child (widget_class, TuttiRow, buttons);
  gtk_widget_class_bind_template_child (widget_class, TuttiRow, title);
  gtk_widget_class_bind_template_child (widget_class, TuttiRow, detail);
}

static void
tutti_row_init (TuttiRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TuttiRow *
tutti_row_new (TuttiMark mark, const char *title, const char *detail)
{
  TuttiRow *self = g_object_new (TUTTI_TYPE_ROW, NULL);

  tutti_mark_icon_set (self->mark, mark);
  tutti_label_set_plain (self->title, title);
  tutti_label_show (self->detail, detail);
  tutti_widget_describe (self, title, detail);
  return self;
}

static void
replace_mark (TuttiRow *self, GtkWidget *widget, const char *style_class)
{
  gtk_widget_set_visible (GTK_WIDGET (self->mark), FALSE);
  gtk_widget_set_valign (widget, GTK_ALIGN_START);
  gtk_widget_add_css_class (widget, style_class);
  gtk_widget_add_css_class (widget, "row-mark");
  gtk_grid_attach (self->grid, widget, 0, 0, 1, 1);
}

void
tutti_row_set_icon (TuttiRow *self, const char *icon_name, const char *style_class)
{
  replace_mark (self,
                g_object_new (GTK_TYPE_IMAGE, "icon-name", icon_name, "accessible-role",
                              GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL),
                style_class);
}

void
tutti_row_set_number (TuttiRow *self, guint number)
{
  g_autofree char *text = g_strdup_printf ("%u", number);

  replace_mark (self, gtk_label_new (text), "step-number");
}

void
tutti_row_add_bar (TuttiRow *self, double share, const char *style_class)
{
  GtkWidget *bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "fraction", share, "accessible-role",
                                 GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_widget_add_css_class (bar, style_class);
  gtk_grid_attach (self->grid, bar, 1, 3 + self->n_bars++, 2, 1);
}

void
tutti_row_put_buttons_below (TuttiRow *self)
{
  g_autoptr (GtkWidget) buttons = g_object_ref (GTK_WIDGET (self->buttons));

  gtk_grid_remove (self->grid, buttons);
  gtk_grid_attach (self->grid, buttons, 1, 2, 2, 1);
  gtk_widget_set_margin_top (buttons, 4);
  self->buttons_below = TRUE;
}

void
tutti_row_add_button (TuttiRow *self, const char *label, const char *action, GVariant *target)
{
  GtkWidget *button = gtk_button_new_with_label (label);

  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (button), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  gtk_label_get_text (self->title), -1);
  if (self->buttons_below)
    gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                             PANGO_ELLIPSIZE_END);
  gtk_box_append (self->buttons, button);
  gtk_widget_set_visible (GTK_WIDGET (self->buttons), TRUE);
}
