#include "app/widget-helpers.h"

#include "app/ui.h"
#include "diagram/scene/text.h"

void
tutti_label_set_plain (GtkLabel *label, const char *text)
{
  g_autofree char *shown = tutti_text_dup_undirected (text);

  gtk_label_set_text (label, shown);
}

void
tutti_label_show (GtkLabel *label, const char *text)
{
  tutti_label_set_plain (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

static gboolean
show_whole_text (GtkLabel *label, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  gtk_tooltip_set_text (tooltip, gtk_label_get_text (label));
  return pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

void
tutti_label_tip_when_cut (GtkLabel *label)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (label), TRUE);
  g_signal_connect (label, "query-tooltip", G_CALLBACK (show_whole_text), NULL);
}

void
tutti_widget_describe (gpointer widget, const char *name, const char *description)
{
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  description != NULL ? description : "", -1);
}

gboolean
tutti_widget_holds_focus (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  return focus != NULL && (focus == widget || gtk_widget_is_ancestor (focus, widget));
}

void
tutti_drop_down_prepare (GtkDropDown *drop_down, const char *name)
{
  g_autoptr (GtkListItemFactory) factory = gtk_builder_list_item_factory_new_from_resource (
      NULL, TUTTI_RESOURCE_PATH "/result/short-item.ui");

  gtk_drop_down_set_factory (drop_down, factory);
  tutti_widget_describe (drop_down, name, NULL);
  /* It is the button inside that takes the focus. */
  tutti_widget_describe (gtk_widget_get_first_child (GTK_WIDGET (drop_down)), name, NULL);
}

void
tutti_widget_set_style (gpointer widget, const char *style, gboolean on)
{
  (on ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, style);
}

void
tutti_set_accessible_name (gpointer widget, const char *name)
{
  /* Each update is a message to the screen reader, even if it changes nothing. */
  if (g_strcmp0 (g_object_get_data (widget, "tutti-name"), name) == 0)
    return;

  g_object_set_data_full (widget, "tutti-name", g_strdup (name), g_free);
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
tutti_add_key (GtkWidget *widget, GtkPropagationPhase phase, const char *trigger,
               GtkShortcutAction *action)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (keys, phase);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string (trigger), action));
  gtk_widget_add_controller (widget, keys);
}
