/* The analyses on small answers that are forced into parts, against the same answers listed. */

#include "analysis/compare/compare.h"
#include "analysis/explain/explain.h"
#include "analysis/scene.h"
#include "synthesis/approximation-parts.h"

#define FEATURES_WITHOUT_PARTS (RANDOM_ENVIRONMENT | RANDOM_GUARDS)

static TuttiSolution *
solve_randomly (guint32 seed)
{
  return scene_random (seed,
                       (random_features (seed) & ~FEATURES_WITHOUT_PARTS) | RANDOM_DISJOINT_GROUPS);
}

/* Returns: (transfer full) (nullable): NULL if @listed is, or if parts do not suit it */
static TuttiSolution *
force_into_parts (const TuttiSolution *listed)
{
  g_autoptr (TuttiSolution) solution =
      listed != NULL
          ? tutti_solve_with (listed->problem, TUTTI_REDUCE_ALL | TUTTI_REDUCE_EAGERLY, NULL, NULL)
          : NULL;

  return solution != NULL && !tutti_approximation_is_listed (solution->approximation)
             ? g_steal_pointer (&solution)
             : NULL;
}

static void
test_explain (void)
{
  guint n_explained = 0;

  for (guint32 seed = 0; seed < random_n_seeds (400); seed++)
    {
      g_autoptr (TuttiSolution) listed = solve_randomly (seed);
      g_autoptr (TuttiSolution) solution = force_into_parts (listed);
      if (solution == NULL)
        continue;

      g_autoptr (GArray) losses = tutti_list_losses (solution);
      g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (solution);
      for (guint i = 0; i < losses->len; i++, n_explained++)
        {
          g_autoptr (GError) error = NULL;
          g_autoptr (TuttiExplanation) explanation = tutti_explainer_explain (
              explainer, g_array_index (losses, TuttiLoss, i), NULL, &error);

          g_assert_no_error (error);
          scene_assert_legal (explanation->scenario);
        }
      for (guint i = 0; i < tutti_problem_get_target (listed->problem)->transitions->len; i++)
        g_assert_cmpint (tutti_approximation_decides_at (solution->approximation, i), ==,
                         tutti_approximation_decides_at (listed->approximation, i));
    }
  g_assert_cmpuint (n_explained, >, 200);
}

/* Returns: (transfer full) (nullable): the answer with one more transition in a device */
static TuttiSolution *
solve_edited (const TuttiSolution *solution, guint32 seed)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (solution->problem));
  TuttiMachine *machine = tutti_model_edit_machine (
      model, tutti_model_behavior (model, seed % model->behaviors->len)->id);
  guint n_states = machine->states->len;

  if (machine->transitions->len > 0)
    {
      const char *action =
          tutti_machine_transition (machine, seed / 7 % machine->transitions->len)->action;
      tutti_machine_add_transition (machine, seed / 3 % n_states, action, seed / 5 % n_states);
    }
  if (random_is_solvable (model))
    return scene_try (model);
  tutti_model_unref (model);
  return NULL;
}

static void
test_compare (void)
{
  guint n_same = 0;
  guint n_different = 0;

  for (guint32 seed = 0; seed < random_n_seeds (1500); seed++)
    {
      g_autoptr (TuttiSolution) first = solve_randomly (seed);
      g_autoptr (TuttiSolution) second = first != NULL ? solve_edited (first, seed) : NULL;
      g_autoptr (TuttiSolution) first_parts = force_into_parts (first);
      g_autoptr (TuttiSolution) second_parts = force_into_parts (second);
      if (first_parts == NULL || second_parts == NULL)
        continue;

      g_autoptr (TuttiComparison) expected = tutti_compare (first, second, NULL, NULL);
      g_autoptr (TuttiComparison) found = tutti_compare (first_parts, second_parts, NULL, NULL);
      g_assert_cmpint (found->relation, ==, expected->relation);
      n_same += found->relation == TUTTI_RELATION_SAME;
      n_different += found->relation != TUTTI_RELATION_SAME;
    }
  g_assert_cmpuint (n_same, >, 50);
  g_assert_cmpuint (n_different, >, 20);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/in-parts/explain", test_explain);
  g_test_add_func ("/in-parts/compare", test_compare);
  return g_test_run ();
}
