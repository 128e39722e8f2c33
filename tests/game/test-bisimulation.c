#include "game/bisimulation.h"
#include "support/solving.h"

/* Whether each outcome of @a is related to some outcome of @b. */
static gboolean
is_within (const TuttiGraph *graph, const guint8 *related, const TuttiMove *a, const TuttiMove *b)
{
  TuttiSpan these = tutti_graph_outcomes (graph, &a->to);
  TuttiSpan those = tutti_graph_outcomes (graph, &b->to);
  gboolean all = a->request == b->request;

  for (guint32 i = 0; all && i < these.len; i++)
    {
      all = FALSE;
      for (guint32 j = 0; j < those.len; j++)
        all = all || related[these.ids[i] * graph->nodes.len + those.ids[j]];
    }
  return all;
}

static gboolean
is_mimicked (const TuttiGraph *graph, const guint8 *related, guint32 a, guint32 b)
{
  const TuttiNode *nodes = graph->nodes.at;
  TuttiMoves these = tutti_graph_moves (graph, a);
  TuttiMoves those = tutti_graph_moves (graph, b);
  gboolean all = nodes[a].origin == nodes[b].origin && nodes[a].environment == nodes[b].environment
                 && nodes[a].final == nodes[b].final;

  for (const TuttiMove *one = these.moves; all && one < these.moves + these.len; one++)
    {
      all = FALSE;
      for (const TuttiMove *other = those.moves; other < those.moves + those.len; other++)
        all = all
              || (is_within (graph, related, one, other) && is_within (graph, related, other, one));
    }
  return all;
}

/* Returns: @graph with each node doubled, and each move leading to either twin */
static TuttiGraph *
with_twins (const TuttiGraph *graph, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_auto (TuttiIds) twins = { 0 };
  TuttiGraph *doubled = tutti_graph_new (1);

  for (guint32 node = 0; node < 2 * tutti_graph_size (graph); node++)
    {
      const TuttiNode *at = &graph->nodes.at[node / 2];
      TuttiMoves moves = tutti_graph_moves (graph, node / 2);
      gsize first_move = doubled->moves.len;
      tutti_graph_add_node (doubled, at->origin, at->environment, at->final);

      /* One twin in ten lacks a move, so that differences have to travel. */
      for (guint32 i = g_rand_int (random) % 10 == 0; i < moves.len; i++)
        {
          TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves.moves[i].to);
          twins.len = 0;
          for (guint32 j = 0; j < outcomes.len; j++)
            tutti_push (twins, 2 * outcomes.ids[j] + g_rand_int (random) % 2);
          TuttiMove move = { moves.moves[i].request, tutti_graph_join (doubled, &twins) };
          tutti_push (doubled->moves, move);
        }
      tutti_graph_seal (doubled, node, first_move);
    }
  return doubled;
}

static void
test_agrees_with_the_definition (void)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);

  for (guint32 seed = 0; seed < 400; seed++)
    {
      g_autoptr (TuttiGraph) half = random_graph (seed, 1 + seed % 3, 2 + seed % 7, seed % 5 > 1);
      g_autoptr (TuttiGraph) graph = with_twins (half, seed);
      g_autofree guint32 *first = tutti_graph_find_bisimilar (graph, budget);
      guint32 n = tutti_graph_size (graph);
      g_autofree guint8 *related = g_new (guint8, (gsize) n * n);

      memset (related, TRUE, (gsize) n * n);
      for (gboolean changed = TRUE; changed;)
        {
          changed = FALSE;
          for (guint32 pair = 0; pair < n * n; pair++)
            if (related[pair] && !is_mimicked (graph, related, pair / n, pair % n))
              {
                related[pair] = related[pair % n * n + pair / n] = FALSE;
                changed = TRUE;
              }
        }
      for (guint32 pair = 0; pair < n * n; pair++)
        g_assert_cmpint (first[pair / n] == first[pair % n], ==, related[pair]);
    }
}

static void
test_a_long_chain_takes_linear_work (void)
{
  const guint32 length = 20000;
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, 40 * (gsize) length);
  g_autoptr (TuttiGraph) chain = tutti_graph_new (1);

  for (guint32 node = 0; node <= length; node++)
    {
      if (node < length)
        tutti_push (chain->moves, (TuttiMove){ 0, node + 1 });
      tutti_graph_seal (chain, tutti_graph_add_node (chain, 0, 0, FALSE), node);
    }

  g_assert_true (tutti_graph_merge_bisimilar (chain, quota));
  g_assert_cmpuint (tutti_graph_size (chain), ==, length + 1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/bisimulation/agrees-with-the-definition", test_agrees_with_the_definition);
  g_test_add_func ("/bisimulation/a-long-chain-takes-linear-work",
                   test_a_long_chain_takes_linear_work);
  return g_test_run ();
}
