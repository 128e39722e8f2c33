/* The actions in the label of a DOT edge. */

#pragma once

#include "formats/import/dot/parse.h"

/* Splits the plain or HTML label of @edge at line breaks, and at commas outside brackets.
 * Returns: (transfer full) (element-type utf8): the cleaned actions; none if it has no label */
GPtrArray *tutti_dot_get_actions (Agedge_t *edge);
