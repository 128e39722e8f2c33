/* Whatever stops the solver, what it returns is sound and claims nothing that is false. */

#include "reference/agreement.h"
#include "reference/property.h"
#include "reference/solver/optimum.h"
#include "reference/soundness.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

#define MAX_NODES 150
#define MAX_STEPS 500000

static guint n_stopped, n_stopped_with_moves;

/* Returns: (transfer full): lamps that the target switches at will, so that the answer has a state
 * for each set of lamps that are lit. The environment keeps it from being given in parts. */
static TuttiModel *
lamps_model (guint n_lamps)
{
  g_autoptr (GString) sketch =
      g_string_new ("environment Sky: day on0 night, night on0 day\ntarget Any: t");

  for (guint i = 0; i < n_lamps; i++)
    g_string_append_printf (sketch, ", t on%u t, t off%u t", i, i);
  for (guint i = 0; i < n_lamps; i++)
    g_string_append_printf (sketch, "\ndevice Lamp%u: dark on%u lit, lit off%u dark", i, i, i);
  return sketch_model (sketch->str);
}

static void
assert_lamps_stop (double seconds, gsize max_bytes, TuttiLimit limit)
{
  g_autoptr (TuttiModel) model = lamps_model (40);
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (seconds, max_bytes, NULL);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);

  g_assert_cmpint (solution->limit, ==, limit);
  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_PARTIAL);
  g_assert_cmpuint (tutti_approximation_get_n_states (solution->approximation), >, 1);
  g_assert_cmpstr (check_approximation_is_sound (rules, solution->approximation), ==, NULL);

  /* In truth, each request is offered in some states only. */
  for (guint request = 0; request < rules->target->transitions->len; request++)
    g_assert_true (solution->transitions[request] == TUTTI_STATUS_UNDECIDED
                   || solution->transitions[request] == TUTTI_STATUS_PARTIAL);
}

static void
test_lamps_at_time_limit (void)
{
  assert_lamps_stop (0.1, 0, TUTTI_LIMIT_TIME);
}

static void
test_lamps_at_memory_limit (void)
{
  assert_lamps_stop (0, (gsize) 8 << 20, TUTTI_LIMIT_MEMORY);
}

/* @stopped: (out): whether the budget ended first */
static const char *
check_under (Rules *rules, const Graph *optimum, TuttiBudget *budget, gboolean *stopped)
{
  g_autoptr (TuttiSolution) solution = tutti_solve_model (rules->model, 0, budget, NULL);
  if (solution == NULL)
    return "there is no solution";

  *stopped = solution->limit != TUTTI_LIMIT_NONE;
  n_stopped += *stopped;
  n_stopped_with_moves +=
      *stopped && tutti_approximation_get_n_transitions (solution->approximation) > 0;

  const char *fault = check_approximation_is_sound (rules, solution->approximation);
  return fault == NULL && optimum != NULL ? check_agreement (rules, optimum, solution) : fault;
}

static const char *
is_sound_when_stopped (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_from_smallest_beliefs (rules, MAX_NODES);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  gboolean stopped = FALSE;

  tutti_budget_stop (budget);
  return check_under (rules, optimum, budget, &stopped);
}

/* Ever larger quotas end the work in each of its phases. */
static const char *
is_sound_when_interrupted (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_from_smallest_beliefs (rules, MAX_NODES);
  const char *fault = NULL;
  gboolean stopped = TRUE;

  for (gsize steps = 16 + seed % 16; fault == NULL && stopped && steps < MAX_STEPS; steps *= 2)
    {
      g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, steps);
      fault = check_under (rules, optimum, budget, &stopped);
    }
  return fault;
}

static void
test_stopped (void)
{
  n_stopped = 0;
  property_assert (is_sound_when_stopped, 300);
  g_assert_cmpuint (n_stopped, >, 0);
}

static void
test_interrupted (void)
{
  n_stopped = n_stopped_with_moves = 0;
  property_assert (is_sound_when_interrupted, 300);
  g_test_message ("%u solves were stopped, %u with moves", n_stopped, n_stopped_with_moves);
  g_assert_cmpuint (n_stopped_with_moves, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sound-parts/lamps/memory", test_lamps_at_memory_limit);
  g_test_add_func ("/sound-parts/lamps/time", test_lamps_at_time_limit);
  g_test_add_func ("/sound-parts/stopped", test_stopped);
  g_test_add_func ("/sound-parts/interrupted", test_interrupted);
  return g_test_run ();
}
