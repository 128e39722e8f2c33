/* Numbers as people type and read them, and the range of each attribute. */

#pragma once

#include "model/record.h"

/* Reads “0.9”, “0,9”, “90%” or “90 %”, in any locale. “1,000” could be two numbers, and is refused.
 * Returns: FALSE, with a TUTTI_ERROR_INVALID, unless @text is certainly one finite number */
gboolean tutti_number_parse (const char *text, double *number, GError **error);

/* Returns: (transfer full): “0.9”, or “90%”, to twelve digits; tutti_number_parse() reads it */
char *tutti_number_format (double number, gboolean as_percentage);

/* Returns: FALSE, with a TUTTI_ERROR_INVALID, if an attribute of @type cannot be @number */
gboolean tutti_number_check (TuttiValueType type, double number, GError **error);
