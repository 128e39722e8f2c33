#include "config.h"

#include "app/shell/application.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#include "app/help/help.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/shell/files/examples.h"
#include "app/shell/files/recent.h"
#include "app/shell/files/recovery.h"
#include "app/shell/settings.h"
#include "app/ui.h"
#include "formats/import/import.h"

struct _TuttiApplication
{
  AdwApplication parent_instance;

  gboolean recovery_offered;
  guint n_loading;
};

G_DEFINE_FINAL_TYPE (TuttiApplication, tutti_application, ADW_TYPE_APPLICATION)

/* An action and its keys. None is a key that a text field uses. */
static const char *const accelerators[][5] = {
  { "app.new", "<Control>n" },
  { "app.help", "F1" },
  { "app.shortcuts", "<Control>question" },
  { "app.quit", "<Control>q" },
  { "window.close", "<Control>w" },
  { "win.open", "<Control>o" },
  { "win.save", "<Control>s" },
  { "win.save-as", "<Control><Shift>s" },
  { "win.import", "<Control>i" },
  { "win.export", "<Control>e" },
  { "win.copy-image::focused", "<Control><Shift>c" },
  { "win.show-sidebar", "F9" },
  { "win.show-table", "<Control>F9" },
  { "win.show-result", "<Shift>F9" },
  { "win.maximize-result", "<Control><Shift>F9" },
  { "win.focus::sidebar", "<Control>m" },
  { "win.focus::board", "<Control>b" },
  { "win.focus::transitions", "<Control>t" },
  { "win.focus::states", "<Control><Shift>t" },
  { "win.focus::actions", "<Control>k" },
  { "board.add-target", "<Control>1" },
  { "board.add-device", "<Control>2" },
  { "board.add-environment", "<Control>3" },
  { "board.add-from-library", "<Control>4" },
  { "board.find", "<Control>f" },
  { "board.arrange", "<Control>l" },
  { "board.arrange-all", "<Control><Shift>l" },
  { "board.zoom-in", "<Control>plus", "<Control>equal", "<Control>KP_Add" },
  { "board.zoom-out", "<Control>minus", "<Control>KP_Subtract" },
  { "board.zoom-reset", "<Control>0", "<Control>KP_0" },
  { "board.zoom-fit", "<Control>9" },
  { "result.show::losses", "<Alt>1" },
  { "result.show::approximation", "<Alt>2" },
  { "result.show::controller", "<Alt>3" },
  { "result.show::run", "<Alt>4" },
  { "result.show::odds", "<Alt>5" },
  { "result.focus-findings", "<Control>r" },
  { "result.fix-all", "<Control><Shift>f" },
  { "result.stop", "<Control>Escape", "<Control>Pause" },
};

/* Windows */

/* Returns: (transfer container): those that can hold a document, the last used first */
static GList *
list_windows (TuttiApplication *self)
{
  GList *windows = NULL;

  for (GList *l = gtk_application_get_windows (GTK_APPLICATION (self)); l != NULL; l = l->next)
    if (TUTTI_IS_WINDOW (l->data))
      windows = g_list_prepend (windows, l->data);
  return g_list_reverse (windows);
}

static gboolean
holds_file (TuttiWindow *window, const char *path)
{
  const char *own = tutti_storage_get_path (tutti_window_get_storage (window));

  return path != NULL && g_strcmp0 (own, path) == 0;
}

TuttiWindow *
tutti_application_find_room (TuttiApplication *self, const char *path)
{
  g_autoptr (GList) windows = list_windows (self);
  TuttiWindow *room = NULL;

  for (GList *l = windows; l != NULL; l = l->next)
    {
      gboolean is_clean = !tutti_document_get_modified (tutti_window_get_document (l->data));
      if ((holds_file (l->data, path) && is_clean)
          || (room == NULL && tutti_window_is_blank (l->data)))
        room = l->data;
    }
  if (room == NULL && windows != NULL)
    tutti_window_remember_layout (windows->data);
  if (room == NULL)
    room = tutti_window_new (GTK_APPLICATION (self));
  gtk_window_present (GTK_WINDOW (room));
  return room;
}

