#include "config.h"

#include "diagram/helper-path.h"

#include <glib/gi18n.h>

#include "model/error.h"

/* How many folders deep a program may lie in its build tree or prefix. */
#define MAX_DEPTH 5

static char *
find_in (const char *folder, const char *subfolder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, subfolder, name, NULL);

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && g_file_test (path, G_FILE_TEST_IS_EXECUTABLE))
    return g_steal_pointer (&path);
  return NULL;
}

static gboolean
is_build_tree (const char *folder)
{
  g_autofree char *path = g_build_filename (folder, "meson-private", NULL);

  return g_file_test (path, G_FILE_TEST_IS_DIR);
}

static char *
find_in_build_tree (const char *program_folder, const char *name)
{
  g_autofree char *folder = g_strdup (program_folder);

  for (guint depth = 0; depth < MAX_DEPTH; depth++)
    {
      if (is_build_tree (folder))
        {
          char *path = find_in (folder, "src/diagram", name);
          return path != NULL ? path : find_in (folder, "src/cli", name);
        }

      char *parent = g_path_get_dirname (folder);
      g_free (folder);
      folder = parent;
    }
  return NULL;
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
  return path != NULL ? path : find_in_build_tree (folder, name);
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
    g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED,
                 _ ("The program “%s”, which is part of Tutti, is missing from %s"), name, folder);
  return path;
}
