/* The reference solver and the soundness checker are themselves checked here, on known answers. */

#include <jansson.h>

#include "formats/model-json.h"
#include "reference/solver/game.h"
#include "reference/solver/optimum.h"
#include "reference/solver/report.h"
#include "reference/solver/table.h"
#include "reference/soundness.h"
#include "support/random-model.h"
#include "support/sketch.h"

#define MAX_NODES 600

static void
test_house (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) target = graph_of_target (rules);
  g_autoptr (Graph) optimum = find_optimum (rules, MAX_NODES);
  g_autoptr (GArray) lengths = report_lost_path_lengths (rules, optimum, 20);
  g_autoptr (Game) game = game_new (rules, optimum);
  const char *statuses[] = { "kept", "kept", "kept", "partial", "partial", "lost", "kept", "kept" };
  const guint three_of_three_steps[] = { 3, 3, 3 };
  guint n_states = 0, n_moves = 0;

  g_assert_cmpstr (report_verdict (rules, optimum), ==, "partial");
  g_assert_cmpuint (optimum->nodes->len, ==, 6);
  g_assert_cmpuint (graph_count_moves (optimum), ==, 8);
  for (guint request = 0; request < G_N_ELEMENTS (statuses); request++)
    g_assert_cmpstr (report_transition (rules, target, optimum, request), ==, statuses[request]);
  g_assert_cmpmem (lengths->data, lengths->len * sizeof (guint), three_of_three_steps,
                   sizeof three_of_three_steps);
  g_assert_cmpuint (report_commitments (rules, optimum), ==, 1);

  game_measure_generator (game, &n_states, &n_moves);
  g_assert_cmpuint (n_states, ==, 9);
  g_assert_cmpuint (n_moves, ==, 11);
  g_assert_null (check_graph_is_sound (rules, optimum));
  g_assert_null (find_optimum (rules, 5));
}

/* Offers the whole target as if it were an answer. */
static void
assert_target_is_judged (const char *sketch, const char *expected)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) target = graph_of_target (rules);

  g_assert_cmpstr (check_graph_is_sound (rules, target), ==, expected);
}

static void
test_checker_needs_a_composition (void)
{
  const char *none = "the approximation has no exact composition";

  assert_target_is_judged ("device D: a x b, b y a\ntarget T: s x t, t y s", NULL);
  assert_target_is_judged ("device D: a x b, a x c, b y a\ntarget T: s x t, t y s", none);
  assert_target_is_judged ("device Bad: a x b\ndevice Good: a x b, b y a\ntarget T: s x t, t y s",
                           NULL);
  assert_target_is_judged ("device D: a x b; final a\ntarget T: s x t; final t", none);
  assert_target_is_judged (
      "device D: a x[e] a\ntarget T: s x s\nenvironment E: e x e, e x f, f x e", none);
}

/* Offers the target less the last move of its second state. */
static void
assert_cut_target_is_judged (const char *target_sketch, const char *expected)
{
  g_autofree char *sketch = g_strconcat ("device D: a x a, a y a\n", target_sketch, NULL);
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) target = graph_of_target (rules);
  GArray *moves = graph_node (target, 1)->moves;

  g_array_remove_index (moves, moves->len - 1);
  g_assert_cmpstr (check_graph_is_sound (rules, target), ==, expected);
}

static void
test_checker_needs_viability (void)
{
  const char *unviable = "a state of the approximation is not viable";

  assert_cut_target_is_judged ("target T: s x t, t x s, t y s", NULL);
  assert_cut_target_is_judged ("target T: s x t, t x s, t y! s", unviable);
  assert_cut_target_is_judged ("target T: s x t, t y s", unviable);
  assert_cut_target_is_judged ("target T: s x t, t y s; final t", NULL);
}

static void
test_game_and_table_agree (void)
{
  guint n_seeds = random_n_seeds (2000), n_won = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TuttiModel) plain = random_model (seed, random_features (seed));
      g_autoptr (TuttiModel) model = random_disguise (plain, seed);
      g_autoptr (Rules) rules = rules_new (model);
      g_autoptr (Graph) target = graph_of_target (rules);
      g_autoptr (Game) game = game_new (rules, target);
      gboolean won = game_is_won (game, (Position){ 0, 0 });

      g_assert_cmpint (table_root_is_won (rules, target), ==, won);
      n_won += won;
    }
  g_assert_cmpuint (n_won, >, n_seeds / 10);
  g_assert_cmpuint (n_won, <, n_seeds / 2);
}

