/* Random play on random models, in every mode. */

#include "analysis/lookup.h"
#include "analysis/run/run.h"
#include "analysis/scene.h"
#include "formats/answers/answers.h"

#define STEPS_OF_RANDOM_PLAY 30

/* How often the play has met what it is there to test. */
static guint n_exact, n_plans, n_interruptions, n_stops, n_stuck;

static gboolean
is_promised (const TuttiRunView *view, const TuttiOffer *offer)
{
  for (guint i = 0; i < view->approximation_states->len; i++)
    if (tutti_moves_for (view->solution->approximation,
                         g_array_index (view->approximation_states, guint32, i),
                         view->situation->environment, offer->request)
            .len
        > 0)
      return TRUE;
  return FALSE;
}

/* Whatever has happened, all that the approximation promises is on offer. */
static void
check_promises (const TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;

  g_assert_cmpuint (view->approximation_states->len, >, 0);
  for (guint i = 0; i < view->offers->len; i++)
    {
      const TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (offer->kind != TUTTI_OFFER_KIND_REQUEST)
        continue;
      g_assert_cmpint (tutti_offer_is_open (offer), ==, is_promised (view, offer));
      if (view->solution->verdict == TUTTI_VERDICT_EXACT)
        g_assert_cmpint (tutti_offer_is_open (offer), ==,
                         scene_is_enabled (problem, view->situation, offer->request));
    }
  if (view->solution->verdict != TUTTI_VERDICT_EMPTY && view->pending != TUTTI_AIM_REST
      && tutti_problem_must_go_on (problem, view->situation->target, view->situation->environment,
                                   view->may_stop))
    g_assert_true (tutti_run_view_has_open (view, TUTTI_OFFER_KIND_REQUEST));
}

/* Returns: any one step of all that are allowed; stopping ends the play, so it is rare */
static TuttiChoice
pick_step (const TuttiRunView *view, GRand *chance)
{
  TuttiChoice choice = TUTTI_CHOICE (TUTTI_NONE);
  gint32 n_choices = 0;

  for (guint i = 0; i < view->offers->len; i++)
    {
      const TuttiOffer *offer = tutti_run_view_offer (view, i);

      g_assert_cmpint (offer->reason == NULL, ==, tutti_offer_is_open (offer));
      if (offer->kind == TUTTI_OFFER_KIND_STOP && g_rand_int_range (chance, 0, 4) > 0)
        continue;
      for (guint j = 0; j < offer->steps.list.len; j++)
        if (g_rand_int_range (chance, 0, ++n_choices) == 0)
          choice = (TuttiChoice){ i, j, TUTTI_NONE, TUTTI_NONE, TRUE };
    }
  return choice;
}

/* Each request on offer is served in the end, and a user who may stop leaves all at rest. */
static void
check_plans_end (TuttiRun *run, const TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;

  for (guint i = 0; i < view->offers->len; i++)
    {
      const TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (!offer->prepares || !tutti_offer_is_open (offer))
        continue;
      g_assert_true (tutti_run_step (run, TUTTI_CHOICE (i), NULL, NULL));

      g_autoptr (TuttiRunView) end = tutti_run_glance (run, NULL, NULL);
      guint served = tutti_trace_step (end->trace, end->trace->steps->len - 1)->request;
      if (offer->kind == TUTTI_OFFER_KIND_STOP)
        g_assert_cmpuint (tutti_situation_find_restless_device (end->situation, problem), ==,
                          TUTTI_NONE);
      else
        g_assert_cmpuint (tutti_problem_get_lead (problem, served), ==,
                          tutti_problem_get_lead (problem, offer->request));
      scene_assert_legal (end->trace);
      n_plans++;
      n_stops += offer->kind == TUTTI_OFFER_KIND_STOP;
      tutti_run_rewind (run, view->trace->steps->len);
    }
}

