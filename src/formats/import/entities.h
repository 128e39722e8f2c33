/* Character references, as in “&amp;” and “&#955;”, in text that no XML parser has read. */

#pragma once

#include <glib.h>

/* Appends the character or the reference that starts at @p. An unknown reference stays as it is.
 * Returns: what follows it */
const char *tutti_append_unescaped (GString *out, const char *p);
