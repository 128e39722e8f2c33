/* A flat hash table from 64-bit keys to ids.
 *
 * It is split into shards that grow one at a time, so that no insertion takes long or doubles the
 * memory at once. A zeroed table is empty. */

#pragma once

#include "base/vector.h"

#define TUTTI_TABLE_SHARD_BITS 6

typedef struct
{
  guint32 key_high, key_low;
  guint32 id;
} TuttiTableSlot;

typedef struct
{
  TuttiTableSlot *slots;
  guint32 size; /* 0 or a power of two */
  guint32 used;
} TuttiTableShard;

typedef struct
{
  TuttiTableShard shards[1 << TUTTI_TABLE_SHARD_BITS];
} TuttiTable;

static inline guint64
tutti_pair (guint32 a, guint32 b)
{
  return (guint64) a << 32 | b;
}

/* Folds a word into a running hash. */
static inline guint64
tutti_hash_step (guint64 hash, guint64 word)
{
  hash = (hash ^ word) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  return hash ^ hash >> 32;
}

/* Returns: the id under @key, or TUTTI_NONE */
guint32 tutti_table_find (const TuttiTable *table, guint64 key);

/* Returns: the id under @key, which becomes @id if there was none */
guint32 tutti_table_add (TuttiTable *table, guint64 key, guint32 id);

void tutti_table_clear (TuttiTable *table);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiTable, tutti_table_clear)
