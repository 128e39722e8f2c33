/* Appending JSON values to a string, the same in every locale. */

#pragma once

#include <glib.h>

/* Appends the UTF-8 @text in quotes, with every control character escaped; or null for NULL. */
void tutti_json_append_string (GString *out, const char *text);

/* Appends the shortest decimal that reads back as @number, or 0 if it is not finite. */
void tutti_json_append_number (GString *out, double number);

/* Appends `"key": "text"`. */
void tutti_json_append_member (GString *out, const char *key, const char *text);

/* Starts a new line, indented by two spaces for each level of @depth. */
void tutti_json_append_line (GString *out, guint depth);
