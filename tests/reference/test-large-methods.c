/* The methods for large answers, forced on small random models and held against the reference. */

#include "game/target-graph.h"
#include "reference/agreement.h"
#include "reference/property.h"
#include "reference/solver/optimum.h"
#include "reference/steps.h"
#include "support/random-model.h"
#include "synthesis/solve.h"
#include "synthesis/symbolic/set-game.h"

#define MAX_NODES 200

static guint n_compared, n_settled;

static const char *
check_method (const TuttiModel *model, TuttiReductions off)
{
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);
  if (optimum == NULL)
    return NULL;

  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  g_autoptr (TuttiSolution) solution =
      tutti_solve_with (problem, (TUTTI_REDUCE_ALL & ~off) | TUTTI_REDUCE_EAGERLY, NULL, NULL);
  g_autoptr (TuttiSolution) listed = tutti_solve (problem, NULL, NULL);
  const char *fault = check_written_agreement (rules, optimum, solution);

  n_compared++;
  n_settled += !tutti_approximation_is_listed (solution->approximation);
  if (solution->limit != TUTTI_LIMIT_NONE)
    return "the solver reached a limit where the reference did not";
  if (fault == NULL && model->environment == NULL
      && (solution->n_commitments != listed->n_commitments
          || solution->commitments->len != listed->commitments->len))
    return "the commitments differ from those of the listed answer";
  return fault != NULL ? fault : check_plans (rules, solution);
}

static const char *
agrees_in_parts (const TuttiModel *model, guint32 seed)
{
  return check_method (model, TUTTI_REDUCE_SETS);
}

/* The solver lists the states where sets do not settle a group, so those are counted here. */
static const char *
agrees_by_sets (const TuttiModel *model, guint32 seed)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  g_autoptr (TuttiGroups) groups = tutti_groups_new (problem, TUTTI_REDUCE_ALL, budget);
  g_autoptr (TuttiGraph) target = tutti_unfold_target (problem, budget);

  if (groups->list.len > 0 && tutti_set_arena_suits (groups, &groups->list.at[0]))
    {
      g_autoptr (TuttiGraph) result =
          tutti_restrict_by_sets (target, groups, &groups->list.at[0], budget);
      n_settled += result != NULL;
    }
  return check_method (model, TUTTI_REDUCE_PARTS);
}

static const char *
agrees_with_both (const TuttiModel *model, guint32 seed)
{
  return check_method (model, 0);
}

/* Parts need several groups, and no environment. */
static RandomFeatures
separate_features (guint32 seed)
{
  RandomFeatures features = seed % 2 == 0 ? random_features (seed) : random_real_features (seed);

  return (features
          & (RANDOM_ALL | RANDOM_CHORES | RANDOM_EVENTS | RANDOM_TOGETHER | RANDOM_MUST_FINISH)
          & ~(RANDOM_ENVIRONMENT | RANDOM_GUARDS))
         | (seed % 3 > 0 ? RANDOM_DISJOINT_GROUPS : 0);
}

static void
assert_method (Property property, RandomFeatures (*features) (guint32 seed))
{
  n_compared = n_settled = 0;
  property_assert_for_mix (property, 600, features);
  g_test_message ("%u models were compared, and the method settled %u", n_compared, n_settled);
  g_assert_cmpuint (n_settled, >, n_compared / 5);
}

static void
test_parts (void)
{
  assert_method (agrees_in_parts, separate_features);
}

static void
test_sets (void)
{
  assert_method (agrees_by_sets, random_real_features);
}

static void
test_both (void)
{
  assert_method (agrees_with_both, separate_features);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/large-methods/parts", test_parts);
  g_test_add_func ("/large-methods/sets", test_sets);
  g_test_add_func ("/large-methods/both", test_both);
  return g_test_run ();
}
