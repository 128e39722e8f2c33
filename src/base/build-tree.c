#include "base/build-tree.h"

/* How far below the top of the build tree a program may lie, under src or tests. */
#define MAX_DEPTH 5

static gboolean
is_folder (const char *parent, const char *name)
{
  g_autofree char *path = g_build_filename (parent, name, NULL);

  return g_file_test (path, G_FILE_TEST_IS_DIR);
}

char *
tutti_build_tree_dup_path (const char *path)
{
  g_autofree char *place = g_file_read_link ("/proc/self/exe", NULL);

  for (guint depth = 0; place != NULL && depth < MAX_DEPTH; depth++)
    {
      char *parent = g_path_get_dirname (place);
      gboolean is_top_folder =
          g_str_has_suffix (place, "/src") || g_str_has_suffix (place, "/tests");
      g_free (place);
      place = parent;
      if (is_top_folder && is_folder (place, "meson-private"))
        return g_build_filename (place, path, NULL);
    }
  return NULL;
}
