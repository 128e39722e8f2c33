#include "support/random-model.h"
#include "synthesis/approximation-private.h"
#include "synthesis/control/winning-table.h"
#include "synthesis/search/exact-game.h"
#include "synthesis/solve.h"

/* Counts the answers of each kind in @tally. */
static void
check_group (const TuttiGraph *graph, TuttiSubsystem *system, guint *tally)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiWinningTable) table = tutti_winning_table_new (graph, system, budget);
  g_autoptr (TuttiGame) game = tutti_game_new (graph, system);
  guint32 n_states = (guint32) MIN (tutti_system_get_n_states (system->states), 40);

  g_assert_cmpint (tutti_winning_table_look_up (table, 0, 0), ==, TUTTI_ANSWER_YES);
  for (guint32 node = 0; node < MIN (tutti_graph_size (graph), 40); node++)
    for (guint32 state = 0; state < n_states; state++)
      {
        TuttiAnswer answer = tutti_winning_table_look_up (table, node, state);
        if (answer != TUTTI_ANSWER_UNDECIDED)
          g_assert_cmpint (answer, ==, tutti_game_is_won (game, node, state, budget));
        tally[answer]++;
      }
}

static void
test_agrees_with_the_game (void)
{
  guint tally[TUTTI_ANSWER_UNDECIDED + 1] = { 0 };

  for (guint32 seed = 0; seed < 400; seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed));
      g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, 100000);
      g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
      g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, quota, NULL);
      g_autoptr (TuttiGroups) groups =
          tutti_groups_new (solution->problem, TUTTI_REDUCE_ALL, budget);

      for (gsize i = 0; i < groups->list.len; i++)
        {
          g_autoptr (TuttiSubsystem) system = tutti_subsystem_new (groups, &groups->list.at[i]);
          check_group (solution->approximation->graph, system, tally);
        }
    }
  g_assert_cmpuint (tally[TUTTI_ANSWER_NO], >, 1000);
  g_assert_cmpuint (tally[TUTTI_ANSWER_YES], >, 1000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/winning-table/agrees-with-the-game", test_agrees_with_the_game);
  return g_test_run ();
}
