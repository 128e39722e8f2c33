#include "config.h"

#include "app/spoken-names.h"

#include <adwaita.h>
#include <glib/gi18n.h>

static void
set_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void
name_choices (GtkWidget *list)
{
  GtkWidget *row = gtk_widget_get_ancestor (list, ADW_TYPE_COMBO_ROW);
  g_autofree char *title = NULL;

  if (row != NULL
      && pango_parse_markup (adw_preferences_row_get_title (ADW_PREFERENCES_ROW (row)), -1,
                             adw_preferences_row_get_use_underline (ADW_PREFERENCES_ROW (row)) ? '_'
                                                                                               : 0,
                             NULL, &title, NULL, NULL))
    set_name (list, title);
}

static void
name_choice (GtkWidget *label)
{
  GtkWidget *item = label;

  while (item != NULL && !GTK_IS_LIST_VIEW (gtk_widget_get_parent (item)))
    item = gtk_widget_get_parent (item);
  if (item != NULL)
    set_name (item, gtk_label_get_text (GTK_LABEL (label)));
}

/* The label is kept, and given another text, when the choice changes. */
static void
follow_choice (GtkWidget *label)
{
  g_signal_handlers_disconnect_by_func (label, name_choice, NULL);
  g_signal_connect (label, "notify::label", G_CALLBACK (name_choice), NULL);
  name_choice (label);
}

static void
hide_unshown_children (GtkWidget *widget)
{
  if (!GTK_IS_STACK (widget) && !ADW_IS_VIEW_STACK (widget) && !GTK_IS_REVEALER (widget))
    return;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    gtk_accessible_update_state (
        GTK_ACCESSIBLE (child), GTK_ACCESSIBLE_STATE_HIDDEN,
        !gtk_widget_get_visible (child) || !gtk_widget_get_child_visible (child), -1);
}

static gboolean
on_any_unmap (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *parent = gtk_widget_get_parent (g_value_get_object (&values[0]));

  if (GTK_IS_REVEALER (parent) && gtk_widget_get_mapped (parent))
    hide_unshown_children (parent);
  return TRUE;
}

static gboolean
on_any_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);
  GtkWidget *parent = gtk_widget_get_parent (widget);

  if (GTK_IS_LABEL (widget) && gtk_label_get_use_underline (GTK_LABEL (widget))
      && (GTK_IS_BUTTON (parent) || GTK_IS_CHECK_BUTTON (parent)))
    set_name (parent, gtk_label_get_text (GTK_LABEL (widget)));
  else if (GTK_IS_MENU_BUTTON (widget) && ADW_IS_SPLIT_BUTTON (parent))
    set_name (widget, adw_split_button_get_dropdown_tooltip (ADW_SPLIT_BUTTON (parent)));
  else if (GTK_IS_SEARCH_ENTRY (widget))
    set_name (gtk_widget_get_last_child (widget), _ ("Clear"));
  else if (GTK_IS_BUTTON (widget) && gtk_widget_has_css_class (widget, "close")
           && gtk_widget_get_ancestor (widget, GTK_TYPE_SEARCH_BAR) != NULL)
    set_name (widget, _ ("Close Search"));
  else if (GTK_IS_LIST_VIEW (widget))
    name_choices (widget);
  else if (GTK_IS_LABEL (widget) && gtk_widget_get_ancestor (widget, ADW_TYPE_COMBO_ROW) != NULL)
    follow_choice (widget);

  hide_unshown_children (widget);
  hide_unshown_children (parent);
  return TRUE;
}

void
tutti_mend_spoken_names (void)
{
  if (gtk_check_version (4, 12, 0) == NULL)
    return;

  g_type_class_ref (GTK_TYPE_WIDGET);
  g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_any_map, NULL, NULL);
  g_signal_add_emission_hook (g_signal_lookup ("unmap", GTK_TYPE_WIDGET), 0, on_any_unmap, NULL,
                              NULL);
}
