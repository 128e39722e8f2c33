/* Models that only a shortcut brings within reach. Each must solve in a fixed number of steps. */

#include "support/solving.h"

static TuttiSolution *
solve_within (const GString *sketch, gsize steps)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch->str);
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, steps);
  TuttiSolution *solution = tutti_solve_model (model, 0, quota, NULL);

  g_assert_cmpint (solution->limit, ==, TUTTI_LIMIT_NONE);
  return solution;
}

static void
test_pasted_copies_are_counted (void)
{
  g_autoptr (GString) sketch = g_string_new ("target T: t open t, t close t\n");

  for (int i = 0; i < 1000; i++)
    g_string_append_printf (sketch, "device Door%d: shut%d open wide%d, wide%d close shut%d\n", i,
                            i, i, i, i);

  g_autoptr (TuttiSolution) solution = solve_within (sketch, 1000000);
  assert_size (solution, 1001, 2000);
}

/* What a room's light was last used for never matters, but no device alone can know that. */
static void
test_groups_are_solved_apart (void)
{
  g_autoptr (GString) sketch = g_string_new ("target T: hall");

  for (int i = 0; i < 40; i++)
    g_string_append_printf (
        sketch, ", hall on%d lit%d, lit%d off%d hall, lit%d dim%d hall, cellar hum%d cellar", i, i,
        i, i, i, i, i);
  for (int i = 0; i < 40; i++)
    g_string_append_printf (
        sketch, "\ndevice Light%d: cold on%d lit, lit off%d warm, warm on%d lit, warm hum%d cold",
        i, i, i, i, i);

  g_autoptr (TuttiSolution) solution = solve_within (sketch, 1000000);
  assert_size (solution, 41, 80);
}

static void
test_exactness_needs_one_strategy (void)
{
  g_autoptr (GString) sketch = g_string_new ("target T: t a t\n");

  for (int i = 0; i < 30; i++)
    {
      g_string_append_printf (sketch, "device Wheel%d: s%d a s0; final s0", i, i + 1);
      for (int j = 0; j <= i; j++)
        g_string_append_printf (sketch, ", s%d a s%d, s%d a s0", j, j + 1, j);
      g_string_append_c (sketch, '\n');
    }

  g_autoptr (TuttiSolution) solution = solve_within (sketch, 1000000);
  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_EXACT);
}

static void
test_a_small_group_limits_a_large_one (void)
{
  g_autoptr (GString) sketch = g_string_new (
      "device Mill*10000: idle load full, full mill done, done unload idle, full jam stuck\n"
      "device Gate: g0 pass g1, g1 pass g2\n"
      "target T: t0 pass t1, t1 load t0, t0 mill t0, t0 unload t0, t0 jam t0; final t0");
  g_autoptr (TuttiSolution) solution = solve_within (sketch, 100000);

  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_PARTIAL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/shortcuts/pasted-copies-are-counted", test_pasted_copies_are_counted);
  g_test_add_func ("/shortcuts/groups-are-solved-apart", test_groups_are_solved_apart);
  g_test_add_func ("/shortcuts/exactness-needs-one-strategy", test_exactness_needs_one_strategy);
  g_test_add_func ("/shortcuts/a-small-group-limits-a-large-one",
                   test_a_small_group_limits_a_large_one);
  return g_test_run ();
}
