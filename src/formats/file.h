/* Reading a whole file, and replacing one without ever leaving it half written. */

#pragma once

#include "formats/writer.h"

/* Returns: (transfer full): how messages name @path; “-” is standard input */
char *tutti_file_display_name (const char *path);

/* Reads @path, or standard input for “-”. Fails with a G_FILE_ERROR, or with TUTTI_ERROR_INVALID
 * past the size limit.
 * Returns: (transfer full) (nullable): the contents */
GBytes *tutti_file_read (const char *path, GError **error);

/* Replaces @path by @length bytes of @data, or all of a string if @length is negative. On failure,
 * a G_FILE_ERROR, the old file is untouched. Permissions are kept and symbolic links followed.
 * Standard output (“-”), pipes and devices are written directly. */
gboolean tutti_file_write (const char *path, const void *data, gssize length, GError **error);

typedef gboolean TuttiWriteFunc (TuttiWriter *writer, gconstpointer data, GError **error);

/* The same for contents that @write makes as it goes, and may fail to make. */
gboolean tutti_file_write_with (const char *path, TuttiWriteFunc *write, gconstpointer data,
                                GError **error);

/* Removes what has been written of a file so far. For a signal handler that ends the process. */
void tutti_file_discard_draft (void);
