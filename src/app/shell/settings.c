#include "config.h"

#include "app/shell/settings.h"

#include "base/build-tree.h"

GSettings *
tutti_settings_get (void)
{
  static GSettings *settings;

  if (settings != NULL)
    return settings;

  /* Neither a build tree nor a private prefix is on XDG_DATA_DIRS. */
  g_autofree char *folder = tutti_build_tree_dup_path ("data");
  if (folder == NULL)
    folder = g_canonicalize_filename ("../glib-2.0/schemas", PKGDATADIR);

  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, APPLICATION_ID, FALSE) : NULL;
  settings =
      schema != NULL ? g_settings_new_full (schema, NULL, NULL) : g_settings_new (APPLICATION_ID);
  return settings;
}
