#include "analysis/explain/explain.h"
#include "analysis/lookup.h"
#include "analysis/scene.h"
#include "base/error.h"
#include "base/interner.h"

#include <string.h>

static gboolean
can_serve (const TuttiProblem *problem, const TuttiSituation *situation, guint request)
{
  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (situation, problem, tutti_problem_get_action (problem, request),
                              &steps);
  for (gsize i = 0; i < steps.list.len; i++)
    if (tutti_step_can_serve (&steps.list.at[i], problem, request, situation->environment))
      return TRUE;
  return FALSE;
}

static gboolean
is_at_rest (const TuttiProblem *problem, const TuttiSituation *situation)
{
  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    {
      const TuttiMachine *machine = tutti_device_machine (problem, device);

      if (tutti_machine_has_final_state (machine)
          && !tutti_machine_state (machine, situation->devices[device])->final)
        return FALSE;
    }
  return TRUE;
}

/* Whether chores could lead to a serving of @request, or for TUTTI_NONE to rest, with any luck. */
static gboolean
is_within_reach (const TuttiProblem *problem, const TuttiSituation *start, guint request)
{
  g_autoptr (GPtrArray) queue = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TuttiInterner) seen = tutti_interner_new ();
  g_auto (TuttiSteps) chores = { 0 };
  guint n_words = tutti_problem_get_n_devices (problem) + tutti_problem_get_n_counters (problem);

  g_ptr_array_add (queue, tutti_situation_copy (start, problem));
  for (guint next = 0; next < queue->len; next++)
    {
      const TuttiSituation *situation = queue->pdata[next];
      guint n_seen = tutti_interner_count (seen);

      if (tutti_interner_add (seen, situation->devices, n_words) < n_seen)
        continue;
      if (request != TUTTI_NONE ? can_serve (problem, situation, request)
                                : is_at_rest (problem, situation))
        return TRUE;
      tutti_situation_list_unrequested (situation, problem, TUTTI_OWNER_CONTROLLER, &chores);
      for (gsize i = 0; i < chores.list.len; i++)
        for (guint outcome = 0; outcome < chores.list.at[i].n_outcomes; outcome++)
          {
            g_ptr_array_add (queue, tutti_situation_copy (situation, problem));
            tutti_situation_move_team (queue->pdata[queue->len - 1], problem, &chores.list.at[i],
                                       outcome);
          }
    }
  return FALSE;
}

static void
assert_ends_as_named (const TuttiExplanation *explanation)
{
  const TuttiProblem *problem = explanation->scenario->problem;
  g_autofree TuttiSituation *end = tutti_trace_dup_situation (explanation->scenario, G_MAXUINT);
  guint n_enabled = 0;

  if (explanation->failure == TUTTI_FAILURE_REQUEST)
    {
      g_assert_true (scene_is_enabled (problem, end, explanation->failed_request));
      g_assert_false (is_within_reach (problem, end, explanation->failed_request));
      return;
    }
  if (explanation->failure == TUTTI_FAILURE_ENDLESS)
    {
      g_assert_true (tutti_problem_must_finish (problem, end->target, end->environment));
      return;
    }
  if (explanation->failure == TUTTI_FAILURE_REST)
    {
      g_assert_true (tutti_target_state (problem, end->target)->final);
      g_assert_false (is_within_reach (problem, end, TUTTI_NONE));
      return;
    }

  for (guint request = 0; request < tutti_problem_get_target (problem)->transitions->len; request++)
    if (scene_is_enabled (problem, end, request))
      {
        g_assert_false (is_within_reach (problem, end, request));
        n_enabled++;
      }
  g_assert_cmpuint (n_enabled, >, 0);
  g_assert_false (tutti_target_state (problem, end->target)->final);
  g_assert_false (tutti_problem_get_model (problem)->keep_dead_ends);
}

