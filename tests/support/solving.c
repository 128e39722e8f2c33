#include "support/solving.h"

TuttiSolution *
solve_whole (TuttiModel *model)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, (gsize) 1 << 30, NULL);
  TuttiSolution *solution = tutti_solve_model (model, 0, budget, &error);

  tutti_model_unref (model);
  g_assert_no_error (error);
  g_assert_cmpint (solution->limit, ==, TUTTI_LIMIT_NONE);
  return solution;
}

void
assert_size (const TuttiSolution *solution, guint n_states, gsize n_transitions)
{
  g_assert_cmpuint (tutti_approximation_get_n_states (solution->approximation), ==, n_states);
  g_assert_cmpuint (tutti_approximation_get_n_transitions (solution->approximation), ==,
                    n_transitions);
}

static guint32
below (GRand *random, guint32 end)
{
  return (guint32) g_rand_int_range (random, 0, (gint32) end);
}

TuttiGraph *
random_graph (guint32 seed, guint32 n_origins, guint32 nodes_per_origin, gboolean forks)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_auto (TuttiIds) outcomes = { 0 };
  TuttiGraph *graph = tutti_graph_new (1);

  for (guint32 node = 0; node < n_origins * nodes_per_origin; node++)
    {
      guint32 origin = node % n_origins;
      gsize first_move = graph->moves.len;
      tutti_graph_add_node (graph, origin, seed % 2 * below (random, 2), below (random, 3) == 0);
      for (guint32 n_moves = below (random, 5); n_moves > 0; n_moves--)
        {
          outcomes.len = 0;
          for (guint32 n = forks ? 1 + below (random, 3) : 1; n > 0; n--)
            tutti_push (outcomes,
                        below (random, nodes_per_origin) * n_origins + (origin + 1) % n_origins);
          TuttiMove move = { 2 * origin + below (random, 2), tutti_graph_join (graph, &outcomes) };
          tutti_push (graph->moves, move);
        }
      tutti_graph_seal (graph, node, first_move);
    }
  return graph;
}
