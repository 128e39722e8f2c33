/* The one form in which names are kept, and finding the name that a person meant. */

#pragma once

#include <glib.h>

/* Trims the UTF-8 @text and normalises it to NFC. Every name that is read or typed goes through
 * this, and is refused if nothing is left.
 * Returns: (transfer full): the name, perhaps empty */
char *tutti_name_clean (const char *text);

/* Whether tutti_name_clean() is sure to leave @text as it is. Quick, and may say no in vain. */
gboolean tutti_name_is_plain (const char *text);

/* Whether two different names differ only in case, or by one letter that is wrong, missing or
 * swapped with the next. Members of a series, such as “door1” and “door2”, do not count. */
gboolean tutti_name_is_slip (const char *a, const char *b);

/* Finds what to suggest in place of the unknown @name.
 * Returns: (transfer none) (nullable): the nearest of @candidates, or NULL if none is near */
const char *tutti_name_nearest (const char *name, const char *const *candidates,
                                gsize n_candidates);