static const char *
expected_status (const json_t *expected, const TuttiMachine *target, guint request)
{
  static const char *const lists[] = { "lost", "partial", "unreachable" };
  const TuttiTransition *transition = tutti_machine_transition (target, request);
  json_auto_t *triple =
      json_pack ("[sss]", tutti_machine_state (target, transition->from)->name, transition->action,
                 tutti_machine_state (target, transition->to)->name);

  if (transition->reply != NULL)
    json_array_append_new (triple, json_string (transition->reply));

  for (gsize l = 0; l < G_N_ELEMENTS (lists); l++)
    {
      const json_t *list = json_object_get (expected, lists[l]);
      for (gsize i = 0; i < json_array_size (list); i++)
        if (json_equal (json_array_get (list, i), triple))
          return lists[l];
    }
  return "kept";
}

/* An answer leaves out what it cannot fix, and null stands for 0. */
static void
assert_count (const json_t *object, const char *key, guint count)
{
  if (json_object_get (object, key) != NULL)
    g_assert_cmpint (count, ==, json_integer_value (json_object_get (object, key)));
}

static void
assert_answer (Rules *rules, const Graph *optimum, const json_t *expected)
{
  g_autoptr (Graph) target = graph_of_target (rules);
  g_autoptr (GArray) lengths = report_lost_path_lengths (rules, optimum, 1);

  g_assert_cmpstr (report_verdict (rules, optimum), ==,
                   json_string_value (json_object_get (expected, "verdict")));
  for (guint request = 0; request < rules->target->transitions->len; request++)
    g_assert_cmpstr (report_transition (rules, target, optimum, request), ==,
                     expected_status (expected, rules->target, request));
  for (guint state = 0; state < rules->target->states->len; state++)
    {
      const char *name = tutti_machine_state (rules->target, state)->name;
      const json_t *stop = json_object_get (json_object_get (expected, "stops"), name);
      if (stop != NULL)
        g_assert_cmpstr (report_stop (target, optimum, state), ==, json_string_value (stop));
    }

  assert_count (expected, "states", optimum->nodes->len);
  assert_count (expected, "transitions", graph_count_moves (optimum));
  assert_count (expected, "shortest_lost_path", lengths->len > 0 ? ID (lengths, 0) : 0);
  g_assert_null (check_graph_is_viable (rules, optimum));
}

static void
assert_answer_and_controller (Rules *rules, const Graph *optimum, const json_t *expected)
{
  g_autoptr (Game) game = game_new (rules, optimum);
  guint n_states = 0, n_moves = 0;

  assert_answer (rules, optimum, expected);
  game_measure_generator (game, &n_states, &n_moves);
  assert_count (json_object_get (expected, "controller"), "states", n_states);
  assert_count (json_object_get (expected, "controller"), "moves", n_moves);
  g_assert_null (check_graph_is_sound (rules, optimum));
}

/* Returns: FALSE if the case is too large for the reference */
typedef gboolean (*CaseCheck) (Rules *rules, const json_t *expected);

static gboolean
check_by_choices (Rules *rules, const json_t *expected)
{
  g_autoptr (Graph) optimum = find_optimum (rules, MAX_NODES);
  g_autoptr (Graph) quicker = find_optimum_from_smallest_beliefs (rules, MAX_NODES);

  if (optimum != NULL)
    assert_answer_and_controller (rules, optimum, expected);
  if (quicker != NULL)
    assert_answer_and_controller (rules, quicker, expected);
  return optimum != NULL;
}

static gboolean
check_by_plans (Rules *rules, const json_t *expected)
{
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);

  if (optimum != NULL)
    assert_answer (rules, optimum, expected);
  return optimum != NULL;
}

static gboolean
check_case (const char *line, CaseCheck check)
{
  g_autoptr (GError) error = NULL;
  json_auto_t *record = json_loads (line, 0, NULL);
  g_autofree char *text = json_dumps (json_object_get (record, "model"), 0);
  g_autoptr (TuttiModel) model = tutti_model_from_json (text, -1, "case", NULL, &error);

  g_assert_no_error (error);
  model->keep_dead_ends |= json_is_true (json_object_get (record, "keep_dead_ends"));

  g_autoptr (Rules) rules = rules_new (model);
  return check (rules, json_object_get (record, "expected"));
}

