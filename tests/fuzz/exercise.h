/* What must hold for any bytes that a reader is given. */

#pragma once

#include <glib.h>

/* Imports @data as a file with @suffix. Aborts unless that gives either a message that names the
 * file, or a model that is saved and loaded again with no change.
 * Returns: whether the file was read */
gboolean exercise_reader (const char *suffix, const void *data, gsize length);
