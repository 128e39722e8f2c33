#include "game/capability/matrix-strip.h"

#include <string.h>

/* So many word operations take about as long as one step of the budget. */
#define WORDS_PER_STEP 64

TuttiStripWorker
tutti_strip_worker_make (const TuttiMatrixLayout *rows, const TuttiMatrixLayout *columns,
                         TuttiBlockBits *bits)
{
  gsize widest = 1;

  for (guint32 i = 0; i < columns->n_blocks; i++)
    widest = MAX (widest, columns->blocks[i].match_width);
  return (TuttiStripWorker){
    .rows = rows,
    .columns = columns,
    .bits = bits,
    .allowed = tutti_bits_new (TUTTI_STRIP, widest),
    .gathered = tutti_bits_new (TUTTI_STRIP, widest),
    .spare_row = tutti_bits_new (1, widest),
  };
}

void
tutti_strip_worker_clear (TuttiStripWorker *worker)
{
  g_free (worker->allowed);
  g_free (worker->gathered);
  g_free (worker->spare_row);
}

gsize
tutti_strip_cost (const TuttiMatrixLayout *rows, const TuttiMatrixLayout *columns, guint32 id)
{
  const TuttiMatrixBlock *block = &columns->blocks[id];
  gsize n_strips = MAX (1, tutti_block_count_strips (&rows->blocks[id]));
  gsize words = block->width * TUTTI_STRIP * 4 + block->forks.len * 4;

  for (gsize i = 0; i < block->bundles.len; i++)
    {
      const TuttiBundle *needed = &block->bundles.at[i];
      const TuttiBundle *offered = tutti_matrix_layout_find (rows, id, needed->label);
      gsize width = columns->blocks[needed->destination].match_width;
      words += width * TUTTI_STRIP * 4 + needed->arrows.len * 2;
      words += offered != NULL ? offered->arrows.len * width / n_strips : 0;
    }
  return words / WORDS_PER_STEP + 1;
}

/* Brings a strip of a block's matches in line with its order. */
static void
update_matches (const TuttiStripWorker *worker, guint32 id, gsize strip)
{
  const TuttiMatrixBlock *block = &worker->columns->blocks[id];
  gsize width = block->match_width;
  const guint64 *order = worker->bits[id].order + strip * TUTTI_STRIP * block->width;
  guint64 *matches = worker->bits[id].matches + strip * TUTTI_STRIP * width;

  if (block->forks.len == 0)
    return;

  for (gsize row = 0; row < TUTTI_STRIP; row++)
    memcpy (matches + row * width, order + row * block->width, block->width * sizeof *order);
  tutti_bits_transpose (matches, width);
  for (guint32 i = 0; i < block->forks.len; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (worker->columns->graph, &block->forks.at[i]);
      guint64 above_some = 0;
      for (guint32 j = 0; j < outcomes.len; j++)
        above_some |= matches[tutti_bits_column (worker->columns->row_of[outcomes.ids[j]], width)];
      matches[tutti_bits_column (block->nodes.len + i, width)] = above_some;
    }
  tutti_bits_transpose (matches, width);
}

/* The nodes of a block are sorted by this. */
static guint32
get_kind (const TuttiMatrixLayout *layout, guint32 id, gsize index)
{
  const TuttiNode *node = &layout->graph->nodes.at[layout->blocks[id].nodes.ids[index]];

  return node->environment * 2 + node->final;
}

