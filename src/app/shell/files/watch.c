#include "app/shell/files/watch.h"

#include <stdlib.h>

#include "app/document/signals.h"

/* Links can lead in a circle, by ever longer names. */
#define MAX_WATCHED 100

static void
stop_monitor (gpointer monitor)
{
  g_file_monitor_cancel (monitor);
  g_object_unref (monitor);
}

/* Returns: (transfer full) (nullable): where @path leads, if it is a symbolic link */
static char *
read_link (const char *path, const char *folder)
{
  g_autofree char *target = g_file_read_link (path, NULL);
  g_autofree char *real_folder = target != NULL ? realpath (folder, NULL) : NULL;

  return real_folder != NULL ? g_canonicalize_filename (target, real_folder) : NULL;
}

static void
list_waypoints (GHashTable *waypoints, const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  if (g_str_equal (folder, path) || g_hash_table_size (waypoints) >= MAX_WATCHED
      || !g_hash_table_add (waypoints, g_strdup (path)))
    return;

  g_autofree char *target = read_link (path, folder);
  if (target != NULL)
    list_waypoints (waypoints, target);
  list_waypoints (waypoints, folder);
}

GPtrArray *
tutti_watch_path (const char *path, GCallback changed, gpointer owner)
{
  g_autoptr (GHashTable) waypoints = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *absolute = g_canonicalize_filename (path, NULL);
  GPtrArray *monitors = g_ptr_array_new_with_free_func (stop_monitor);
  GHashTableIter iterator;
  gpointer waypoint = NULL;

  list_waypoints (waypoints, absolute);
  g_hash_table_iter_init (&iterator, waypoints);
  while (g_hash_table_iter_next (&iterator, &waypoint, NULL))
    {
      g_autoptr (GFile) file = g_file_new_for_path (waypoint);
      GFileMonitor *monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);

      if (monitor == NULL)
        continue;
      tutti_connect (monitor, "changed", changed, owner);
      g_ptr_array_add (monitors, monitor);
    }
  return monitors;
}