static void
assert_cause_fits (const TuttiSolution *solution, const TuttiExplanation *explanation)
{
  const TuttiProblem *problem = solution->problem;

  if (explanation->cause == TUTTI_CAUSE_BAD_OUTCOME)
    {
      g_assert_cmpuint (explanation->turning_point, <, explanation->scenario->steps->len);

      const TuttiTraceStep *event =
          tutti_trace_step (explanation->scenario, explanation->turning_point);
      g_autofree TuttiSituation *before =
          tutti_trace_dup_situation (explanation->scenario, explanation->turning_point);
      guint n_outcomes = 1;

      for (guint role = 0; role < event->n_members; role++)
        n_outcomes *=
            tutti_problem_find_member (
                problem, tutti_problem_get_device_behavior (problem, event->team[role].device),
                event->team[role].from, event->action, role, before->environment)
                .n_moves;
      g_assert_cmpuint (n_outcomes, >, 1);
    }
  if (explanation->cause == TUTTI_CAUSE_EVENT && explanation->turning_point != TUTTI_NONE)
    {
      const TuttiTraceStep *event =
          tutti_trace_step (explanation->scenario, explanation->turning_point);
      g_autofree char *name = g_strdup_printf (
          "“%s” may happen", tutti_problem_get_action_name (problem, event->action));

      g_assert_true (event->owner & (TUTTI_OWNER_CHANCE | TUTTI_OWNER_ENVIRONMENT));
      g_assert_nonnull (strstr (explanation->text, name));
    }
  if (explanation->cause == TUTTI_CAUSE_REPLY)
    g_assert_true (tutti_problem_expects_replies (problem));
  if (explanation->cause == TUTTI_CAUSE_NO_FINISH)
    g_assert_true (tutti_problem_get_model (problem)->must_finish);
  if (explanation->cause == TUTTI_CAUSE_ENVIRONMENT)
    g_assert_nonnull (tutti_problem_get_model (problem)->environment);
  if (explanation->cause == TUTTI_CAUSE_NO_REST)
    g_assert_cmpint (explanation->failure, ==, TUTTI_FAILURE_REST);
  if (explanation->cause == TUTTI_CAUSE_EARLY_CHOICE)
    g_assert_cmpuint (solution->n_commitments, >, 0);
  if (explanation->loss.kind == TUTTI_LOSS_COMMITMENT)
    g_assert_cmpint (explanation->cause, ==, TUTTI_CAUSE_EARLY_CHOICE);
}

static TuttiExplanation *
explain_checked (const TuttiSolution *solution, TuttiLoss loss)
{
  g_autoptr (GError) error = NULL;
  TuttiExplanation *explanation = tutti_explain (solution, loss, NULL, &error);

  g_assert_no_error (error);
  if (g_test_verbose ())
    g_test_message ("%s: %s", explanation->title, explanation->text);
  scene_assert_legal (explanation->scenario);
  assert_ends_as_named (explanation);
  assert_cause_fits (solution, explanation);
  g_assert_null (strstr (explanation->text, "(null)"));
  g_assert_null (strstr (explanation->text, "“”"));
  g_assert_nonnull (explanation->ending);
  g_assert_cmpuint (explanation->culprits->len, >, 0);
  return explanation;
}

static TuttiExplanation *
explain_action (const TuttiSolution *solution, const char *action)
{
  return explain_checked (solution,
                          TUTTI_LOSS (TUTTI_LOSS_TRANSITION, scene_request (solution, action)));
}

static void
test_house (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiExplanation) web = explain_action (solution, "web");
  g_autoptr (TuttiExplanation) game = explain_action (solution, "game");
  g_autoptr (TuttiExplanation) radio = explain_action (solution, "radio");
  g_autoptr (TuttiExplanation) movie =
      explain_checked (solution, TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, 0));
  g_autoptr (TuttiExplanation) path = explain_checked (solution, TUTTI_LOSS (TUTTI_LOSS_PATH, 2));

  g_assert_cmpint (web->cause, ==, TUTTI_CAUSE_BAD_OUTCOME);
  g_assert_cmpstr (web->text, ==,
                   "After “web”, GameDevice may end in “a3” instead of “a2”. "
                   "Then no device can do “stop”, which must come next.");
  g_assert_cmpuint (web->scenario->steps->len, ==, 3);
  g_assert_cmpuint (web->turning_point, ==, 2);

  g_assert_cmpint (game->cause, ==, TUTTI_CAUSE_WRONG_STATE);
  g_assert_cmpstr (game->text, ==,
                   "“game” is not available after “lightOn → music”. "
                   "“game” needs GameDevice to do “movie” first, to get from “a0” to “a1”.");

  g_assert_cmpint (radio->cause, ==, TUTTI_CAUSE_EARLY_CHOICE);
  g_assert_nonnull (strstr (movie->text, "GameDevice keeps “game”"));
  g_assert_nonnull (strstr (movie->text, "MovieDevice keeps “radio”"));
  g_assert_cmpint (path->cause, ==, TUTTI_CAUSE_WRONG_STATE);
}

