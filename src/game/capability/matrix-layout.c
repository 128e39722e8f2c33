#include "game/capability/matrix-layout.h"

#include "base/bits.h"

#define N_PASSES 4

static void
sort_nodes (TuttiMatrixLayout *layout, const TuttiGraph *graph)
{
  g_auto (TuttiIds) keys = { 0 };
  guint32 n_kinds = 0;

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      const TuttiNode *at = &graph->nodes.at[node];
      tutti_push (keys, at->environment * 2 + at->final);
      n_kinds = MAX (n_kinds, at->environment * 2 + 2);
    }

  g_auto (TuttiBuckets) by_kind = tutti_buckets_sort (n_kinds, &keys, NULL);
  TuttiIds nodes = { .at = by_kind.ids, .len = keys.len };
  for (gsize i = 0; i < keys.len; i++)
    keys.at[i] = graph->nodes.at[nodes.at[i]].origin;
  layout->sorted_nodes = tutti_buckets_sort (layout->n_blocks, &keys, &nodes);

  layout->row_of = g_new (guint32, keys.len + 1);
  layout->blocks = g_new0 (TuttiMatrixBlock, layout->n_blocks + 1);
  for (guint32 i = 0; i < layout->n_blocks; i++)
    {
      TuttiMatrixBlock *block = &layout->blocks[i];
      block->nodes = tutti_buckets_get (&layout->sorted_nodes, i);
      for (guint32 row = 0; row < block->nodes.len; row++)
        layout->row_of[block->nodes.ids[row]] = row;
    }
}

static guint32
number_end (TuttiMatrixLayout *layout, TuttiMatrixBlock *there, guint32 destination,
            guint32 *fork_ends)
{
  if (!(destination & TUTTI_FORK))
    return layout->row_of[destination];

  guint32 *end = &fork_ends[destination & ~TUTTI_FORK];
  if (*end == TUTTI_NONE)
    {
      *end = there->nodes.len + (guint32) there->forks.len;
      tutti_push (there->forks, destination);
    }
  return *end;
}

static gboolean
bundle_moves (TuttiMatrixLayout *layout, TuttiMatrixBlock *block, const TuttiGraph *graph,
              guint32 *fork_ends, TuttiBudget *budget)
{
  tutti_reserve (block->bundles, 1);
  for (guint32 row = 0; row < block->nodes.len; row++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, block->nodes.ids[row]);
      for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
        {
          guint32 fresh = (guint32) block->bundles.len;
          guint32 id = tutti_table_add (&layout->bundle_ids, move->request, fresh);
          if (id == fresh)
            {
              guint32 outcome = tutti_graph_outcomes (graph, &move->to).ids[0];
              tutti_push (block->bundles,
                          (TuttiBundle){ .label = move->request,
                                         .destination = graph->nodes.at[outcome].origin });
            }

          TuttiBundle *bundle = &block->bundles.at[id];
          TuttiMatrixBlock *there = &layout->blocks[bundle->destination];
          tutti_push (bundle->arrows,
                      (TuttiArrow){ row, number_end (layout, there, move->to, fork_ends) });
        }
      if (!tutti_budget_spend (budget, 1 + moves.len))
        return FALSE;
    }
  return TRUE;
}

/* The first move of every node comes before any second one, so that a word is not read back just
 * after it has been written. */
static void
find_columns (const TuttiMatrixLayout *layout, const TuttiMatrixBlock *block, TuttiBundle *bundle)
{
  const TuttiArrow *arrows = bundle->arrows.at;
  gsize match_width = layout->blocks[bundle->destination].match_width;
  g_auto (TuttiIds) keys = { 0 };

  for (guint32 i = 0, pass = 0; i < bundle->arrows.len; i++)
    {
      pass = i > 0 && arrows[i].row == arrows[i - 1].row ? (pass + 1) % N_PASSES : 0;
      tutti_push (keys, pass * TUTTI_STRIP + arrows[i].row % TUTTI_STRIP);
    }

  g_auto (TuttiBuckets) sorted = tutti_buckets_sort (N_PASSES * TUTTI_STRIP, &keys, NULL);
  bundle->columns = g_new (TuttiArrow, bundle->arrows.len);
  for (gsize i = 0; i < bundle->arrows.len; i++)
    {
      TuttiArrow arrow = arrows[sorted.ids[i]];
      bundle->columns[i] = (TuttiArrow){ tutti_bits_column (arrow.row, block->width),
                                         tutti_bits_column (arrow.end, match_width) };
    }
}

gboolean
tutti_matrix_layout_init (TuttiMatrixLayout *layout, const TuttiGraph *graph, guint32 n_blocks,
                          TuttiBudget *budget)
{
  g_autofree guint32 *fork_ends = tutti_ids_new_none (tutti_interner_count (graph->forks));

  *layout = (TuttiMatrixLayout){ .graph = graph, .n_blocks = n_blocks };
  sort_nodes (layout, graph);
  for (guint32 i = 0; i < layout->n_blocks; i++)
    if (!bundle_moves (layout, &layout->blocks[i], graph, fork_ends, budget))
      return FALSE;

  for (TuttiMatrixBlock *block = layout->blocks; block < layout->blocks + layout->n_blocks; block++)
    {
      block->width = tutti_bits_width (block->nodes.len);
      block->match_width = tutti_bits_width (block->nodes.len + block->forks.len);
    }
  for (TuttiMatrixBlock *block = layout->blocks; block < layout->blocks + layout->n_blocks; block++)
    for (gsize i = 0; i < block->bundles.len; i++)
      {
        find_columns (layout, block, &block->bundles.at[i]);
        if (!tutti_budget_spend (budget, block->bundles.at[i].arrows.len))
          return FALSE;
      }
  return TRUE;
}

void
tutti_matrix_layout_clear (TuttiMatrixLayout *layout)
{
  for (guint32 i = 0; i < layout->n_blocks; i++)
    {
      TuttiMatrixBlock *block = &layout->blocks[i];
      for (gsize j = 0; j < block->bundles.len; j++)
        {
          tutti_release (block->bundles.at[j].arrows);
          g_free (block->bundles.at[j].columns);
        }
      tutti_release (block->bundles);
      tutti_release (block->forks);
    }
  g_free (layout->blocks);
  g_free (layout->row_of);
  tutti_table_clear (&layout->bundle_ids);
  tutti_buckets_clear (&layout->sorted_nodes);
  *layout = (TuttiMatrixLayout){ 0 };
}

const TuttiBundle *
tutti_matrix_layout_find (const TuttiMatrixLayout *layout, guint32 id, guint32 label)
{
  guint32 index = tutti_table_find (&layout->bundle_ids, label);

  return index != TUTTI_NONE ? &layout->blocks[id].bundles.at[index] : NULL;
}
