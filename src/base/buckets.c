#include "base/buckets.h"

TuttiBuckets
tutti_buckets_sort (guint32 n_keys, const TuttiIds *keys, const TuttiIds *values)
{
  TuttiBuckets buckets = { g_new0 (gsize, (gsize) n_keys + 1), g_new (guint32, keys->len + 1) };

  for (gsize i = 0; i < keys->len; i++)
    buckets.starts[keys->at[i]]++;
  for (guint32 key = 0; key < n_keys; key++)
    buckets.starts[key + 1] += buckets.starts[key];
  for (gsize i = keys->len; i-- > 0;)
    buckets.ids[--buckets.starts[keys->at[i]]] = values != NULL ? values->at[i] : (guint32) i;
  return buckets;
}

void
tutti_buckets_clear (TuttiBuckets *buckets)
{
  g_clear_pointer (&buckets->starts, g_free);
  g_clear_pointer (&buckets->ids, g_free);
}
