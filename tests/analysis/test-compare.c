#include "analysis/compare/compare.h"
#include "analysis/scene.h"

static TuttiComparison *
compare_checked (const TuttiSolution *first, const TuttiSolution *second)
{
  TuttiComparison *comparison = tutti_compare (first, second, NULL, NULL);
  g_autoptr (TuttiComparison) reverse = tutti_compare (second, first, NULL, NULL);

  g_assert_cmpuint (comparison->only_first->len, ==, reverse->only_second->len);
  g_assert_cmpuint (comparison->only_second->len, ==, reverse->only_first->len);
  return comparison;
}

static const char *
witness_text (const GPtrArray *witnesses)
{
  return witnesses->len > 0 ? ((const TuttiWitness *) witnesses->pdata[0])->text : NULL;
}

static void
assert_compare (const char *first, const char *second, TuttiRelation relation,
                const char *only_first, const char *only_second)
{
  g_autoptr (TuttiSolution) a = scene_sketch (first);
  g_autoptr (TuttiSolution) b = scene_sketch (second);
  g_autoptr (TuttiComparison) comparison = compare_checked (a, b);

  g_assert_cmpint (comparison->relation, ==, relation);
  g_assert_cmpstr (witness_text (comparison->only_first), ==, only_first);
  g_assert_cmpstr (witness_text (comparison->only_second), ==, only_second);
}

static void
test_relations (void)
{
  assert_compare ("device D: s a s\ntarget T: t a t", "device E: s a s\ntarget U: u a v, v a u",
                  TUTTI_RELATION_SAME, NULL, NULL);
  assert_compare ("device D: s a s, s b s\ntarget T: t a u, u b t, u c t",
                  "device D: s a s, s c s\ntarget T: t a u, u b t, u c t",
                  TUTTI_RELATION_INCOMPARABLE, "a → b", "a → c");
  assert_compare ("device D: s a r, r b s; final s\ntarget T: t a u, u b t; final u",
                  "device D: s a r, r b s\ntarget T: t a u, u b t; final u",
                  TUTTI_RELATION_SECOND_BETTER, NULL, "stopping after a");
  assert_compare (
      "device D: s a s, s b s\ntarget T: t a t, t b t\nenvironment E: day a night, night a day",
      "device D: s a s, s b[day] s\ntarget T: t a t, t b t\nenvironment E: day a night, night a "
      "day",
      TUTTI_RELATION_FIRST_BETTER, "a → b, with the environment in night", NULL);
}

/* Both allow the same series of actions, but two devices force an early decision. */
static void
test_choice (void)
{
  assert_compare ("device D: s a q, q b r, r x s, r y s\ntarget T: t a u, u b v, v x t, v y t",
                  "device X: s a q, q b r, r x s\ndevice Y: s a q, q b r, r y s\n"
                  "target T: t a u, u b v, v x t, v y t",
                  TUTTI_RELATION_FIRST_BETTER, "a → b, with x and y still open", NULL);
}

/* Two cameras that each follow up on one reply do not add up to one that follows up on both. */
static void
test_replies (void)
{
#define CHECK                                                                                      \
  "target T: t check u reply=good, t check v reply=bad, u ship t, v scrap t, u skip t, v skip t\n"
#define CAMERA(name, more)                                                                         \
  "device " name ": s check g reply=good, s check b reply=bad, g skip s, b skip s" more "\n"
  assert_compare (CHECK CAMERA ("C", ", g ship s, b scrap s"),
                  CHECK CAMERA ("C", ", g ship s") CAMERA ("D", ", b scrap s"),
                  TUTTI_RELATION_FIRST_BETTER, "check (good), with ship and scrap still open",
                  NULL);
#undef CAMERA
#undef CHECK
}

static void
test_environment_events (void)
{
#define DUSK "action dusk: event\nenvironment E: day dusk night\ntarget T: t a u, t b u\n"
  assert_compare (DUSK "device D: s a s, s b s", DUSK "device D: s a s, s b[day] s",
                  TUTTI_RELATION_FIRST_BETTER, "b, with the environment in night", NULL);
#undef DUSK
}

