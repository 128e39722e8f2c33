#include "solver/store/vector.h"

#include "solver/memory.h"

#include <stdlib.h>
#include <string.h>

/* Up to here, sorting by insertion beats qsort(). */
#define SHORT_RUN 24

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

static int
compare_ids (const void *a, const void *b)
{
  guint32 x = *(const guint32 *) a;
  guint32 y = *(const guint32 *) b;

  return (x > y) - (x < y);
}

void
tutti_ids_make_set (TuttiIds *ids)
{
  gsize kept = 0;

  if (ids->len > SHORT_RUN)
    qsort (ids->at, ids->len, sizeof *ids->at, compare_ids);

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
