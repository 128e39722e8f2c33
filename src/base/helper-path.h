/* Finds the programs that Tutti runs. Needs GLib alone. */

#pragma once

#include <glib.h>

/* Looks in $TUTTI_HELPER_DIR alone if that is set. Otherwise looks around the running program:
 * in its build tree, in libexec under its prefix wherever that has moved, and last where the
 * build was told to install.
 * Returns: (transfer full): the path, or NULL with TUTTI_ERROR_FAILED */
char *tutti_find_helper (const char *name, GError **error);
