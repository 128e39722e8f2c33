/* Parsing JSON as people type it, and writing a parsed value back. */

#pragma once

#include <glib.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (json_t, json_decref)

/* Parses the decoded @text, which may hold comments and trailing commas, and overwrites those with
 * spaces. Comments get a warning in @notices (nullable), since saving drops them.
 * Returns: (transfer full) (nullable) */
json_t *tutti_json_parse (char *text, const char *source, GPtrArray *notices, GError **error);

/* Returns: (transfer full): @object on one line */
char *tutti_json_dup_line (json_t *object);
