#include "config.h"

#include "app/shell/files/recent.h"

#include "app/shell/settings.h"

#define OLD_KEY "recent-files"
#define MAX_RECENT 8

static void
add_uri (const char *uri)
{
  GtkRecentData data = { .mime_type = "application/x-tutti-model+json",
                         .app_name = APPLICATION_ID,
                         .app_exec = "tutti %u" };

  gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

void
tutti_recent_migrate (void)
{
  g_auto (GStrv) uris = g_settings_get_strv (tutti_settings_get (), OLD_KEY);
  gboolean kept = TRUE;

  for (guint i = g_strv_length (uris); i-- > 0;)
    {
      add_uri (uris[i]);
      kept = kept && gtk_recent_manager_has_item (gtk_recent_manager_get_default (), uris[i]);
    }
  /* The desktop takes none while its history is switched off. */
  if (!kept || uris[0] == NULL)
    return;
  g_signal_emit_by_name (gtk_recent_manager_get_default (), "changed"); /* writes it at once */
  g_settings_reset (tutti_settings_get (), OLD_KEY);
}

void
tutti_recent_add (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  if (uri != NULL)
    add_uri (uri);
}

static int
compare_newest_first (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

GStrv
tutti_recent_list (void)
{
  g_autolist (GtkRecentInfo) items = g_list_sort (
      gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_newest_first);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  guint n_paths = 0;

  for (GList *l = items; l != NULL && n_paths < MAX_RECENT; l = l->next)
    {
      g_autofree char *path = g_filename_from_uri (gtk_recent_info_get_uri (l->data), NULL, NULL);
      if (gtk_recent_info_has_application (l->data, APPLICATION_ID) && path != NULL
          && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        {
          g_strv_builder_add (paths, path);
          n_paths++;
        }
    }
  return g_strv_builder_end (paths);
}

char *
tutti_describe_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  const char *home = g_get_home_dir ();
  gsize length = strlen (home);

  if (!g_str_has_prefix (folder, home) || (folder[length] != '\0' && folder[length] != '/'))
    return g_filename_display_name (folder);

  g_autofree char *rest = g_filename_display_name (folder + length);
  return g_strconcat ("~", rest, NULL);
}
