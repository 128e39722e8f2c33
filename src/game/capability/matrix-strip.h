/* The work on 64 rows of the capability matrix at a time.
 *
 * Row y holds the nodes that y may be as capable as. To refine a strip for one label, gather what
 * the successors of each row can match, transpose that so that each destination is one word over
 * the rows, and AND these words along the moves of every node. */

#pragma once

#include "base/bits.h"
#include "game/capability/matrix-layout.h"

/* The bits of one block. */
typedef struct
{
  guint64 *order;
  guint64 *matches; /* row y: the ends with an outcome below y; without forks, the order itself */
  guint64 changed_at;
  guint64 refined_at;
} TuttiBlockBits;

/* What one thread works with. */
typedef struct
{
  const TuttiMatrixLayout *rows, *columns;
  TuttiBlockBits *bits; /* by block */
  guint64 *allowed, *gathered, *spare_row;
} TuttiStripWorker;

TuttiStripWorker tutti_strip_worker_make (const TuttiMatrixLayout *rows,
                                          const TuttiMatrixLayout *columns, TuttiBlockBits *bits);
void tutti_strip_worker_clear (TuttiStripWorker *worker);

static inline guint32
tutti_block_count_strips (const TuttiMatrixBlock *block)
{
  return (block->nodes.len + TUTTI_STRIP - 1) / TUTTI_STRIP;
}

/* Whether the bundle's destination has changed since its block was last refined. */
static inline gboolean
tutti_bundle_is_stale (const TuttiBlockBits *bits, guint32 block, const TuttiBundle *bundle)
{
  return bits[bundle->destination].changed_at > bits[block].refined_at;
}

/* Returns: the steps that refining one strip of the block takes */
gsize tutti_strip_cost (const TuttiMatrixLayout *rows, const TuttiMatrixLayout *columns,
                        guint32 id);

/* Lets each row match any node in its environment state, unless only that node is final.
 * Returns: TRUE, since the strip has changed */
gboolean tutti_strip_fill (const TuttiStripWorker *worker, guint32 id, gsize strip);

/* Applies the block's stale bundles. It writes to that strip alone. Returns: whether it changed */
gboolean tutti_strip_refine (const TuttiStripWorker *worker, guint32 id, gsize strip);
