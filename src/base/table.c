#include "base/table.h"

#include <string.h>

static inline guint64
scatter (guint64 key)
{
  return tutti_hash_step (tutti_hash_step (1, key), 0);
}

static inline guint
shard_of (guint64 hash)
{
  return (guint) (hash >> (64 - TUTTI_TABLE_SHARD_BITS));
}

/* Returns: the slot that holds @key, or the free one where it belongs */
static inline TuttiTableSlot *
probe (const TuttiTableShard *shard, guint64 key, guint64 hash)
{
  for (guint32 i = (guint32) hash;; i++)
    {
      TuttiTableSlot *slot = &shard->slots[i & (shard->size - 1)];
      if (slot->id == TUTTI_NONE || tutti_pair (slot->key_high, slot->key_low) == key)
        return slot;
    }
}

static void
grow (TuttiTableShard *shard)
{
  g_autofree TuttiTableSlot *old = shard->slots;
  guint32 old_size = shard->size;

  shard->size = MAX (8, 2 * old_size);
  shard->slots = g_new (TuttiTableSlot, shard->size);
  memset (shard->slots, 0xff, shard->size * sizeof *shard->slots);

  for (guint32 i = 0; i < old_size; i++)
    if (old[i].id != TUTTI_NONE)
      {
        guint64 key = tutti_pair (old[i].key_high, old[i].key_low);
        *probe (shard, key, scatter (key)) = old[i];
      }
}

guint32
tutti_table_find (const TuttiTable *table, guint64 key)
{
  guint64 hash = scatter (key);
  const TuttiTableShard *shard = &table->shards[shard_of (hash)];

  return shard->size > 0 ? probe (shard, key, hash)->id : TUTTI_NONE;
}

guint32
tutti_table_add (TuttiTable *table, guint64 key, guint32 id)
{
  guint64 hash = scatter (key);
  TuttiTableShard *shard = &table->shards[shard_of (hash)];

  if (shard->used >= shard->size / 8 * 5)
    grow (shard);

  TuttiTableSlot *slot = probe (shard, key, hash);
  if (slot->id == TUTTI_NONE)
    {
      *slot = (TuttiTableSlot){ (guint32) (key >> 32), (guint32) key, id };
      shard->used++;
    }
  return slot->id;
}

void
tutti_table_clear (TuttiTable *table)
{
  for (gsize i = 0; i < G_N_ELEMENTS (table->shards); i++)
    g_free (table->shards[i].slots);
  *table = (TuttiTable){ 0 };
}