static GtkWindow *
ensure_window (TuttiApplication *self)
{
  g_autoptr (GList) windows = list_windows (self);

  return windows != NULL ? windows->data : GTK_WINDOW (tutti_application_find_room (self, NULL));
}

/* Waits for the files of the command line, so that a recovery copy can take the place of its own
 * file. */
static void
offer_recovery (TuttiApplication *self)
{
  if (self->recovery_offered || self->n_loading > 0)
    return;
  self->recovery_offered = TRUE;
  tutti_offer_recovery (self, ensure_window (self));
}

/* Opening */

static gboolean
present_file (TuttiApplication *self, const char *path)
{
  g_autoptr (GList) windows = list_windows (self);

  for (GList *l = windows; l != NULL; l = l->next)
    if (holds_file (l->data, path))
      {
        gtk_window_present (l->data);
        return TRUE;
      }
  return FALSE;
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer data)
{
  TuttiApplication *self = TUTTI_APPLICATION (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiContents) contents = tutti_contents_load_finish (result, &error);

  if (contents == NULL)
    tutti_show_message (ensure_window (self), _ ("Could Not Open the File"), error->message);
  else if (!present_file (self, contents->path))
    tutti_window_open (tutti_application_find_room (self, NULL), contents);

  self->n_loading--;
  offer_recovery (self);
  g_application_unmark_busy (G_APPLICATION (self));
  g_application_release (G_APPLICATION (self));
}

static gboolean
is_foreign (const char *path)
{
  const char *dot = strrchr (path, '.');
  g_autofree char *suffix = g_ascii_strdown (dot != NULL ? dot + 1 : "", -1);

  return !g_str_equal (suffix, "json") && g_strv_contains (tutti_import_get_suffixes (), suffix);
}

void
tutti_application_open_paths (TuttiApplication *self, const char *const *paths, TuttiWindow *asker)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; paths[i] != NULL; i++)
    if (is_foreign (paths[i]))
      g_strv_builder_add (builder, paths[i]);
    else if (!present_file (self, paths[i]))
      {
        self->n_loading++;
        g_application_hold (G_APPLICATION (self));
        g_application_mark_busy (G_APPLICATION (self));
        tutti_contents_load_async (self, paths[i], on_loaded, NULL);
      }

  g_auto (GStrv) foreign = g_strv_builder_end (builder);
  if (foreign[0] != NULL)
    tutti_window_open_foreign (asker != NULL ? asker : tutti_application_find_room (self, NULL),
                               (const char *const *) foreign);
}

void
tutti_application_open_files (TuttiApplication *self, GFile *const *files, guint n_files,
                              TuttiWindow *asker)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (guint i = 0; i < n_files; i++)
    if (g_file_peek_path (files[i]) != NULL)
      g_strv_builder_add (builder, g_file_peek_path (files[i]));
    else
      tutti_refuse_remote_file (asker != NULL ? GTK_WINDOW (asker) : ensure_window (self));

  g_auto (GStrv) paths = g_strv_builder_end (builder);
  tutti_application_open_paths (self, (const char *const *) paths, asker);
}

static void
tutti_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  tutti_application_open_files (TUTTI_APPLICATION (application), files, (guint) n_files, NULL);
  offer_recovery (TUTTI_APPLICATION (application));
}

static void
tutti_application_activate (GApplication *application)
{
  tutti_application_find_room (TUTTI_APPLICATION (application), NULL);
  offer_recovery (TUTTI_APPLICATION (application));
}

/* Actions */

static void
new_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_window_start_new (tutti_application_find_room (self, NULL));
}

static void
open_path_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const char *paths[] = { g_variant_get_bytestring (parameter), NULL };

  tutti_application_open_paths (self, paths, NULL);
}

static void
open_example_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiModel) model =
      tutti_example_load (g_variant_get_string (parameter, NULL), &error);

  if (model != NULL)
    tutti_window_open (tutti_application_find_room (self, NULL),
                       &(TuttiContents){ .model = model });
  else
    tutti_show_message (ensure_window (self), _ ("Could Not Open the File"), error->message);
}

