/* The nodes of a drawing that are no states, but mark one as initial or final. */

#pragma once

#include "formats/import/dot/parse.h"

/* Returns: (transfer full): the set of those nodes */
GHashTable *tutti_dot_find_markers (Agraph_t *graph);

gboolean tutti_dot_is_invisible (void *object);
gboolean tutti_dot_has_shape (Agnode_t *node, const char *shape);
