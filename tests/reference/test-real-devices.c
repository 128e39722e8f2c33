/* The real solver against the reference, on random models with chores, events, teams and replies.
 */

#include "reference/agreement.h"
#include "reference/property.h"
#include "reference/solver/optimum.h"
#include "reference/solver/report.h"
#include "reference/steps.h"
#include "reference/summary.h"
#include "support/random-model.h"
#include "synthesis/solve.h"

#define MAX_NODES 300
#define MAX_QUOTA 500000

/* A model that the reference has solved. */
typedef struct
{
  Rules *rules;
  const Graph *optimum;
  const TuttiProblem *problem;
  guint32 seed;
} Case;

typedef struct
{
  const char *path;
  const char *(*check) (const Case *c);
  guint n_seeds;
} CaseTest;

static const CaseTest *present_test;
static guint n_compared, n_stopped_with_moves;

static const char *
agrees_with (const Case *c, TuttiReductions reductions)
{
  g_autoptr (TuttiSolution) solution = tutti_solve_with (c->problem, reductions, NULL, NULL);

  if (solution->limit != TUTTI_LIMIT_NONE)
    return "the solver reached a limit where the reference did not";
  return check_written_agreement (c->rules, c->optimum, solution);
}

static const char *
agrees_with_reference (const Case *c)
{
  return agrees_with (c, TUTTI_REDUCE_ALL);
}

static const char *
needs_no_reduction (const Case *c)
{
  const char *fault = agrees_with (c, 0);

  for (guint off = 1; fault == NULL && off < TUTTI_REDUCE_ALL; off <<= 1)
    fault = agrees_with (c, TUTTI_REDUCE_ALL & ~off);
  return fault;
}

static const char *
takes_the_same_steps (const Case *c)
{
  return check_steps (c->rules, c->problem);
}

static const char *
has_a_working_controller (const Case *c)
{
  g_autoptr (TuttiSolution) solution = tutti_solve (c->problem, NULL, NULL);

  return check_plans (c->rules, solution);
}

static gboolean
is_exact (const Rules *rules, const Graph *optimum)
{
  return g_str_equal (report_verdict (rules, optimum), "exact");
}

static const char *
decides_exactness (const Case *c)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  gboolean exact = FALSE;

  if (!tutti_decide_exact (c->problem, budget, &exact, NULL)
      || !exact != !is_exact (c->rules, c->optimum))
    return "tutti_decide_exact() is wrong";
  return NULL;
}

static const char *
approximation_is_exact (const Case *c)
{
  g_autoptr (TuttiSolution) solution = tutti_solve (c->problem, NULL, NULL);
  g_autoptr (TuttiModel) adopted = tutti_solution_to_model (solution);
  g_autoptr (TuttiSolution) again = tutti_solve_model (adopted, 0, NULL, NULL);
  if (again == NULL || again->verdict != TUTTI_VERDICT_EXACT)
    return "the approximation, as a target, is not exact";

  g_autoptr (Rules) rules = rules_new (adopted);
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);
  if (optimum != NULL && !is_exact (rules, optimum))
    return "the reference finds the approximation, as a target, not exact";
  return NULL;
}

static const char *
ignores_names_and_order (const Case *c)
{
  g_autoptr (TuttiSolution) solution = tutti_solve (c->problem, NULL, NULL);

  return check_names_and_order (solution, c->seed);
}

/* Ever larger quotas end the work in each of its phases. What the optimum simulates has an exact
 * composition. */
static const char *
is_sound_when_interrupted (const Case *c)
{
  for (gsize steps = 16 + c->seed % 16; steps < MAX_QUOTA; steps *= 2)
    {
      g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, steps);
      g_autoptr (TuttiSolution) solution = tutti_solve (c->problem, budget, NULL);
      if (solution == NULL)
        return "there is no solution";

      const char *fault = check_written_agreement (c->rules, c->optimum, solution);
      if (fault != NULL || solution->limit == TUTTI_LIMIT_NONE)
        return fault;
      n_stopped_with_moves += tutti_approximation_get_n_transitions (solution->approximation) > 0;
    }
  return NULL;
}

static const char *
holds_where_the_reference_finishes (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);
  if (optimum == NULL)
    return NULL;

  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  if (problem == NULL)
    return "the solver refuses the model";
  n_compared++;
  return present_test->check (&(Case){ rules, optimum, problem, seed });
}

static void
test_cases (gconstpointer test)
{
  present_test = test;
  n_compared = n_stopped_with_moves = 0;
  property_assert_for_real_devices (holds_where_the_reference_finishes, present_test->n_seeds);
  if (g_test_failed ())
    return;

  guint n_seeds = random_n_seeds (present_test->n_seeds);
  g_test_message ("%u of %u models were compared", n_compared, n_seeds);
  g_assert_cmpuint (n_compared, >, n_seeds * 7 / 8);
  if (present_test->check == is_sound_when_interrupted)
    g_assert_cmpuint (n_stopped_with_moves, >, 0);
}

int
main (int argc, char **argv)
{
  static const CaseTest tests[] = {
    { "/real-devices/agrees-with-reference", agrees_with_reference, 1000 },
    { "/real-devices/steps", takes_the_same_steps, 250 },
    { "/real-devices/controller", has_a_working_controller, 250 },
    { "/real-devices/reductions", needs_no_reduction, 250 },
    { "/real-devices/exactness", decides_exactness, 250 },
    { "/real-devices/approximation-is-exact", approximation_is_exact, 250 },
    { "/real-devices/names-and-order", ignores_names_and_order, 250 },
    { "/real-devices/sound-parts", is_sound_when_interrupted, 250 },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add_data_func (tests[i].path, &tests[i], test_cases);
  return g_test_run ();
}