static void
assert_repeats (TuttiRun *run, const char *saved)
{
  g_autofree char *repeated = tutti_trace_to_json_lines (tutti_run_get_trace (run));

  g_assert_cmpstr (repeated, ==, saved);
}

static void
check_replays (const TuttiRunView *end, guint32 seed)
{
  g_autoptr (TuttiRun) run = tutti_run_new (end->solution, end->mode, seed);
  g_autofree char *saved = tutti_trace_to_json_lines (end->trace);
  g_auto (GStrv) lines = g_strsplit (saved, "\n", -1);
  guint n_dropped;

  for (char **line = lines; *line != NULL && **line != '\0'; line++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *action = NULL;
      g_auto (TuttiCues) cues = { 0 };

      g_assert_true (tutti_cues_read_json_line (&cues, end->trace->problem, *line, &action, NULL));
      tutti_run_follow (run, &cues, NULL, &error);
      g_assert_no_error (error);
    }
  assert_repeats (run, saved);
  g_assert_true (tutti_run_replay (run, end->trace, &n_dropped, NULL, NULL));
  g_assert_cmpuint (n_dropped, ==, 0);
  assert_repeats (run, saved);

  for (TuttiRunMode mode = 0; mode <= TUTTI_RUN_AS_DRAWN; mode++)
    {
      g_autoptr (TuttiRun) other = tutti_run_new (end->solution, mode, seed);

      g_assert_true (tutti_run_replay (other, end->trace, &n_dropped, NULL, NULL));
      g_assert_true (mode != TUTTI_RUN_AS_DRAWN || n_dropped == 0);
      scene_assert_legal (tutti_run_get_trace (other));
    }
}

static void
play_at_random (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed)
{
  g_autoptr (TuttiRun) run = tutti_run_new (solution, mode, seed);
  g_autoptr (GRand) chance = g_rand_new_with_seed (seed);

  for (guint step = 0; step < STEPS_OF_RANDOM_PLAY; step++)
    {
      g_autoptr (TuttiRunView) view = tutti_run_look (run, NULL, NULL);
      TuttiChoice choice = pick_step (view, chance);

      if (mode != TUTTI_RUN_AS_DRAWN)
        check_promises (view);
      check_plans_end (run, view);
      n_stuck += view->stuck != NULL;
      if (choice.offer == TUTTI_NONE)
        break;
      n_interruptions += view->pending != TUTTI_NONE && choice.offer > 0;
      g_assert_true (tutti_run_step (run, choice, NULL, NULL));
    }

  g_autoptr (TuttiRunView) last = tutti_run_glance (run, NULL, NULL);
  g_assert_cmpint (tutti_run_step (run, TUTTI_CHOICE (TUTTI_NONE), NULL, NULL), ==, !last->halted);

  g_autoptr (TuttiRunView) end = tutti_run_glance (run, NULL, NULL);
  scene_assert_legal (end->trace);
  check_replays (end, seed + 1);
}

static void
play_models (RandomFeatures (*pick_features) (guint32 seed), guint n_seeds)
{
  n_exact = n_stuck = 0;
  for (guint32 seed = 0; seed < random_n_seeds (n_seeds); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, pick_features (seed));

      for (TuttiRunMode mode = 0; solution != NULL && mode <= TUTTI_RUN_AS_DRAWN; mode++)
        play_at_random (solution, mode, seed);
      n_exact += solution != NULL && solution->verdict == TUTTI_VERDICT_EXACT;
    }
  g_assert_cmpuint (n_exact, >, 10);
  g_assert_cmpuint (n_stuck, >, 10);
}

static void
test_plain (void)
{
  play_models (random_features, 200);
}

static void
test_real_devices (void)
{
  play_models (random_real_features, 400);
  g_assert_cmpuint (n_plans, >, 100);
  g_assert_cmpuint (n_interruptions, >, 10);
  g_assert_cmpuint (n_stops, >, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/run-random/plain", test_plain);
  g_test_add_func ("/run-random/real-devices", test_real_devices);
  return g_test_run ();
}
