#include "config.h"

#include "base/helper-path.h"

#include <glib/gi18n.h>

#include "base/build-tree.h"
#include "base/error.h"

static char *
find_in (const char *folder, const char *subfolder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, subfolder, name, NULL);

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && g_file_test (path, G_FILE_TEST_IS_EXECUTABLE))
    return g_steal_pointer (&path);
  return NULL;
}

static char *
find_in_build_tree (const char *name)
{
  g_autofree char *sources = tutti_build_tree_dup_path ("src");
  if (sources == NULL)
    return NULL;

  char *path = find_in (sources, "diagram", name);
  return path != NULL ? path : find_in (sources, "cli", name);
}

static char *
find_near_program (const char *name)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  if (program == NULL)
    return NULL;

  /* One helper may run another, which then lies beside it. */
  g_autofree char *folder = g_path_get_dirname (program);
  char *path = find_in (folder, "", name);
  if (path == NULL)
    path = find_in (folder, HELPERS_FROM_BINDIR, name);
  return path != NULL ? path : find_in_build_tree (name);
}

char *
tutti_find_helper (const char *name, GError **error)
{
  const char *chosen = g_getenv ("TUTTI_HELPER_DIR");
  const char *folder = chosen != NULL ? chosen : PKGLIBEXECDIR;
  char *path = chosen == NULL ? find_near_program (name) : NULL;

  if (path == NULL)
    path = find_in (folder, "", name);
  if (path == NULL)
    /* Translators: the name of a program, and a folder */
    tutti_fail (error, TUTTI_ERROR_FAILED,
                _ ("The program “%s”, which is part of Tutti, is missing from %s"), name, folder);
  return path;
}