typedef struct
{
  const char *name;
  const char *action; /* NULL for the stop in the second state */
  TuttiCause cause;
  const char *words;
  const char *model;
} Case;

static const Case cases[] = {
  { "no-device", "b", TUTTI_CAUSE_NO_DEVICE, "No device has the action “b”",
    "device D: s a s\ntarget T: t a t, t b t" },
  { "never-requested", "b", TUTTI_CAUSE_WRONG_STATE, "the target never requests “reset”",
    "device D: s a s, s reset r, r b s\ntarget T: t a t, t b t" },
  { "busy-copies", "on", TUTTI_CAUSE_WRONG_STATE, "none of the 3 copies of D is in “s”",
    "device D*3: s on r, r off s\ntarget T: t on t, t off t" },
  { "dead-end", "b", TUTTI_CAUSE_DEAD_END, "No device has the action “d”",
    "device D: s a s, s b s, s c s\ntarget T: t a t, t b u, u c v, v d t" },
  { "dead-end-whatever-the-outcome", "b", TUTTI_CAUSE_DEAD_END,
    "after a further “c”, “d” must come next",
    "device D: s a s, s b s, s b broken, s c s\ntarget T: t a t, t b u, u c v, v d t" },
  { "earlier-outcome", "c", TUTTI_CAUSE_BAD_OUTCOME, "After “a”, D may end in “r” instead of “q”",
    "device D: s a q, s a r, q c q\ndevice E: s b s\ntarget T: t a u, u b v, v b v, v c v" },
  { "no-common-way", "a", TUTTI_CAUSE_BAD_OUTCOME, "no one way to go on suits every outcome",
    "device D: s z s, s a q, s a r, q x s, r y s\ntarget T: t z t, t a u, u x t, u y t" },
  { "guard", "b", TUTTI_CAUSE_ENVIRONMENT, "only while the environment is in “day”",
    "device D: s a s, s b[day] s\ntarget T: t a t, t b t\nenvironment E: night a day, day a "
    "night" },
  { "environment", "a", TUTTI_CAUSE_ENVIRONMENT, "the environment may go to “wet” instead of “dry”",
    "device D: s z s, s a s, s b[dry] s\ntarget T: t z t, t a u, u b v\n"
    "environment E: dry a dry, dry a wet" },
  { "stop", NULL, TUTTI_CAUSE_NO_REST, "would have to do “b” to come to rest",
    "device D: s a r, r b s; final s\ntarget T: t a u, u b t; final u" },
  { "restless-end", "a", TUTTI_CAUSE_NO_REST, "can never come to rest",
    "device D: s z s, s a r; final s\ntarget T: t z t, t a u; final u" },
  { "essential-after", "b", TUTTI_CAUSE_ESSENTIAL, "given up for the essential “a”",
    "device D: s a s, s b r, r b r\ntarget T: t a! t, t b t" },
  { "essential-before", "x", TUTTI_CAUSE_ESSENTIAL, "to keep it, “a” would go to X",
    "device X: s a r, r x s\ndevice Y: s a r, r y s\ntarget T: t a u, u x t, u y! t" },
  { "behind", "c", TUTTI_CAUSE_NO_DEVICE, "the way to it already fails at “b”",
    "device D: s a s, s c s\ntarget T: t a t, t b u, u c t" },
  { "event", "a", TUTTI_CAUSE_EVENT, "“jam” may happen, and take D from “s” to “stuck”. Then no",
    "action jam: event\ndevice D: s a s, s jam stuck\ndevice E: s z s\ntarget T: t z t, t a t" },
  { "second-event", "a", TUTTI_CAUSE_EVENT, "take D[2] from “s” to “dead”",
    "action break: event at_most=2\ndevice D*2: s a s, s break dead\ntarget T: t a t" },
  { "event-of-the-environment", "a", TUTTI_CAUSE_EVENT,
    "“dusk” may happen, and take the environment to “night”",
    "action dusk: event\ndevice D: s z s, s a s, s b[day] s\ntarget T: t z t, t a u, u b t\n"
    "environment E: day dusk night" },
  { "event-that-may-not-come", "b", TUTTI_CAUSE_WRONG_STATE, "“thaw” may never happen",
    "action thaw: event\ndevice D: s thaw r, r b r\ntarget T: t b t" },
  { "event-unseen", "a", TUTTI_CAUSE_EVENT, "no one way to go on suits every case",
    "action slip: event\ndevice D: s z s, s slip r, r z r, s a p, r a q, p x s, q y s\n"
    "target T: t z t, t a u, u x t, u y t" },
  { "chore-gone-wrong", "a", TUTTI_CAUSE_BAD_OUTCOME,
    "After “heat”, D may end in “burnt” instead of “hot”",
    "action heat: chore\ndevice D: s heat hot, s heat burnt, hot a hot\ntarget T: t a t" },
  { "partner", "load", TUTTI_CAUSE_NO_PARTNER,
    "a partner is missing: Mill is in “full” instead of “empty”",
    "action load: together\ndevice Robot: s load s, s z s\ndevice Mill: empty load full\n"
    "target T: t z t, t load t" },
  { "partner-of-a-chore", "cut", TUTTI_CAUSE_NO_PARTNER,
    "“load” is done together, and a partner is missing: Robot",
    "action load: chore together\ndevice Robot: s pick r, r load s\n"
    "device Mill: empty load full, full cut empty\ntarget T: t cut t" },
  { "one-device-for-two-roles", "lift", TUTTI_CAUSE_NO_PARTNER, "takes 2 different devices",
    "action lift: together\ndevice Arm: s lift s role=left, s lift s role=right\ntarget T: t lift "
    "t" },
  { "unexpected-reply", "check", TUTTI_CAUSE_REPLY,
    "Camera may answer “check” with “blurry”, which the target",
    "action wake: chore\ndevice Camera: off wake s, s check s reply=good, s check s reply=blurry\n"
    "target T: t check t reply=good" },
  { "bad-reply", "check", TUTTI_CAUSE_BAD_OUTCOME,
    "Camera may answer “check” with “bad” instead of “good”",
    "device Camera: s check s reply=good, s check s reply=bad\n"
    "target T: t check t reply=good, t check u reply=bad, u scrap t" },
  { "must-finish", "a", TUTTI_CAUSE_NO_FINISH,
    "from “u” no way to a final state could be guaranteed. No device has the action “c”",
    "model: must_finish\ndevice D: s a s, s b s\ntarget T: t a u, u b u, u c t; final t" },
  { "must-finish-unseen", "a", TUTTI_CAUSE_NO_FINISH, "no one way to go on suits every outcome",
    "model: must_finish\ndevice D: s a p, s a q, p x s, q y s\ndevice E: s b s\n"
    "target T: t a u, u b u, u x t, u y t; final t" },
};

