#include "base/vector.h"

#include "base/memory.h"

#include <string.h>

/* Up to here, sorting by insertion is the faster. */
#define SHORT_RUN 40

gpointer
tutti_vector_grow (gpointer items, gsize *capacity, gsize needed, gsize item_size)
{
  *capacity = MAX (needed + 8, *capacity + *capacity / 2);
  items = g_realloc_n (items, *capacity, item_size);
  tutti_memory_prefer_large_pages (items, *capacity * item_size);
  return items;
}

void
tutti_ids_append (TuttiIds *ids, TuttiSpan span)
{
  tutti_reserve (*ids, span.len);
  for (guint32 i = 0; i < span.len; i++)
    ids->at[ids->len++] = span.ids[i];
}

void
tutti_ids_clear (TuttiIds *ids)
{
  tutti_release (*ids);
}

static void
sort_by_bytes (guint32 *ids, gsize n_ids)
{
  g_autofree guint32 *unsorted = g_new (guint32, n_ids);
  guint32 used_bits = 0;

  for (gsize i = 0; i < n_ids; i++)
    used_bits |= ids[i];

  for (guint shift = 0; shift < 32 && used_bits >> shift != 0; shift += 8)
    {
      guint32 starts[257] = { 0 };
      memcpy (unsorted, ids, n_ids * sizeof *ids);
      for (gsize i = 0; i < n_ids; i++)
        starts[(unsorted[i] >> shift & 0xff) + 1]++;
      for (guint byte = 0; byte < 256; byte++)
        starts[byte + 1] += starts[byte];
      for (gsize i = 0; i < n_ids; i++)
        ids[starts[unsorted[i] >> shift & 0xff]++] = unsorted[i];
    }
}

void
tutti_ids_make_set (TuttiIds *ids)
{
  gsize kept = 0;

  if (ids->len > SHORT_RUN)
    sort_by_bytes (ids->at, ids->len);

  for (gsize i = 0; i < ids->len; i++)
    {
      guint32 id = ids->at[i];
      gsize slot = kept;
      while (slot > 0 && ids->at[slot - 1] > id)
        slot--;
      if (slot > 0 && ids->at[slot - 1] == id)
        continue;
      for (gsize j = kept++; j > slot; j--)
        ids->at[j] = ids->at[j - 1];
      ids->at[slot] = id;
    }
  ids->len = kept;
}

guint32 *
tutti_ids_new_none (gsize n)
{
  return memset (g_new (guint32, n + 1), 0xff, (n + 1) * sizeof (guint32));
}
