/* The window's panes: which are shown, how large they are, and which has the focus. */

#include "app/shell/window-private.h"

#include "app/shell/settings.h"
#include "app/widget-helpers.h"

/* Shares, unlike positions, still fit when the window's size is another. */

static int
measure_paned (GtkPaned *paned)
{
  return gtk_widget_get_size (GTK_WIDGET (paned),
                              gtk_orientable_get_orientation (GTK_ORIENTABLE (paned)));
}

static void
restore_share (GtkPaned *paned, GParamSpec *property, gpointer key)
{
  int size = measure_paned (paned);
  if (size <= 0 || !gtk_widget_get_visible (gtk_paned_get_start_child (paned))
      || !gtk_widget_get_visible (gtk_paned_get_end_child (paned)))
    return;

  int position = (int) (size * (1 - g_settings_get_double (tutti_settings_get (), key)));
  int least = 0;
  int most = 0;
  g_object_get (paned, "min-position", &least, "max-position", &most, NULL);
  g_signal_handlers_disconnect_by_func (paned, restore_share, key);
  gtk_paned_set_position (paned, CLAMP (position, least, most));
}

static void
remember_share (GtkPaned *paned, const char *key)
{
  int size = measure_paned (paned);
  if (size <= 0 || !gtk_widget_get_mapped (gtk_paned_get_start_child (paned))
      || !gtk_widget_get_mapped (gtk_paned_get_end_child (paned)))
    return;

  double share = 1 - (double) gtk_paned_get_position (paned) / size;
  g_settings_set_double (tutti_settings_get (), key, CLAMP (share, 0.1, 0.9));
}

void
tutti_window_remember_layout (TuttiWindow *self)
{
  GSettings *settings = tutti_settings_get ();
  int width = 0;
  int height = 0;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
  if (tutti_window_is_blank (self))
    return;

  if (!adw_flap_get_folded (self->flap))
    g_settings_set_boolean (settings, "show-sidebar", adw_flap_get_reveal_flap (self->flap));
  g_settings_set_boolean (settings, "show-table",
                          gtk_widget_get_visible (GTK_WIDGET (self->tables)));
  g_settings_set_boolean (settings, "show-result",
                          gtk_widget_get_visible (GTK_WIDGET (self->result)));
  remember_share (self->result_paned, "result-share");
  remember_share (self->table_paned, "table-share");
}

static void
move_focus (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiWindow *self = data;
  const char *part = g_variant_get_string (parameter, NULL);

  if (g_str_equal (part, "sidebar"))
    {
      adw_flap_set_reveal_flap (self->flap, TRUE);
      gtk_widget_grab_focus (GTK_WIDGET (self->sidebar));
    }
  else if (g_str_equal (part, "board"))
    gtk_widget_grab_focus (GTK_WIDGET (self->board));
  else
    {
      gtk_widget_show (GTK_WIDGET (self->tables));
      tutti_tables_start_typing (self->tables, part);
    }
}

static void
on_tables_toggled (TuttiWindow *self)
{
  gboolean shown = gtk_widget_get_visible (GTK_WIDGET (self->tables));

  if (shown)
    tutti_tables_start_typing (self->tables, NULL);
  else
    gtk_widget_grab_focus (GTK_WIDGET (self->board));
}

static void
set_result_maximized (TuttiWindow *self, gboolean maximized)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self), "maximize-result",
                                      g_variant_new_boolean (maximized));
}

static void
maximize_result (GSimpleAction *action, GVariant *state, gpointer data)
{
  TuttiWindow *self = data;
  gboolean maximized = g_variant_get_boolean (state);
  gboolean loses_focus = maximized && tutti_widget_holds_focus (self->table_paned);

  g_simple_action_set_state (action, state);
  if (maximized)
    gtk_widget_show (GTK_WIDGET (self->result));
  if (loses_focus)
    gtk_widget_child_focus (GTK_WIDGET (self->result), GTK_DIR_TAB_FORWARD);
  gtk_widget_set_visible (GTK_WIDGET (self->table_paned), !maximized);
  tutti_result_pane_set_alone (self->result, maximized);
}

static void
on_result_toggled (TuttiWindow *self)
{
  if (gtk_widget_get_visible (GTK_WIDGET (self->result)))
    return;

  gboolean had_focus = tutti_widget_holds_focus (self->result);
  set_result_maximized (self, FALSE);
  if (had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self->board));
}

/* Every command that needs the board or the tables takes the focus there. */
static void
on_board_entered (TuttiWindow *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self->table_paned)))
    set_result_maximized (self, FALSE);
}

/* A simple action, unlike a GPropertyAction, can be disabled, and keeps no hold on @object. */
static gboolean
boolean_to_state (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  g_value_set_variant (to, g_variant_new_boolean (g_value_get_boolean (from)));
  return TRUE;
}

static gboolean
state_to_boolean (GBinding *binding, const GValue *from, GValue *to, gpointer data)
{
  g_value_set_boolean (to, g_variant_get_boolean (g_value_get_variant (from)));
  return TRUE;
}

static void
add_toggle (TuttiWindow *self, const char *name, gpointer object, const char *property)
{
  g_autoptr (GSimpleAction) action =
      g_simple_action_new_stateful (name, NULL, g_variant_new_boolean (FALSE));

  g_object_set (object, property, g_settings_get_boolean (tutti_settings_get (), name), NULL);
  g_object_bind_property_full (object, property, action, "state",
                               G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE, boolean_to_state,
                               state_to_boolean, NULL, NULL);
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

/* A size from a larger screen, or the default on a small one, must not hide the window's edges. */
static void
restore_size (TuttiWindow *self)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  GdkRectangle largest = { 0 };
  int width = 0;
  int height = 0;

  for (guint i = 0; i < g_list_model_get_n_items (monitors); i++)
    {
      g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);
      GdkRectangle area;
      gdk_monitor_get_geometry (monitor, &area);
      if (area.width > largest.width)
        largest = area;
    }

  g_settings_get (tutti_settings_get (), "window-size", "(ii)", &width, &height);
  if (largest.width > 0)
    {
      width = MIN (width, largest.width);
      height = MIN (height, largest.height);
    }
  gtk_window_set_default_size (GTK_WINDOW (self), MAX (width, 1), MAX (height, 1));
  if (g_settings_get_boolean (tutti_settings_get (), "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

void
tutti_window_init_layout (TuttiWindow *self)
{
  static const GActionEntry actions[] = {
    { "focus", move_focus, "s" },
    { "maximize-result", NULL, NULL, "false", maximize_result },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  add_toggle (self, "show-sidebar", self->flap, "reveal-flap");
  add_toggle (self, "show-table", self->tables, "visible");
  g_signal_connect_swapped (self->tables, "notify::visible", G_CALLBACK (on_tables_toggled), self);
  add_toggle (self, "show-result", self->result, "visible");
  g_signal_connect_swapped (self->result, "notify::visible", G_CALLBACK (on_result_toggled), self);

  GtkEventController *focus = gtk_event_controller_focus_new ();
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (on_board_entered), self);
  gtk_widget_add_controller (GTK_WIDGET (self->table_paned), focus);

  /* A paned first knows its size when it tells the largest position that it allows. */
  g_signal_connect (self->result_paned, "notify::max-position", G_CALLBACK (restore_share),
                    "result-share");
  g_signal_connect (self->table_paned, "notify::max-position", G_CALLBACK (restore_share),
                    "table-share");
  restore_size (self);
}