static void
test_change (void)
{
  g_autoptr (TuttiSolution) before =
      scene_sketch ("device D: s a s, s b s, s c s\ntarget T: t a t, t b t, t c t, t d t");
  g_autoptr (TuttiSolution) after = scene_sketch (
      "device D: s a s, s d s\ndevice E: s c r\ntarget T: t d t, t a t, t b t, t c t");
  g_autofree char *forth = tutti_describe_change (before, after);
  g_autofree char *none = tutti_describe_change (after, after);

  g_assert_cmpstr (forth, ==, "Recovered d · Lost b · Limited c");
  g_assert_null (none);

  g_autoptr (TuttiSolution) small = scene_sketch ("device D: s a s\ntarget T: t a t, t b t");
  g_autoptr (TuttiSolution) renamed = scene_sketch ("device D: s a s\ntarget T: u a u, u b u");
  g_autoptr (TuttiSolution) grown = scene_sketch ("device D: s a s\ntarget T: t a t, t b t, t c t");
  g_autofree char *growth = tutti_describe_change (small, grown);
  g_assert_cmpstr (growth, ==, "Lost c");
  g_assert_null (tutti_describe_change (small, renamed));
}

/* A target cannot say that its user may stop in some environment states only. */
static gboolean
has_guarded_stop (const TuttiSolution *solution)
{
  const TuttiApproximation *approximation = solution->approximation;

  for (guint state = 0; state < tutti_approximation_get_n_states (approximation); state++)
    for (guint e = 0; e < tutti_problem_get_n_environment_states (solution->problem); e++)
      if (tutti_approximation_may_stop (approximation, state, e)
          && !tutti_approximation_is_final (approximation, state))
        return TRUE;
  return FALSE;
}

/* An answer equals its own approximation, and a device that never needs rest can only help. */
static void
test_random (gconstpointer real)
{
  guint n_better = 0;

  for (guint32 seed = 0; seed < random_n_seeds (300); seed++)
    {
      g_autoptr (TuttiSolution) solution =
          scene_random (seed, real != NULL ? random_real_features (seed) : random_features (seed));

      if (solution == NULL)
        continue;

      const TuttiModel *model = tutti_problem_get_model (solution->problem);
      g_autoptr (TuttiSolution) adopted = scene_try (tutti_solution_to_model (solution));
      if (adopted == NULL)
        continue;

      g_autoptr (TuttiComparison) same = compare_checked (solution, adopted);
      if (solution->verdict != TUTTI_VERDICT_EMPTY && !has_guarded_stop (solution))
        g_assert_cmpint (same->relation, ==, TUTTI_RELATION_SAME);

      TuttiModel *richer = tutti_model_copy (model);
      TuttiMachine *helper = tutti_machine_new (TUTTI_ROLE_BEHAVIOR, "Helper");
      const TuttiMachine *target = tutti_model_target (model, 0);
      helper->initial = tutti_machine_add_state (helper, "ready");
      const char *action =
          target->transitions->len > 0
              ? tutti_machine_transition (target, seed % target->transitions->len)->action
              : NULL;
      if (action != NULL && !tutti_model_get_action (model, action)->together)
        tutti_machine_add_transition (helper, 0, action, 0);
      tutti_model_add (richer, helper);

      g_autoptr (TuttiSolution) helped = scene_try (richer);
      if (helped == NULL)
        continue;

      g_autoptr (TuttiComparison) comparison = compare_checked (solution, helped);
      g_assert_cmpuint (comparison->only_first->len, ==, 0);

      n_better += comparison->relation == TUTTI_RELATION_SECOND_BETTER;
    }
  g_assert_cmpuint (n_better, >, 20);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/compare/relations", test_relations);
  g_test_add_func ("/compare/choice", test_choice);
  g_test_add_func ("/compare/change", test_change);
  g_test_add_func ("/compare/replies", test_replies);
  g_test_add_func ("/compare/environment-events", test_environment_events);
  g_test_add_data_func ("/compare/random", NULL, test_random);
  g_test_add_data_func ("/compare/random-real", "real", test_random);
  return g_test_run ();
}
