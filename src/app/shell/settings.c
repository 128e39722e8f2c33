#include "config.h"

#include "app/shell/settings.h"

static GSettingsSchema *
find_schema_in (const char *folder)
{
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, APPLICATION_ID, FALSE) : NULL;
}

/* Looks in each “data” folder above the program, as a build tree has one. */
static GSettingsSchema *
find_uninstalled_schema (void)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  if (program == NULL)
    return NULL;

  static const char *const places[] = { "../../data", "../../../data" };
  g_autofree char *home = g_path_get_dirname (program);
  GSettingsSchema *schema = NULL;
  for (gsize i = 0; schema == NULL && i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *folder = g_build_filename (home, places[i], NULL);
      schema = find_schema_in (folder);
    }
  return schema;
}

GSettings *
tutti_settings_get (void)
{
  static GSettings *settings;

  if (settings != NULL)
    return settings;

  g_autoptr (GSettingsSchema) schema = find_uninstalled_schema ();
  if (schema == NULL)
    {
      /* A private prefix is not on XDG_DATA_DIRS. */
      g_autofree char *folder = g_canonicalize_filename ("../glib-2.0/schemas", PKGDATADIR);
      schema = find_schema_in (folder);
    }
  settings =
      schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (APPLICATION_ID);
  return settings;
}
