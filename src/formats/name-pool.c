#include "formats/name-pool.h"

typedef struct
{
  char *name;
  guint last_number; /* the last one tried after this name */
} Entry;

TuttiNamePool *
tutti_name_pool_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
}

/* Returns: (transfer none) (nullable): the pool's copy of @name, or NULL if it was taken */
static const char *
take (TuttiNamePool *pool, const char *name)
{
  if (g_hash_table_contains (pool, name))
    return NULL;

  Entry *entry = g_new (Entry, 1);
  *entry = (Entry){ g_strdup (name), 1 };
  g_hash_table_insert (pool, entry->name, entry);
  return entry->name;
}

gboolean
tutti_name_pool_take (TuttiNamePool *pool, const char *name)
{
  return take (pool, name) != NULL;
}

const char *
tutti_name_pool_take_like (TuttiNamePool *pool, const char *name)
{
  const char *taken = take (pool, name);

  while (taken == NULL)
    {
      Entry *entry = g_hash_table_lookup (pool, name);
      g_autofree char *numbered = g_strdup_printf ("%s %u", name, ++entry->last_number);
      taken = take (pool, numbered);
    }
  return taken;
}