static void
check_cases (const char *file, CaseCheck check)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "cli", file, NULL);
  g_autofree char *text = NULL;
  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));

  g_auto (GStrv) lines = g_strsplit (g_strstrip (text), "\n", -1);
  guint n_checked = 0;
  for (char **line = lines; *line != NULL; line++)
    n_checked += check_case (*line, check);

  g_test_message ("%u of %u cases were small enough", n_checked, g_strv_length (lines));
  g_assert_cmpuint (n_checked, >, g_strv_length (lines) * 3 / 4);
}

static void
test_known_answers (void)
{
  check_cases ("cases.jsonl", check_by_choices);
}

static void
test_known_answers_by_plans (void)
{
  check_cases ("cases.jsonl", check_by_plans);
  check_cases ("real-device-cases.jsonl", check_by_plans);
}

static void
assert_verdict (const char *sketch, const char *verdict)
{
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  g_autoptr (Rules) rules = rules_new (model);
  g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES);

  g_assert_cmpstr (report_verdict (rules, optimum), ==, verdict);
}

/* Rules that none of the known answers depends on. */
static void
test_fine_points (void)
{
  /* A chore that the target requests may also be done unasked. */
  assert_verdict ("action x: chore\ndevice D: a x b, b x b, b y a\ntarget T: s y s, s x s",
                  "exact");

  /* A request with replies needs one. */
  assert_verdict ("device D: a x a\ntarget T: s x s reply=yes", "empty");

  /* Two options are two requests, and neither accepts the other's reply. */
  assert_verdict ("device D: a x a reply=yes, a x a reply=no\n"
                  "target T: s x s reply=yes, s x s reply=no option=2",
                  "empty");

  /* A role must be filled also where a guard hides it. */
  assert_verdict ("action x: together\ndevice D: a x a\ndevice F: a x[f] a\ntarget T: s x s\n"
                  "environment E: e, f",
                  "empty");

  /* Waiting for the environment is no way out of a dead end. */
  assert_verdict ("action dusk: event\ndevice D: a x[f] a\ntarget T: s x s\n"
                  "environment E: e dusk f",
                  "empty");
}

/* The comparisons with the solver mean little unless most models are judged, with every verdict. */
static void
test_real_models_are_a_good_mix (void)
{
  guint n_seeds = random_n_seeds (500), n_exact = 0, n_partial = 0, n_empty = 0;

  for (guint32 seed = 0; seed < n_seeds; seed++)
    {
      g_autoptr (TuttiModel) plain = random_model (seed, random_real_features (seed));
      g_autoptr (TuttiModel) model = random_disguise (plain, seed);
      g_assert_true (random_is_solvable (plain));
      g_assert_true (random_is_solvable (model));

      g_autoptr (Rules) rules = rules_new (model);
      g_autoptr (Graph) optimum = find_optimum_by_plans (rules, MAX_NODES / 2);
      const char *verdict = optimum != NULL ? report_verdict (rules, optimum) : "";
      n_exact += g_str_equal (verdict, "exact");
      n_partial += g_str_equal (verdict, "partial");
      n_empty += g_str_equal (verdict, "empty");
    }
  g_test_message ("Of %u models, %u were exact, %u partial and %u empty", n_seeds, n_exact,
                  n_partial, n_empty);
  g_assert_cmpuint (n_exact + n_partial + n_empty, >, n_seeds * 9 / 10);
  g_assert_cmpuint (MIN (n_exact, MIN (n_partial, n_empty)), >, n_seeds / 8);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/reference/house", test_house);
  g_test_add_func ("/reference/known-answers", test_known_answers);
  g_test_add_func ("/reference/known-answers-by-plans", test_known_answers_by_plans);
  g_test_add_func ("/reference/fine-points", test_fine_points);
  g_test_add_func ("/reference/real-models", test_real_models_are_a_good_mix);
  g_test_add_func ("/reference/checker/composition", test_checker_needs_a_composition);
  g_test_add_func ("/reference/checker/viability", test_checker_needs_viability);
  g_test_add_func ("/reference/checker/game-and-table", test_game_and_table_agree);
  return g_test_run ();
}
