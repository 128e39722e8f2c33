#include "game/bisimulation.h"

#include "base/memory.h"
#include "base/table.h"
#include "game/rewrite.h"

/* Signatures are compared within one block only, so old ones are dropped to stay in the cache. */
#define SIGNATURES_IN_CACHE 8192

/* A run of Partition.members. Those from `dirty` on may differ from the ones before. */
typedef struct
{
  guint32 start, dirty, end;
} Block;

typedef struct
{
  const TuttiGraph *graph;
  TuttiBudget *budget;
  TUTTI_VECTOR (Block) blocks;
  guint32 *block_of;
  guint32 *members;
  guint32 *place_of; /* in members */
  TuttiIds waiting;  /* blocks with a dirty member */
  TuttiBuckets predecessors;

  TuttiInterner *fork_classes;
  TuttiInterner *signatures;
  TuttiIds part_of_signature; /* within the block being split, else TUTTI_NONE */
  TuttiMoveList moves;
  TuttiIds words;
} Partition;

static void
clear_partition (Partition *partition)
{
  tutti_release (partition->blocks);
  g_free (partition->block_of);
  g_free (partition->members);
  g_free (partition->place_of);
  tutti_release (partition->waiting);
  tutti_buckets_clear (&partition->predecessors);
  tutti_interner_free (partition->fork_classes);
  tutti_interner_free (partition->signatures);
  tutti_release (partition->part_of_signature);
  tutti_release (partition->moves);
  tutti_release (partition->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Partition, clear_partition)

/* A set of requests hashes to the sum of its members' hashes. */
static guint64
hash_offer (const TuttiGraph *graph, guint32 node)
{
  const TuttiNode *at = &graph->nodes.at[node];
  TuttiMoves moves = tutti_graph_moves (graph, node);
  guint64 sum = tutti_hash_step (1 + at->final, tutti_pair (at->origin, at->environment));
  guint32 previous = TUTTI_NONE;

  for (guint32 i = 0; i < moves.len; previous = moves.moves[i++].request)
    {
      guint64 hash = tutti_hash_step (0, moves.moves[i].request + 1);
      sum += moves.moves[i].request != previous ? hash * hash : 0;
    }
  return tutti_hash_step (sum, 0);
}

/* Equal hashes share a slot, and a slot keeps the hash's upper half beside its block. */
static guint32
find_block (Partition *partition, guint64 *slots, gsize n_slots, guint64 hash)
{
  for (gsize i = (guint32) hash;; i++)
    {
      guint64 *slot = &slots[i & (n_slots - 1)];
      if (*slot == 0)
        {
          tutti_push (partition->blocks, (Block){ 0 });
          *slot = tutti_pair ((guint32) (hash >> 32), (guint32) partition->blocks.len);
        }
      if (*slot >> 32 == hash >> 32)
        return (guint32) *slot - 1;
    }
}

/* A collision only makes the first blocks coarser, since all their members start out dirty. */
static gboolean
split_by_offers (Partition *partition)
{
  guint32 n_nodes = tutti_graph_size (partition->graph);
  gsize n_slots = (gsize) 1 << g_bit_storage (n_nodes + n_nodes / 2);

  if (!tutti_budget_reserve (partition->budget, n_slots * sizeof (guint64)))
    return FALSE;

  g_autofree guint64 *slots = g_new0 (guint64, n_slots);
  tutti_memory_prefer_large_pages (slots, n_slots * sizeof *slots);
  tutti_reserve (partition->blocks, n_nodes + 1);
  for (guint32 node = 0; node < n_nodes; node++)
    {
      guint32 block = find_block (partition, slots, n_slots, hash_offer (partition->graph, node));
      partition->blocks.at[block].end++;
      partition->block_of[node] = block;
      if (node % 64 == 0 && !tutti_budget_spend (partition->budget, 256))
        return FALSE;
    }
  if (partition->blocks.len == n_nodes)
    return TRUE;

  for (guint32 id = 0, start = 0; id < partition->blocks.len; id++)
    {
      guint32 size = partition->blocks.at[id].end;
      partition->blocks.at[id] = (Block){ start, start, start };
      start += size;
      if (size > 1)
        tutti_push (partition->waiting, id);
    }
  for (guint32 node = 0; node < n_nodes; node++)
    {
      guint32 place = partition->blocks.at[partition->block_of[node]].end++;
      partition->members[place] = node;
      partition->place_of[node] = place;
    }
  return TRUE;
}

static guint32
classify_destination (Partition *partition, const guint32 *destination)
{
  TuttiSpan outcomes = tutti_graph_outcomes (partition->graph, destination);
  TuttiIds *blocks = &partition->words;

  if (outcomes.len == 1)
    return partition->block_of[outcomes.ids[0]];

  blocks->len = 0;
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_push (*blocks, partition->block_of[outcomes.ids[i]]);
  tutti_ids_make_set (blocks);
  if (blocks->len == 1)
    return blocks->at[0];
  return TUTTI_FORK | tutti_interner_add (partition->fork_classes, blocks->at, blocks->len);
}

static guint32
sign (Partition *partition, guint32 node)
{
  const TuttiNode *at = &partition->graph->nodes.at[node];
  TuttiMoves moves = tutti_graph_moves (partition->graph, node);
  TuttiIds *words = &partition->words;

  partition->moves.len = 0;
  for (guint32 i = 0; i < moves.len; i++)
    tutti_push (partition->moves,
                (TuttiMove){ moves.moves[i].request,
                             classify_destination (partition, &moves.moves[i].to) });
  guint32 n_moves = tutti_moves_make_set (partition->moves.at, partition->moves.len);

  words->len = 0;
  tutti_push (*words, at->origin);
  tutti_push (*words, at->environment * 2 + at->final);
  for (guint32 i = 0; i < n_moves; i++)
    {
      tutti_push (*words, partition->moves.at[i].request);
      tutti_push (*words, partition->moves.at[i].to);
    }

  guint32 signature = tutti_interner_add (partition->signatures, words->at, words->len);
  if (signature == partition->part_of_signature.len)
    tutti_push (partition->part_of_signature, TUTTI_NONE);
  return signature;
}

/* Numbers the members from @first to @end by their signatures, in @parts.
 * Returns: the number of parts, or 0 if the budget ended */
static guint32
find_parts (Partition *partition, guint32 first, guint32 end, TuttiIds *parts)
{
  g_auto (TuttiIds) met = { 0 };

  if (partition->part_of_signature.len > SIGNATURES_IN_CACHE)
    {
      tutti_interner_free (partition->signatures);
      partition->signatures = tutti_interner_new ();
      partition->part_of_signature.len = 0;
    }

  for (guint32 place = first; place < end; place++)
    {
      guint32 node = partition->members[place];
      guint32 signature = sign (partition, node);
      guint32 *part = &partition->part_of_signature.at[signature];
      if (*part == TUTTI_NONE)
        {
          *part = (guint32) met.len;
          tutti_push (met, signature);
        }
      tutti_push (*parts, *part);
      if (!tutti_budget_spend (partition->budget, 4 + partition->graph->nodes.at[node].n_moves))
        return 0;
    }

  for (gsize i = 0; i < met.len; i++)
    partition->part_of_signature.at[met.at[i]] = TUTTI_NONE;
  return (guint32) met.len;
}

static void
make_dirty (Partition *partition, guint32 node)
{
  guint32 id = partition->block_of[node];
  Block *block = &partition->blocks.at[id];
  guint32 place = partition->place_of[node];

  if (place >= block->dirty || block->end - block->start == 1)
    return;
  if (block->dirty == block->end)
    tutti_push (partition->waiting, id);

  guint32 other = partition->members[--block->dirty];
  partition->members[place] = other;
  partition->place_of[other] = place;
  partition->members[block->dirty] = node;
  partition->place_of[node] = block->dirty;
}

static gboolean
disturb_predecessors (Partition *partition, const TuttiIds *moved)
{
  if (partition->predecessors.ids == NULL
      && !tutti_graph_find_predecessors (partition->graph, &partition->predecessors,
                                         partition->budget))
    return FALSE;

  for (gsize i = 0; i < moved->len; i++)
    {
      TuttiSpan before = tutti_buckets_get (&partition->predecessors, moved->at[i]);
      for (guint32 j = 0; j < before.len; j++)
        make_dirty (partition, before.ids[j]);
      if (!tutti_budget_spend (partition->budget, 1 + before.len))
        return FALSE;
    }
  return TRUE;
}

static void
open_block (Partition *partition, Block block, TuttiIds *moved)
{
  for (guint32 place = block.start; place < block.end; place++)
    {
      partition->block_of[partition->members[place]] = (guint32) partition->blocks.len;
      tutti_push (*moved, partition->members[place]);
    }
  tutti_push (partition->blocks, block);
}

/* The largest part keeps the block's id, so a node moves at most log n times. */
static gboolean
split (Partition *partition, guint32 id)
{
  Block block = partition->blocks.at[id];
  guint32 first = block.dirty > block.start ? block.dirty - 1
                                            : block.start; /* one clean member speaks for all */
  g_auto (TuttiIds) parts = { 0 };
  guint32 n_parts = find_parts (partition, first, block.end, &parts);

  partition->blocks.at[id].dirty = block.end;
  if (n_parts <= 1)
    return n_parts == 1;

  TuttiIds signed_members = { .at = partition->members + first, .len = parts.len };
  g_auto (TuttiBuckets) sorted = tutti_buckets_sort (n_parts, &parts, &signed_members);
  for (guint32 i = 0; i < parts.len; i++)
    {
      partition->members[first + i] = sorted.ids[i];
      partition->place_of[sorted.ids[i]] = first + i;
    }

  g_auto (TuttiIds) moved = { 0 };
  guint32 end = first + (guint32) sorted.starts[1];
  Block largest = { block.start, end, end };
  for (guint32 part = 1; part < n_parts; part++)
    {
      guint32 start = end;
      end = first + (guint32) sorted.starts[part + 1];
      Block next = { start, end, end };
      gboolean larger = end - start > largest.end - largest.start;
      open_block (partition, larger ? largest : next, &moved);
      if (larger)
        largest = next;
    }
  partition->blocks.at[id] = largest;
  return disturb_predecessors (partition, &moved);
}

guint32 *
tutti_graph_find_bisimilar (const TuttiGraph *graph, TuttiBudget *budget)
{
  guint32 n_nodes = tutti_graph_size (graph);
  g_auto (Partition) partition = {
    .graph = graph,
    .budget = budget,
    .block_of = g_new (guint32, n_nodes + 1),
    .members = g_new (guint32, n_nodes + 1),
    .place_of = g_new (guint32, n_nodes + 1),
    .fork_classes = tutti_interner_new (),
    .signatures = tutti_interner_new (),
  };

  if (!split_by_offers (&partition))
    return NULL;
  if (partition.blocks.len == n_nodes)
    return g_steal_pointer (&partition.block_of);

  for (gsize i = 0; i < partition.waiting.len; i++)
    if (!split (&partition, partition.waiting.at[i]))
      return NULL;

  g_autofree guint32 *first_member = tutti_ids_new_none (partition.blocks.len);
  for (guint32 node = 0; node < n_nodes; node++)
    {
      guint32 *first = &first_member[partition.block_of[node]];
      *first = MIN (*first, node);
      partition.block_of[node] = *first;
    }
  return g_steal_pointer (&partition.block_of);
}

gboolean
tutti_graph_merge_bisimilar (TuttiGraph *graph, TuttiBudget *budget)
{
  g_autofree guint32 *representatives = tutti_graph_find_bisimilar (graph, budget);

  for (guint32 node = 0; representatives != NULL && node < tutti_graph_size (graph); node++)
    if (representatives[node] != node)
      return tutti_graph_redirect (graph, representatives, budget)
             && tutti_graph_keep_reachable (graph, NULL, NULL, budget);
  return representatives != NULL;
}
