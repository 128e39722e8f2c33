/* The step that every reader starts with: from the bytes of a file to plain text. */

#pragma once

#include <glib.h>

/* Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Other bytes are read in the
 * encoding that an XML declaration names, or else as Windows-1252 with a warning in @notices
 * (nullable). Messages start with @source. Readers then pass each name to tutti_name_clean().
 * Returns: (transfer full) (nullable): UTF-8 with “\n” line ends and no mark */
char *tutti_decode (const void *data, gsize length, const char *source, GPtrArray *notices,
                    GError **error);

/* Sets a TUTTI_ERROR_INVALID that reads “source:line:column: message”, for the character at
 * @position in the decoded @text. Returns: FALSE */
gboolean tutti_fail_at (GError **error, const char *source, const char *text, const char *position,
                        const char *format, ...) G_GNUC_PRINTF (5, 6);
