/* Noticing whatever may change the file that a path leads to. */

#pragma once

#include <gio/gio.h>

/* Monitors @path, the folders above it, and the same for each symbolic link on the way. What the
 * path leads through can change, so watch it afresh after each call of @changed.
 * @changed: gets @owner first, for as long as that lives
 * Returns: (transfer full): the monitors, which stop with the array */
GPtrArray *tutti_watch_path (const char *path, GCallback changed, gpointer owner);
