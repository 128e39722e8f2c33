/* The real solver against the reference and against itself, on random models. */

#include "reference/agreement.h"
#include "reference/property.h"
#include "reference/solver/game.h"
#include "reference/solver/optimum.h"
#include "reference/soundness.h"
#include "reference/steps.h"
#include "reference/summary.h"
#include "support/random-model.h"
#include "synthesis/solve.h"

#define MAX_NODES 150

/* A few tiny models are very hard, and are passed over rather than take all the time. */
#define MAX_ANSWER_STATES 300
#define MAX_STEPS 2000000

/* How many models with each verdict the present property has judged. */
static guint verdicts[TUTTI_VERDICT_UNDECIDED + 1];

/* Returns: (transfer full): the solution, or NULL for a very hard model */
static TuttiSolution *
solve (const TuttiModel *model)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, MAX_STEPS);
  g_autoptr (GError) error = NULL;
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, &error);

  g_assert_no_error (error);
  if (solution->limit != TUTTI_LIMIT_NONE
      || tutti_approximation_get_n_states (solution->approximation) > MAX_ANSWER_STATES)
    return NULL;
  verdicts[solution->verdict]++;
  return g_steal_pointer (&solution);
}

static const char *
agrees_with_reference (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum (rules, MAX_NODES);
  if (optimum == NULL)
    optimum = find_optimum_from_smallest_beliefs (rules, 3 * MAX_NODES);
  if (optimum == NULL)
    return NULL;

  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);
  if (solution->limit != TUTTI_LIMIT_NONE)
    return "the solver reached a limit where the reference did not";
  verdicts[solution->verdict]++;
  const char *fault = check_agreement (rules, optimum, solution);
  return fault != NULL ? fault : check_written_agreement (rules, optimum, solution);
}

static const char *
needs_no_reduction (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_from_smallest_beliefs (rules, MAX_NODES);
  g_autoptr (TuttiSolution) usual = optimum != NULL ? solve (model) : NULL;
  const char *fault = NULL;

  /* Each one off, and then all of them. Bisimulation would find the copies again. */
  static const TuttiReductions switched_off[] = {
    TUTTI_REDUCE_COPIES,
    TUTTI_REDUCE_BISIMULATION,
    TUTTI_REDUCE_WORST_OUTCOMES,
    TUTTI_REDUCE_GROUPS,
    TUTTI_REDUCE_COPIES | TUTTI_REDUCE_BISIMULATION,
    TUTTI_REDUCE_ALL,
  };
  for (gsize i = 0; usual != NULL && fault == NULL && i < G_N_ELEMENTS (switched_off); i++)
    {
      g_autoptr (TuttiSolution) solution =
          tutti_solve_with (usual->problem, TUTTI_REDUCE_ALL & ~switched_off[i], NULL, NULL);
      fault = solution->limit != TUTTI_LIMIT_NONE ? "the solver reached a limit"
                                                  : check_agreement (rules, optimum, solution);
    }
  return fault;
}

static const char *
takes_the_same_steps (const TuttiModel *model, guint32 seed)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (TuttiSolution) solution = solve (model);

  return solution != NULL ? check_steps (rules, solution->problem) : NULL;
}

static const char *
is_sound (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiSolution) solution = solve (model);
  g_autoptr (Rules) rules = rules_new (model);

  return solution != NULL ? check_approximation_is_sound (rules, solution->approximation) : NULL;
}

static const char *
has_the_right_controller (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiSolution) solution = solve (model);
  g_autoptr (Rules) rules = rules_new (model);

  return solution != NULL ? check_controller (rules, solution) : NULL;
}

/* An exact composition of the target is a won game on the target itself. */
static gboolean
has_exact_composition (const TuttiModel *model)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) target = graph_of_target (rules);
  g_autoptr (Game) game = game_new (rules, target);

  return game_is_won (game, (Position){ 0, 0 });
}

static const char *
decides_exactness (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiSolution) solution = solve (model);
  gboolean truth = has_exact_composition (model);
  gboolean exact = FALSE;

  if (!tutti_decide_exact (problem, budget, &exact, NULL) || !exact != !truth)
    return "tutti_decide_exact() is wrong";
  if (solution != NULL && (solution->verdict == TUTTI_VERDICT_EXACT) != truth)
    return "the verdict is wrong about exactness";
  return NULL;
}

static const char *
approximation_is_exact (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiSolution) solution = solve (model);
  if (solution == NULL)
    return NULL;

  g_autoptr (TuttiModel) adopted = tutti_solution_to_model (solution);
  g_autoptr (TuttiSolution) again = tutti_solve_model (adopted, 0, NULL, NULL);
  if (again == NULL || again->verdict != TUTTI_VERDICT_EXACT || !has_exact_composition (adopted))
    return "the approximation, as a target, is not exact";

  /* Its guards must neither add nor hide a move. */
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Rules) adopted_rules = rules_new (adopted);
  g_autoptr (Graph) answer = graph_of_approximation (rules, solution->approximation);
  g_autoptr (Graph) written = graph_of_target (adopted_rules);
  if (answer == NULL || written->nodes->len != answer->nodes->len
      || graph_count_moves (written) != graph_count_moves (answer))
    return "the approximation changes when it is written as a target";
  return NULL;
}

static const char *
ignores_names_and_order (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiSolution) solution = solve (model);

  return solution != NULL ? check_names_and_order (solution, seed) : NULL;
}

typedef struct
{
  const char *path;
  Property property;
  guint n_seeds;
} PropertyTest;

static void
test_property (gconstpointer data)
{
  const PropertyTest *test = data;
  guint n_seeds = random_n_seeds (test->n_seeds);

  memset (verdicts, 0, sizeof verdicts);
  property_assert (test->property, test->n_seeds);
  if (g_test_failed ())
    return;

  /* The property means little unless most models got as far as it, with every verdict. */
  g_test_message ("Of %u models, %u were exact, %u partial and %u empty", n_seeds,
                  verdicts[TUTTI_VERDICT_EXACT], verdicts[TUTTI_VERDICT_PARTIAL],
                  verdicts[TUTTI_VERDICT_EMPTY]);
  g_assert_cmpuint (verdicts[TUTTI_VERDICT_EXACT], >, n_seeds / 20);
  g_assert_cmpuint (verdicts[TUTTI_VERDICT_PARTIAL], >, n_seeds / 5);
  g_assert_cmpuint (verdicts[TUTTI_VERDICT_EMPTY], >, n_seeds / 20);
}

int
main (int argc, char **argv)
{
  static const PropertyTest tests[] = {
    { "/properties/agrees-with-reference", agrees_with_reference, 3000 },
    { "/properties/steps", takes_the_same_steps, 500 },
    { "/properties/reductions", needs_no_reduction, 500 },
    { "/properties/is-sound", is_sound, 500 },
    { "/properties/controller", has_the_right_controller, 300 },
    { "/properties/exactness", decides_exactness, 500 },
    { "/properties/approximation-is-exact", approximation_is_exact, 500 },
    { "/properties/names-and-order", ignores_names_and_order, 500 },
  };

  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add_data_func (tests[i].path, &tests[i], test_property);
  return g_test_run ();
}
