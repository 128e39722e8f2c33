/* Both methods, and the two together, against the definition. */

#include "game/capability/matrix.h"
#include "game/capability/order.h"
#include "support/solving.h"

static gboolean
covers (const TuttiGraph *graph, const guint8 *order, const TuttiMove *better,
        const TuttiMove *worse)
{
  TuttiSpan high = tutti_graph_outcomes (graph, &better->to);
  TuttiSpan low = tutti_graph_outcomes (graph, &worse->to);
  gboolean all = better->request == worse->request;

  for (guint32 i = 0; all && i < high.len; i++)
    {
      all = FALSE;
      for (guint32 j = 0; j < low.len; j++)
        all = all || order[high.ids[i] * graph->nodes.len + low.ids[j]];
    }
  return all;
}

static gboolean
matches_every_move (const TuttiGraph *graph, const guint8 *order, guint32 y, guint32 x)
{
  TuttiMoves offered = tutti_graph_moves (graph, y);
  TuttiMoves needed = tutti_graph_moves (graph, x);
  gboolean all = TRUE;

  for (guint32 i = 0; all && i < needed.len; i++)
    {
      all = FALSE;
      for (guint32 j = 0; j < offered.len; j++)
        all = all || covers (graph, order, &offered.moves[j], &needed.moves[i]);
    }
  return all;
}

static guint8 *
order_by_definition (const TuttiGraph *graph)
{
  guint32 n = tutti_graph_size (graph);
  const TuttiNode *nodes = graph->nodes.at;
  guint8 *order = g_new0 (guint8, (gsize) n * n);

  for (guint32 y = 0; y < n; y++)
    for (guint32 x = 0; x < n; x++)
      order[y * n + x] = nodes[y].origin == nodes[x].origin
                         && nodes[y].environment == nodes[x].environment
                         && nodes[y].final >= nodes[x].final;

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint32 pair = 0; pair < n * n; pair++)
        if (order[pair] && !matches_every_move (graph, order, pair / n, pair % n))
          {
            order[pair] = FALSE;
            changed = TRUE;
          }
    }
  return order;
}

static void
check_graph (const TuttiGraph *graph)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiCapability) order = tutti_capability_new (graph, budget);
  g_autofree guint8 *expected = order_by_definition (graph);
  TuttiMatrix *matrix = tutti_matrix_plan (graph, graph, budget);
  guint32 n = tutti_graph_size (graph);

  while (!tutti_matrix_is_settled (matrix))
    tutti_matrix_refine (matrix, budget);

  for (guint32 y = 0; y < n; y++)
    for (guint32 x = 0; x < n; x++)
      {
        g_assert_cmpint (tutti_capability_at_least (order, y, x), ==, expected[y * n + x]);
        if (graph->nodes.at[y].origin == graph->nodes.at[x].origin)
          g_assert_cmpint (tutti_matrix_allows (matrix, y, x), ==, expected[y * n + x]);
      }
  tutti_matrix_free (matrix);
}

static void
test_small_graphs (void)
{
  for (guint32 seed = 0; seed < 400; seed++)
    {
      g_autoptr (TuttiGraph) graph = random_graph (seed, 1 + seed % 3, 2 + seed % 7, seed % 5 > 1);
      check_graph (graph);
    }
}

static void
test_graphs_of_several_strips (void)
{
  for (guint32 seed = 0; seed < 8; seed++)
    {
      g_autoptr (TuttiGraph) graph =
          random_graph (seed, 1 + seed / 4, 64 + 32 * seed, seed % 4 > 1);
      check_graph (graph);
    }
}

/* Too large for the definition, so the local method is the judge. */
static void
test_a_block_shared_by_two_threads (void)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiGraph) graph = random_graph (2, 2, 6000, FALSE);
  TuttiMatrix *matrix = tutti_matrix_plan (graph, graph, budget);
  guint32 n_related = 0;

  while (!tutti_matrix_is_settled (matrix))
    tutti_matrix_refine (matrix, budget);

  for (guint32 y = 0; y < tutti_graph_size (graph); y += 13)
    {
      /* A fresh order answers a few questions by the local method alone. */
      g_autoptr (TuttiCapability) order = tutti_capability_new (graph, budget);
      for (guint32 x = y % 2; x < tutti_graph_size (graph); x += 1000)
        {
          g_assert_cmpint (tutti_matrix_allows (matrix, y, x), ==,
                           tutti_capability_at_least (order, y, x));
          n_related += tutti_matrix_allows (matrix, y, x) != FALSE;
        }
    }
  g_assert_cmpuint (n_related, >, 100);
  tutti_matrix_free (matrix);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/capability/small-graphs", test_small_graphs);
  g_test_add_func ("/capability/graphs-of-several-strips", test_graphs_of_several_strips);
  g_test_add_func ("/capability/a-block-shared-by-two-threads", test_a_block_shared_by_two_threads);
  return g_test_run ();
}
