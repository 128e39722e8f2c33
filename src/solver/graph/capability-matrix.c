/* Row y holds the nodes that y may be as capable as. To refine 64 rows for one label, gather what
 * the successors of each row can match, transpose that so that each destination is one word over
 * the rows, and AND these words along the moves of every x. */

#include "solver/graph/capability-matrix.h"

#include "solver/graph/matrix-layout.h"
#include "solver/store/bits.h"

#include <string.h>

/* So many word operations take about as long as one step of the budget. */
#define WORDS_PER_STEP 16

/* Beyond this, the local method is left to work alone. */
#define MOST_NODES ((guint32) 1 << 21)
#define NEVER (G_MAXSIZE / 2)

typedef struct
{
  gsize width;
  guint64 *order;
  gsize match_width;
  guint64 *matches; /* row y: the ends with an outcome below y; without forks, the order itself */
  guint64 changed_at;
  guint64 refined_at;
} Bits;

struct _TuttiMatrix
{
  const TuttiGraph *graph;
  TuttiMatrixLayout layout;
  Bits *bits; /* by block; NULL before the first round */
  gsize round_cost;
  guint64 clock;
  gboolean settled;
  guint64 *allowed, *gathered, *spare_row; /* scratch */
};

static gsize
count_strips (const TuttiBlock *block)
{
  return (block->nodes.len + TUTTI_STRIP - 1) / TUTTI_STRIP;
}

static gsize
match_width (const TuttiBlock *block)
{
  return tutti_bits_width (block->nodes.len + block->forks.len);
}

static gsize
strip_cost (const TuttiMatrix *matrix, const TuttiBlock *block)
{
  gsize words = tutti_bits_width (block->nodes.len) * TUTTI_STRIP * 4 + block->forks.len * 4;

  for (gsize i = 0; i < block->bundles.len; i++)
    {
      const TuttiBundle *bundle = &block->bundles.at[i];
      gsize width = match_width (&matrix->layout.blocks[bundle->destination]);
      words += width * TUTTI_STRIP * 4 + bundle->arrows.len * 2
               + bundle->arrows.len * width / count_strips (block);
    }
  return words / WORDS_PER_STEP + 1;
}

TuttiMatrix *
tutti_matrix_plan (const TuttiGraph *graph, TuttiBudget *budget)
{
  TuttiMatrix *matrix = g_new0 (TuttiMatrix, 1);
  gsize bytes = 0;

  matrix->graph = graph;
  matrix->round_cost = NEVER;
  if (tutti_graph_size (graph) > MOST_NODES)
    return matrix;
  if (!tutti_matrix_layout_init (&matrix->layout, graph, budget))
    {
      tutti_matrix_free (matrix);
      return NULL;
    }

  matrix->round_cost = 0;
  for (guint32 i = 0; i < matrix->layout.n_blocks; i++)
    {
      const TuttiBlock *block = &matrix->layout.blocks[i];
      gsize width =
          tutti_bits_width (block->nodes.len) + (block->forks.len > 0 ? match_width (block) : 0);
      bytes += count_strips (block) * TUTTI_STRIP * width * sizeof (guint64);
      matrix->round_cost += count_strips (block) * strip_cost (matrix, block);
    }
  if (bytes > 1 << 20 && bytes > tutti_budget_get_room (budget) / 2)
    {
      matrix->round_cost = NEVER;
      tutti_matrix_layout_clear (&matrix->layout);
    }
  return matrix;
}

void
tutti_matrix_free (TuttiMatrix *matrix)
{
  for (guint32 i = 0; matrix->bits != NULL && i < matrix->layout.n_blocks; i++)
    {
      if (matrix->bits[i].matches != matrix->bits[i].order)
        g_free (matrix->bits[i].matches);
      g_free (matrix->bits[i].order);
    }
  g_free (matrix->bits);
  g_free (matrix->allowed);
  g_free (matrix->gathered);
  g_free (matrix->spare_row);
  tutti_matrix_layout_clear (&matrix->layout);
  g_free (matrix);
}

