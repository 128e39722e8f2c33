/* Handing out names that no one has yet: “Lamp”, “Lamp 2”, “Lamp 3”. */

#pragma once

#include <glib.h>

typedef GHashTable TuttiNamePool;

/* Returns: (transfer full): a pool in which every name is free */
TuttiNamePool *tutti_name_pool_new (void);

/* Takes @name. Returns: whether it was free */
gboolean tutti_name_pool_take (TuttiNamePool *pool, const char *name);

/* Takes @name, or else the first free one with a number after it, in constant time on average.
 * Returns: (transfer none): the name taken */
const char *tutti_name_pool_take_like (TuttiNamePool *pool, const char *name);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiNamePool, g_hash_table_unref)
