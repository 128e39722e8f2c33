#include "base/error.h"
#include "support/solving.h"

static const char *
action_of (const TuttiSolution *solution, guint request)
{
  return tutti_machine_transition (tutti_problem_get_target (solution->problem), request)->action;
}

static void
assert_lost_paths (const TuttiSolution *solution, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < solution->lost_paths->len; i++)
    {
      const GArray *path = solution->lost_paths->pdata[i];
      for (guint j = 0; j < path->len; j++)
        g_string_append_printf (
            text, "%s%c", action_of (solution, g_array_index (path, TuttiPathStep, j).request),
            j + 1 < path->len ? ' ' : ';');
    }
  g_assert_cmpstr (text->str, ==, expected);
}

/* Returns: the one request that a branch of the first commitment keeps */
static const char *
kept_by (const TuttiSolution *solution, guint branch, guint distance)
{
  const TuttiBranch *at = &g_array_index (
      g_array_index (solution->commitments, TuttiCommitment, 0).branches, TuttiBranch, branch);

  g_assert_cmpuint (at->keeps->len, ==, 1);
  g_assert_cmpuint (at->distance, ==, distance);
  return action_of (solution, g_array_index (at->keeps, guint32, 0));
}

static void
test_the_house (void)
{
  g_autoptr (TuttiSolution) solution = solve_whole (sketch_house ());
  const TuttiStatus expected[] = { TUTTI_STATUS_KEPT,    TUTTI_STATUS_KEPT,    TUTTI_STATUS_KEPT,
                                   TUTTI_STATUS_PARTIAL, TUTTI_STATUS_PARTIAL, TUTTI_STATUS_LOST,
                                   TUTTI_STATUS_KEPT,    TUTTI_STATUS_KEPT };

  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_PARTIAL);
  assert_size (solution, 6, 8);
  g_assert_cmpmem (solution->transitions, sizeof expected, expected, sizeof expected);
  assert_lost_paths (solution, "lightOn movie web;lightOn music game;lightOn music web;");
  g_assert_cmpuint (solution->n_commitments, ==, 1);
  g_assert_cmpstr (
      action_of (solution, g_array_index (solution->commitments, TuttiCommitment, 0).request), ==,
      "movie");
  g_assert_cmpstr (kept_by (solution, 0, 0), ==, "game");
  g_assert_cmpstr (kept_by (solution, 1, 0), ==, "radio");
}

static void
test_branches_that_differ_later (void)
{
  g_autoptr (TuttiSolution) solution =
      solve_whole (sketch_model ("device P: p0 go p1, p1 wait p2, p2 left p0\n"
                                 "device Q: q0 go q1, q1 wait q2, q2 right q0\n"
                                 "target T: t0 go t1, t1 wait t2, t2 left t0, t2 right t0"));

  assert_lost_paths (solution, "");
  g_assert_cmpstr (kept_by (solution, 0, 1), ==, "left");
  g_assert_cmpstr (kept_by (solution, 1, 1), ==, "right");
}

static void
test_dead_ends (void)
{
  const char *sketch = "device D: d0 a d1\ntarget T: t0 a t1, t1 b t0";
  TuttiModel *keeping = sketch_model (sketch);

  keeping->keep_dead_ends = TRUE;
  g_autoptr (TuttiSolution) kept = solve_whole (keeping);
  g_autoptr (TuttiSolution) removed = solve_whole (sketch_model (sketch));
  assert_size (kept, 2, 1);
  g_assert_cmpint (removed->verdict, ==, TUTTI_VERDICT_EMPTY);
}

static void
test_no_device (void)
{
  g_autoptr (TuttiSolution) idle = solve_whole (sketch_model ("target T: t0; final t0"));
  g_autoptr (TuttiSolution) busy = solve_whole (sketch_model ("target T: t0 a t0"));

  g_assert_cmpint (idle->verdict, ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpint (busy->verdict, ==, TUTTI_VERDICT_EMPTY);
}

static void
test_an_unfinished_model (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: d0 a d0");
  g_autoptr (GError) error = NULL;

  g_assert_null (tutti_solve_model (model, 0, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSOLVABLE);
}

static void
test_cancelling (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, cancellable);
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  g_assert_null (tutti_solve_model (model, 0, budget, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Only depth-first exploration gets around this cycle before the effort is used up. */
static void
test_a_sound_part_closes_a_long_cycle (void)
{
  g_autoptr (GString) sketch = g_string_new ("device Clock: c tick c\n");

  for (int i = 0; i < 40; i++)
    g_string_append_printf (sketch, "device Fuse%d: whole blow%d blown\n", i, i);
  g_string_append (sketch, "target T:");
  for (int t = 0; t < 30; t++)
    {
      g_string_append_printf (sketch, " t%d tick t%d,", t, (t + 1) % 30);
      for (int i = 0; i < 40; i++)
        g_string_append_printf (sketch, " t%d blow%d t%d,", t, i, (t + 1) % 30);
    }

  g_autoptr (TuttiModel) model = sketch_model (sketch->str);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  tutti_budget_stop (budget);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);

  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_PARTIAL);
  g_assert_cmpuint (tutti_approximation_get_n_states (solution->approximation), >=, 30);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/solve/the-house", test_the_house);
  g_test_add_func ("/solve/branches-that-differ-later", test_branches_that_differ_later);
  g_test_add_func ("/solve/dead-ends", test_dead_ends);
  g_test_add_func ("/solve/no-device", test_no_device);
  g_test_add_func ("/solve/an-unfinished-model", test_an_unfinished_model);
  g_test_add_func ("/solve/cancelling", test_cancelling);
  g_test_add_func ("/solve/a-sound-part-closes-a-long-cycle",
                   test_a_sound_part_closes_a_long_cycle);
  return g_test_run ();
}