/* Brings a strip of the block's matches in line with its order. */
static void
update_matches (TuttiMatrix *matrix, guint32 id, gsize strip)
{
  const TuttiBlock *block = &matrix->layout.blocks[id];
  const Bits *bits = &matrix->bits[id];
  gsize width = bits->match_width;
  guint64 *matches = bits->matches + strip * TUTTI_STRIP * width;

  if (block->forks.len == 0)
    return;

  for (gsize row = 0; row < TUTTI_STRIP; row++)
    memcpy (matches + row * width, bits->order + (strip * TUTTI_STRIP + row) * bits->width,
            bits->width * sizeof (guint64));
  tutti_bits_transpose (matches, width);
  for (guint32 i = 0; i < block->forks.len; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (matrix->graph, &block->forks.at[i]);
      guint64 above_some = 0;
      for (guint32 j = 0; j < outcomes.len; j++)
        above_some |= matches[tutti_bits_column (matrix->layout.row_of[outcomes.ids[j]], width)];
      matches[tutti_bits_column (block->nodes.len + i, width)] = above_some;
    }
  tutti_bits_transpose (matches, width);
}

/* At first a node may be as capable as any in its environment state, unless only that one is final.
 */
static gboolean
fill_block (TuttiMatrix *matrix, guint32 id, TuttiBudget *budget)
{
  const TuttiNode *nodes = matrix->graph->nodes.at;
  const TuttiBlock *block = &matrix->layout.blocks[id];
  const guint32 *members = block->nodes.ids;
  Bits *bits = &matrix->bits[id];

  *bits = (Bits){ .width = tutti_bits_width (block->nodes.len),
                  .match_width = match_width (block),
                  .changed_at = 1 };
  bits->order = tutti_bits_new (count_strips (block) * TUTTI_STRIP, bits->width);
  bits->matches = block->forks.len == 0
                      ? bits->order
                      : tutti_bits_new (count_strips (block) * TUTTI_STRIP, bits->match_width);

  for (guint32 row = 0, first = 0, end = 0; row < block->nodes.len; row++)
    {
      const TuttiNode *node = &nodes[members[row]];
      if (nodes[members[first]].environment != node->environment)
        first = row;
      while (end < block->nodes.len && nodes[members[end]].environment == node->environment
             && nodes[members[end]].final <= node->final)
        end++;
      tutti_bits_set_range (bits->order + row * bits->width, first, end);

      if (row % TUTTI_STRIP == TUTTI_STRIP - 1 || row == block->nodes.len - 1)
        update_matches (matrix, id, row / TUTTI_STRIP);
      if (!tutti_budget_spend (budget, 1 + bits->match_width / 4))
        return FALSE;
    }
  return TRUE;
}

static gboolean
fill (TuttiMatrix *matrix, TuttiBudget *budget)
{
  gsize widest = 1;

  matrix->bits = g_new0 (Bits, matrix->layout.n_blocks);
  for (guint32 i = 0; i < matrix->layout.n_blocks; i++)
    {
      if (!fill_block (matrix, i, budget))
        return FALSE;
      widest = MAX (widest, matrix->bits[i].match_width);
    }
  matrix->allowed = tutti_bits_new (TUTTI_STRIP, widest);
  matrix->gathered = tutti_bits_new (TUTTI_STRIP, widest);
  matrix->spare_row = tutti_bits_new (1, widest);
  matrix->clock = 1;
  return TRUE;
}

/* Returns: the ends that every outcome of @end can match */
static const guint64 *
matched_by (TuttiMatrix *matrix, guint32 id, guint32 end)
{
  const TuttiBlock *block = &matrix->layout.blocks[id];
  const Bits *bits = &matrix->bits[id];

  if (end < block->nodes.len)
    return bits->matches + end * bits->match_width;

  TuttiSpan outcomes =
      tutti_graph_outcomes (matrix->graph, &block->forks.at[end - block->nodes.len]);
  memset (matrix->spare_row, 0xff, bits->match_width * sizeof (guint64));
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_bits_and (matrix->spare_row,
                    bits->matches + matrix->layout.row_of[outcomes.ids[i]] * bits->match_width,
                    bits->match_width);
  return matrix->spare_row;
}

