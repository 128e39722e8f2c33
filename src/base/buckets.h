/* Lists of ids under dense keys, in two flat arrays. */

#pragma once

#include "base/vector.h"

typedef struct
{
  gsize *starts;
  guint32 *ids;
} TuttiBuckets;

/* Puts @values[i], or i if @values is NULL, under @keys[i]. Each list keeps the given order. */
TuttiBuckets tutti_buckets_sort (guint32 n_keys, const TuttiIds *keys, const TuttiIds *values);

void tutti_buckets_clear (TuttiBuckets *buckets);

static inline TuttiSpan
tutti_buckets_get (const TuttiBuckets *buckets, guint32 key)
{
  const gsize *start = &buckets->starts[key];

  return (TuttiSpan){ buckets->ids + start[0], (guint32) (start[1] - start[0]) };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiBuckets, tutti_buckets_clear)