static guint32
count_kinds_below (const TuttiMatrixLayout *layout, guint32 id, guint32 kind)
{
  guint32 low = 0;

  for (guint32 high = layout->blocks[id].nodes.len; low < high;)
    {
      guint32 middle = low + (high - low) / 2;
      if (get_kind (layout, id, middle) < kind)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
clear_strip (guint64 *rows, gsize strip, gsize width)
{
  memset (rows + strip * TUTTI_STRIP * width, 0, TUTTI_STRIP * width * sizeof *rows);
}

gboolean
tutti_strip_fill (const TuttiStripWorker *worker, guint32 id, gsize strip)
{
  const TuttiMatrixBlock *block = &worker->columns->blocks[id];
  gsize end = MIN ((strip + 1) * TUTTI_STRIP, worker->rows->blocks[id].nodes.len);

  clear_strip (worker->bits[id].order, strip, block->width);
  if (block->forks.len > 0)
    clear_strip (worker->bits[id].matches, strip, block->match_width);

  for (gsize row = strip * TUTTI_STRIP; row < end; row++)
    {
      guint32 kind = get_kind (worker->rows, id, row);
      tutti_bits_set_range (worker->bits[id].order + row * block->width,
                            count_kinds_below (worker->columns, id, kind - kind % 2),
                            count_kinds_below (worker->columns, id, kind + 1));
    }
  update_matches (worker, id, strip);
  return TRUE;
}

/* Returns: the ends that every outcome of @end can match */
static const guint64 *
matched_by (const TuttiStripWorker *worker, guint32 id, guint32 end)
{
  const TuttiMatrixBlock *block = &worker->rows->blocks[id];
  const guint64 *matches = worker->bits[id].matches;
  gsize width = worker->columns->blocks[id].match_width;

  if (end < block->nodes.len)
    return matches + end * width;

  TuttiSpan outcomes =
      tutti_graph_outcomes (worker->rows->graph, &block->forks.at[end - block->nodes.len]);
  memset (worker->spare_row, 0xff, width * sizeof *matches);
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_bits_and (worker->spare_row, matches + worker->rows->row_of[outcomes.ids[i]] * width,
                    width);
  return worker->spare_row;
}

static gsize
find_first_arrow (const TuttiBundle *bundle, gsize strip)
{
  gsize low = 0;

  for (gsize high = bundle->arrows.len; low < high;)
    {
      gsize middle = low + (high - low) / 2;
      if (bundle->arrows.at[middle].row / TUTTI_STRIP < strip)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
gather (const TuttiStripWorker *worker, const TuttiBundle *offered, gsize strip, gsize width)
{
  const TuttiArrow *end = offered->arrows.at + offered->arrows.len;
  const guint64 *batch[4];
  gsize n_batched = 0;

  for (const TuttiArrow *arrow = offered->arrows.at + find_first_arrow (offered, strip);
       arrow < end && arrow->row / TUTTI_STRIP == strip; arrow++)
    {
      const guint64 *row = matched_by (worker, offered->destination, arrow->end);
      batch[n_batched++] = row;
      if (n_batched < G_N_ELEMENTS (batch) && row != worker->spare_row && arrow + 1 < end
          && arrow[1].row == arrow->row)
        continue;
      tutti_bits_or (worker->gathered + arrow->row % TUTTI_STRIP * width, batch, n_batched, width);
      n_batched = 0;
    }
}

static void
apply_bundle (const TuttiStripWorker *worker, guint32 id, const TuttiBundle *needed, gsize strip)
{
  const TuttiBundle *offered = tutti_matrix_layout_find (worker->rows, id, needed->label);
  const TuttiArrow *columns = needed->columns;
  gsize n_arrows = needed->arrows.len;
  gsize width = worker->columns->blocks[needed->destination].match_width;
  guint64 *gathered = worker->gathered;
  guint64 *allowed = worker->allowed;

  memset (gathered, 0, TUTTI_STRIP * width * sizeof *gathered);
  if (offered != NULL)
    gather (worker, offered, strip, width);

  tutti_bits_transpose (gathered, width);
#pragma GCC unroll 4
  for (gsize i = 0; i < n_arrows; i++)
    allowed[columns[i].row] &= gathered[columns[i].end];
}

gboolean
tutti_strip_refine (const TuttiStripWorker *worker, guint32 id, gsize strip)
{
  const TuttiMatrixBlock *block = &worker->columns->blocks[id];
  gsize n_words = TUTTI_STRIP * block->width;

  memset (worker->allowed, 0xff, n_words * sizeof *worker->allowed);
  for (gsize i = 0; i < block->bundles.len; i++)
    if (tutti_bundle_is_stale (worker->bits, id, &block->bundles.at[i]))
      apply_bundle (worker, id, &block->bundles.at[i], strip);
  tutti_bits_transpose (worker->allowed, block->width);

  if (!tutti_bits_and (worker->bits[id].order + strip * n_words, worker->allowed, n_words))
    return FALSE;
  update_matches (worker, id, strip);
  return TRUE;
}
