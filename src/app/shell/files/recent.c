#include "app/shell/files/recent.h"

#include "app/shell/settings.h"

#define KEY "recent-files"
#define MAX_RECENT 8

/* They are kept as URIs, since a path need not be UTF-8. */
void
tutti_recent_add (const char *path)
{
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  if (uri == NULL)
    return;

  g_auto (GStrv) old = g_settings_get_strv (tutti_settings_get (), KEY);
  const char *uris[MAX_RECENT + 1] = { uri };
  guint n_uris = 1;
  for (guint i = 0; old[i] != NULL && n_uris < MAX_RECENT; i++)
    if (!g_str_equal (old[i], uri))
      uris[n_uris++] = old[i];

  if (!g_strv_equal (uris, (const char *const *) old))
    g_settings_set_strv (tutti_settings_get (), KEY, uris);
}

GStrv
tutti_recent_list (void)
{
  g_auto (GStrv) uris = g_settings_get_strv (tutti_settings_get (), KEY);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; uris[i] != NULL; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);
      if (path != NULL && g_file_test (path, G_FILE_TEST_IS_REGULAR))
        g_strv_builder_add (paths, path);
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