static void
help_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_help_show (gtk_application_get_active_window (self), NULL);
}

static void
tutorial_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_help_show (gtk_application_get_active_window (self), "tutorial.md");
}

static void
shortcuts_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_show_shortcuts (gtk_application_get_active_window (self));
}

static void
about_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  tutti_show_about (gtk_application_get_active_window (self));
}

/* Each window with unsaved work asks, and the program ends with the last one. */
static void
quit_action (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autolist (GtkWindow) windows = g_list_copy_deep (gtk_application_get_windows (self),
                                                     (GCopyFunc) (GCallback) g_object_ref, NULL);

  for (GList *l = windows; l != NULL; l = l->next)
    gtk_window_close (l->data);
}

/* Starting and ending */

static void
apply_style (GSettings *settings)
{
  g_autofree char *style = g_settings_get_string (settings, "style");
  AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;

  if (g_str_equal (style, "light"))
    scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
  else if (g_str_equal (style, "dark"))
    scheme = ADW_COLOR_SCHEME_FORCE_DARK;
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), scheme);
}

/* There is no one to ask at a logout, so unsaved work waits in recovery copies for the next start.
 */
static gboolean
on_terminated (gpointer self)
{
  g_autoptr (GList) windows = list_windows (self);

  for (GList *l = windows; l != NULL; l = l->next)
    {
      tutti_window_finish_typing (l->data);
      tutti_storage_flush (tutti_window_get_storage (l->data));
    }
  if (windows != NULL)
    tutti_window_remember_layout (windows->data);
  g_application_quit (self);
  return G_SOURCE_CONTINUE;
}

static void
tutti_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "new", new_action },
    { "open-path", open_path_action, "ay" },
    { "open-example", open_example_action, "s" },
    { "help", help_action },
    { "tutorial", tutorial_action },
    { "shortcuts", shortcuts_action },
    { "about", about_action },
    { "quit", quit_action },
  };

  G_APPLICATION_CLASS (tutti_application_parent_class)->startup (application);
  tutti_ui_init ();
  tutti_recent_migrate ();
  gtk_window_set_default_icon_name (APPLICATION_ID);

  GSettings *settings = tutti_settings_get ();
  g_autoptr (GAction) style = g_settings_create_action (settings, "style");
  g_action_map_add_action (G_ACTION_MAP (application), style);
  g_signal_connect (settings, "changed::style", G_CALLBACK (apply_style), NULL);
  apply_style (settings);

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (gsize i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (GTK_APPLICATION (application), accelerators[i][0],
                                           &accelerators[i][1]);

  g_unix_signal_add (SIGTERM, on_terminated, application);
  g_unix_signal_add (SIGINT, on_terminated, application);
  g_unix_signal_add (SIGHUP, on_terminated, application);
}

static int
tutti_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (g_variant_dict_contains (options, "version"))
    {
      g_print ("tutti %s\n", PACKAGE_VERSION);
      return EXIT_SUCCESS;
    }
  if (g_variant_dict_contains (options, "standalone"))
    g_application_set_flags (application,
                             g_application_get_flags (application) | G_APPLICATION_NON_UNIQUE);
  return -1;
}

static void
tutti_application_class_init (TuttiApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->handle_local_options = tutti_application_handle_local_options;
  application_class->startup = tutti_application_startup;
  application_class->activate = tutti_application_activate;
  application_class->open = tutti_application_open;
}

static void
tutti_application_init (TuttiApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_set_option_context_parameter_string (application, _ ("[MODEL…]"));
  g_application_set_option_context_summary (
      application, _ ("Draw devices and a target, and see how much of it is possible."));
  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
  g_application_add_main_option (application, "standalone", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE,
                                 _ ("Start a new process, even if Tutti is running"), NULL);
}

TuttiApplication *
tutti_application_new (void)
{
  return g_object_new (TUTTI_TYPE_APPLICATION, "application-id", APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
