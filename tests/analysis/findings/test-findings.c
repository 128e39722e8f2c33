#include "analysis/findings/findings.h"
#include "analysis/findings/phrases.h"
#include "analysis/findings/verdict.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

/* @model: (transfer full) */
static TuttiFindings *
find (TuttiModel *model)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, 1000000);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);

  tutti_model_unref (model);
  return tutti_findings_new (solution);
}

/* @expected: the headline, the summary and each title, separated by “ | ” */
static void
assert_words (TuttiModel *model, const char *expected)
{
  g_autoptr (TuttiFindings) findings = find (model);
  const TuttiSolution *solution = tutti_findings_get_solution (findings);
  g_autofree char *summary = tutti_solution_dup_summary (solution);
  g_autoptr (GString) text = g_string_new (tutti_verdict_get_headline (solution->verdict));

  g_string_append_printf (text, " | %s", summary);
  for (guint i = 0; i < tutti_findings_get_length (findings); i++)
    {
      g_autofree char *title = tutti_findings_dup_title (findings, i);
      g_string_append_printf (text, " | %s", title);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_house (void)
{
  g_autoptr (TuttiFindings) findings = find (sketch_house ());
  g_autofree char *detail = tutti_findings_dup_detail (findings, 1);

  assert_words (sketch_house (), "Partly possible | 1 lost, 2 limited, 1 early decision"
                                 " | web is lost | game: not after music"
                                 " | radio: must be announced at movie"
                                 " | At movie, decide: game or radio");
  g_assert_cmpuint (tutti_findings_get (findings, 0)->lost_paths.len, ==, 2);
  g_assert_cmpstr (detail, ==, "Lost path: lightOn → music → game");
}

static void
test_each_kind (void)
{
  assert_words (sketch_model ("device D: d a d\ntarget T: t a t, u b t"),
                "Fully possible | Every request can be served | b is never requested");
  assert_words (sketch_model ("device D: d a d\ntarget T: t b t"),
                "Not possible | 1 lost | Nothing can be guaranteed | b is lost");
  assert_words (sketch_model ("device D: d a e, e b d; final d\ntarget T: t a u, u b t; final u"),
                "Partly possible | 1 lost | Stopping in u is lost");
  assert_words (sketch_model ("device D: d a e, e a d; final d\ntarget T: t a t; final t"),
                "Partly possible | 1 limited | Stopping in t: not always possible");
}

static void
test_shared_action_is_told_apart (void)
{
  assert_words (sketch_model ("device D: d a e, e b d\ntarget T: t a u, u b t, u a u"),
                "Partly possible | 1 lost | a (u → u) is lost");
}

static void
test_nearest_loss_comes_first (void)
{
  const char *sketch = "device D: d a d, d c d\ntarget T: t a t, u c t, t b u";
  g_autoptr (TuttiFindings) findings = find (sketch_model (sketch));
  g_autofree char *detail = tutti_findings_dup_detail (findings, 1);

  assert_words (sketch_model (sketch), "Partly possible | 2 lost | b is lost | c is lost");
  g_assert_cmpstr (detail, ==, "Every way to it leads through another loss");
}

static void
test_not_first (void)
{
  assert_words (sketch_model ("device D: d a e, e a e, e b e\ntarget T: t a t, t b t"),
                "Partly possible | 1 limited | b: not as the first request");
}

/* The shortest lost path is “a b”, yet “a a b” works. */
static void
test_not_after_is_proved (void)
{
  assert_words (
      sketch_model ("device D: d s e, e a f, f a e, e b e\ntarget T: i s t, t a t, t b t"),
      "Partly possible | 1 limited | b: not always available");
}

static void
test_long_path_is_shortened (void)
{
  g_autoptr (TuttiFindings) findings =
      find (sketch_model ("device D*12: d a e\ndevice Idle: i w i\ntarget T: t a t, t w t"));
  g_autofree char *path = tutti_findings_dup_lost_path (findings, 0);

  g_assert_cmpstr (path, ==, "a → a → a → a → (5 more steps) → a → a → a → a");
}

static void
test_undecided_is_no_loss (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, NULL);

  tutti_budget_stop (budget);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);
  g_autoptr (TuttiFindings) findings = tutti_findings_new (solution);
  guint last = tutti_findings_get_length (findings) - 1;
  g_autofree char *title = tutti_findings_dup_title (findings, last);
  g_autofree char *summary = tutti_solution_dup_summary (solution);

  g_assert_cmpstr (tutti_verdict_get_headline (solution->verdict), ==, "Partly possible");
  g_assert_cmpstr (summary, ==, "1 lost, 1 limited, 6 on offer");
  g_assert_true (g_str_has_suffix (title, " is on offer, perhaps not always"));
  g_assert_false (tutti_finding_is_loss (tutti_findings_get (findings, last)));
}

static void
test_lists (void)
{
  static const char *const expected[] = { "a", "a or b", "a, b or c", "a, b, c or d",
                                          "a, b, c or 2 more" };
  static char letters[][2] = { "a", "b", "c", "d", "e" };
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    {
      g_ptr_array_add (names, letters[i]);
      g_autofree char *text = tutti_phrase_any (names, 3);
      g_assert_cmpstr (text, ==, expected[i]);
    }
}

/* Every lost path belongs to one finding, and every answer that is not exact names a loss. */
static void
test_random_models (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (300); seed++)
    {
      g_autoptr (TuttiFindings) findings = find (random_model (seed, random_features (seed)));
      const TuttiSolution *solution = tutti_findings_get_solution (findings);
      guint n_paths = 0, n_losses = 0;

      for (guint i = 0; i < tutti_findings_get_length (findings); i++)
        {
          const TuttiFinding *finding = tutti_findings_get (findings, i);
          g_autofree char *title = tutti_findings_dup_title (findings, i);
          g_autofree char *detail = tutti_findings_dup_detail (findings, i);

          g_assert_null (strstr (title, "(null)"));
          g_assert_cmpstr (detail, !=, "");
          n_paths += finding->lost_paths.len;
          n_losses += tutti_finding_is_loss (finding);
        }
      g_assert_cmpuint (n_paths, ==, solution->lost_paths->len);
      if (solution->limit == TUTTI_LIMIT_NONE)
        g_assert_cmpint (n_losses == 0, ==, solution->verdict == TUTTI_VERDICT_EXACT);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/findings/house", test_house);
  g_test_add_func ("/findings/each-kind", test_each_kind);
  g_test_add_func ("/findings/shared-action-is-told-apart", test_shared_action_is_told_apart);
  g_test_add_func ("/findings/nearest-loss-comes-first", test_nearest_loss_comes_first);
  g_test_add_func ("/findings/not-first", test_not_first);
  g_test_add_func ("/findings/not-after-is-proved", test_not_after_is_proved);
  g_test_add_func ("/findings/long-path-is-shortened", test_long_path_is_shortened);
  g_test_add_func ("/findings/undecided-is-no-loss", test_undecided_is_no_loss);
  g_test_add_func ("/findings/lists", test_lists);
  g_test_add_func ("/findings/random-models", test_random_models);
  return g_test_run ();
}