static void
apply_bundle (TuttiMatrix *matrix, const TuttiBundle *bundle, gsize strip, gsize allowed_width)
{
  const TuttiArrow *first = bundle->arrows.at;
  const TuttiArrow *last = first + bundle->arrows.len;
  gsize width = matrix->bits[bundle->destination].match_width;
  guint64 *gathered = matrix->gathered;
  guint64 *allowed = matrix->allowed;

  const TuttiArrow *arrow = first;
  for (const TuttiArrow *high = last; arrow < high;)
    {
      const TuttiArrow *middle = arrow + (high - arrow) / 2;
      if (middle->row / TUTTI_STRIP < strip)
        arrow = middle + 1;
      else
        high = middle;
    }

  memset (gathered, 0, TUTTI_STRIP * width * sizeof (guint64));
  for (; arrow < last && arrow->row / TUTTI_STRIP == strip; arrow++)
    tutti_bits_or (gathered + arrow->row % TUTTI_STRIP * width,
                   matched_by (matrix, bundle->destination, arrow->end), width);

  tutti_bits_transpose (gathered, width);
  for (arrow = first; arrow < last; arrow++)
    allowed[tutti_bits_column (arrow->row, allowed_width)] &=
        gathered[tutti_bits_column (arrow->end, width)];
}

static gboolean
is_stale (const TuttiMatrix *matrix, const TuttiBundle *bundle, guint64 refined_at)
{
  return matrix->bits[bundle->destination].changed_at > refined_at;
}

static gboolean
has_stale_bundle (const TuttiMatrix *matrix, guint32 id)
{
  const TuttiBlock *block = &matrix->layout.blocks[id];

  for (gsize i = 0; i < block->bundles.len; i++)
    if (is_stale (matrix, &block->bundles.at[i], matrix->bits[id].refined_at))
      return TRUE;
  return FALSE;
}

static gboolean
refine_block (TuttiMatrix *matrix, guint32 id, TuttiBudget *budget)
{
  const TuttiBlock *block = &matrix->layout.blocks[id];
  Bits *bits = &matrix->bits[id];
  gsize strip_words = TUTTI_STRIP * bits->width;
  gsize cost = strip_cost (matrix, block);
  guint64 started_at = matrix->clock;

  for (gsize strip = 0; strip < count_strips (block); strip++)
    {
      if (!tutti_budget_spend (budget, cost))
        return FALSE;

      memset (matrix->allowed, 0xff, strip_words * sizeof (guint64));
      for (gsize i = 0; i < block->bundles.len; i++)
        if (is_stale (matrix, &block->bundles.at[i], bits->refined_at))
          apply_bundle (matrix, &block->bundles.at[i], strip, bits->width);
      tutti_bits_transpose (matrix->allowed, bits->width);

      if (tutti_bits_and (bits->order + strip * strip_words, matrix->allowed, strip_words))
        {
          update_matches (matrix, id, strip);
          bits->changed_at = ++matrix->clock;
        }
    }
  bits->refined_at = started_at;
  return TRUE;
}

void
tutti_matrix_refine (TuttiMatrix *matrix, TuttiBudget *budget)
{
  if (matrix->round_cost == NEVER || (matrix->bits == NULL && !fill (matrix, budget))
      || matrix->clock == 0)
    return;

  /* Differences travel against the moves, and those mostly lead to later target states. */
  guint64 started_at = matrix->clock;
  for (guint32 id = matrix->layout.n_blocks; id-- > 0;)
    if (has_stale_bundle (matrix, id) && !refine_block (matrix, id, budget))
      return;
  matrix->settled = matrix->clock == started_at;
}

gsize
tutti_matrix_get_round_cost (const TuttiMatrix *matrix)
{
  return matrix->round_cost;
}

gboolean
tutti_matrix_is_settled (const TuttiMatrix *matrix)
{
  return matrix->settled;
}

gboolean
tutti_matrix_allows (const TuttiMatrix *matrix, guint32 better, guint32 worse)
{
  if (matrix->clock == 0)
    return TRUE;

  const Bits *bits = &matrix->bits[matrix->graph->nodes.at[better].origin];
  guint32 column = matrix->layout.row_of[worse];
  return (bits->order[matrix->layout.row_of[better] * bits->width + column / 64] >> column % 64 & 1)
         != 0;
}