static void
test_cause (gconstpointer data)
{
  const Case *expected = data;
  g_autoptr (TuttiSolution) solution = scene_sketch (expected->model);
  g_autoptr (TuttiExplanation) explanation =
      expected->action != NULL ? explain_action (solution, expected->action)
                               : explain_checked (solution, TUTTI_LOSS (TUTTI_LOSS_STOP, 1));

  g_assert_cmpstr (tutti_cause_to_string (explanation->cause), ==,
                   tutti_cause_to_string (expected->cause));
  if (strstr (explanation->text, expected->words) == NULL)
    g_assert_cmpstr (explanation->text, ==, expected->words);
}

static void
test_empty (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch ("device D: s a s\ntarget T: t a t, t b! t");
  g_autoptr (TuttiExplanation) all =
      explain_checked (solution, TUTTI_LOSS (TUTTI_LOSS_EVERYTHING, 0));

  g_assert_cmpstr (all->text, ==,
                   "Nothing is offered, because the essential “b” cannot be guaranteed. "
                   "No device has the action “b”.");
}

/* Forty unreliable devices in a row have 2^40 outcomes, none of which matters. */
static void
test_long_way (void)
{
  g_autoptr (GString) text =
      g_string_new ("device Last: s end s, s first q, s first r, q last q\n");
  const guint n = 40;

  for (guint i = 0; i < n; i++)
    g_string_append_printf (text, "device D%u: s go%u q, s go%u r\n", i, i, i);
  g_string_append (text, "target T: start first t0");
  for (guint i = 0; i < n; i++)
    g_string_append_printf (text, ", t%u go%u t%u", i, i, i + 1);
  g_string_append_printf (text, ", t%u last t%u, t%u idle t%u\ndevice Idle: s idle s", n, n, n, n);

  g_autoptr (TuttiSolution) solution = scene_sketch (text->str);
  g_autoptr (TuttiExplanation) last = explain_action (solution, "last");
  g_assert_cmpint (last->cause, ==, TUTTI_CAUSE_BAD_OUTCOME);
  g_assert_cmpuint (last->turning_point, ==, 0);
}

