#include "base/error.h"
#include "support/solving.h"
#include "synthesis/control/controller.h"

static void
test_the_house (void)
{
  g_autoptr (TuttiSolution) solution = solve_whole (sketch_house ());
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  guint n_moves = 0;

  g_assert_true (tutti_controller_expand (controller, 9, NULL, NULL));
  g_assert_cmpuint (tutti_controller_get_n_states (controller), ==, 9);
  for (guint state = 0; state < 9; state++)
    n_moves += tutti_controller_get_moves (controller, state, NULL, NULL)->len;
  g_assert_cmpuint (n_moves, ==, 11);
}

static void
test_is_built_on_demand (void)
{
  g_autoptr (TuttiSolution) solution = solve_whole (
      sketch_model ("device Lamp*1000: off on lit, lit off off\ntarget T: t on t, t off t"));
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (GError) error = NULL;
  const GArray *moves = tutti_controller_get_moves (controller, 0, NULL, NULL);
  guint next = g_array_index (moves, TuttiDelegation, 617).to.ids[0];

  g_assert_cmpuint (moves->len, ==, 1000);
  g_assert_cmpuint (tutti_controller_get_device_state (controller, next, 617), ==, 1);
  g_assert_cmpuint (tutti_controller_get_device_state (controller, next, 616), ==, 0);
  g_assert_false (tutti_controller_expand (controller, 5000, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT);
}

static void
test_goes_on_after_a_budget_has_ended (void)
{
  g_autoptr (TuttiSolution) solution = solve_whole (sketch_house ());

  for (gsize steps = 1; steps < 600; steps++)
    {
      g_autoptr (TuttiController) controller = tutti_controller_new (solution);
      g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, steps);
      tutti_controller_expand (controller, 100, quota, NULL);
      g_assert_true (tutti_controller_expand (controller, 100, NULL, NULL));
      g_assert_cmpuint (tutti_controller_get_n_states (controller), ==, 9);
    }
}

static void
test_judges_any_device_states (void)
{
  g_autoptr (TuttiSolution) solution = solve_whole (sketch_house ());
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autofree TuttiSituation *situation = tutti_situation_new (solution->problem);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);

  g_assert_true (tutti_controller_can_realize (controller, 0, situation, budget));
  situation->devices[0] = 3;
  g_assert_false (tutti_controller_can_realize (controller, 0, situation, budget));
  g_assert_true (tutti_budget_check (budget, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/controller/the-house", test_the_house);
  g_test_add_func ("/controller/is-built-on-demand", test_is_built_on_demand);
  g_test_add_func ("/controller/goes-on-after-a-budget-has-ended",
                   test_goes_on_after_a_budget_has_ended);
  g_test_add_func ("/controller/judges-any-device-states", test_judges_any_device_states);
  return g_test_run ();
}