static void
test_cancelled (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (solution);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (TuttiBudget) budget = tutti_budget_new (0, 0, cancellable);
  g_autoptr (GError) error = NULL;
  TuttiLoss loss = TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, 0);

  g_cancellable_cancel (cancellable);
  g_assert_null (tutti_explainer_explain (explainer, loss, budget, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  /* Wherever a budget ends, the explainer is fit for the next question. */
  g_autoptr (TuttiExplanation) explanation = NULL;
  for (gsize steps = 1; explanation == NULL; steps += 1 + steps / 8)
    {
      g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, steps);

      g_clear_error (&error);
      explanation = tutti_explainer_explain (explainer, loss, quota, &error);
      if (explanation == NULL)
        g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT);
    }
  g_assert_nonnull (strstr (explanation->text, "GameDevice keeps “game”"));
}

/* @last: each cause up to it must come up */
static void
explain_random_models (RandomFeatures (*features) (guint32), guint n_seeds, TuttiCause last)
{
  guint n_by_cause[TUTTI_CAUSE_NO_FINISH + 1] = { 0 };

  for (guint32 seed = 0; seed < random_n_seeds (n_seeds); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, features (seed));
      g_autoptr (GArray) losses = solution != NULL ? tutti_list_losses (solution) : NULL;

      for (guint i = 0; losses != NULL && i < losses->len; i++)
        {
          g_autoptr (TuttiExplanation) explanation =
              explain_checked (solution, g_array_index (losses, TuttiLoss, i));
          n_by_cause[explanation->cause]++;
        }
    }
  for (guint cause = 0; cause <= last; cause++)
    g_assert_cmpuint (n_by_cause[cause], >, 0);
}

static void
test_random (void)
{
  explain_random_models (random_features, 600, TUTTI_CAUSE_EARLY_CHOICE);
}

static void
test_random_real_devices (void)
{
  explain_random_models (random_real_features, 1500, TUTTI_CAUSE_NO_FINISH);
}

static void
test_long_chain (void)
{
  g_autoptr (GString) text = g_string_new ("device D: s a s\ntarget T: t0");
  gsize n_steps = 0;

  for (guint i = 1; i < 600; i++)
    g_string_append_printf (text, " a t%u, t%u", i, i);

  g_autoptr (TuttiSolution) solution = scene_sketch (g_string_append (text, " z end")->str);
  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (solution);
  for (guint request = 0; request < 600; request++)
    {
      g_autoptr (TuttiExplanation) explanation = tutti_explainer_explain (
          explainer, TUTTI_LOSS (TUTTI_LOSS_TRANSITION, request), NULL, NULL);

      g_assert_cmpuint (explanation->behind, ==, request > 0 ? 0 : TUTTI_NONE);
      g_assert_cmpstr (explanation->ending, ==, "No device can do “z”.");
      n_steps += explanation->scenario->steps->len;
    }
  g_assert_cmpuint (n_steps, ==, (gsize) 101 * 599);
}

static void
test_environment_guard (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (
      "device D: s a s\ntarget T: t a t\nenvironment E: day a[night] night, night a day");

  g_assert_cmpint (solution->transitions[0], ==, TUTTI_STATUS_KEPT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/explain/house", test_house);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/explain/cause/", cases[i].name, NULL);
      g_test_add_data_func (path, &cases[i], test_cause);
    }
  g_test_add_func ("/explain/empty", test_empty);
  g_test_add_func ("/explain/long-way", test_long_way);
  g_test_add_func ("/explain/long-chain", test_long_chain);
  g_test_add_func ("/explain/environment-guard", test_environment_guard);
  g_test_add_func ("/explain/cancelled", test_cancelled);
  g_test_add_func ("/explain/random", test_random);
  g_test_add_func ("/explain/random-real-devices", test_random_real_devices);
  return g_test_run ();
}
