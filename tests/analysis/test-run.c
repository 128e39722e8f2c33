#include "analysis/lookup.h"
#include "analysis/run/run.h"
#include "analysis/scene.h"
#include "base/error.h"

#include <string.h>

#define STEPS_OF_RANDOM_PLAY 25

static const TuttiOffer *
offer_at (const TuttiRunView *view, guint index)
{
  return &g_array_index (view->offers, TuttiOffer, index);
}

static const TuttiOffer *
offer_for (const TuttiRunView *view, const char *line)
{
  guint index = tutti_run_view_find_offer (view, line, NULL);

  g_assert_cmpuint (index, !=, TUTTI_NONE);
  return offer_at (view, index);
}

/* Returns: (transfer full): the view after the request */
static TuttiRunView *
play (TuttiRun *run, const char *line, guint device)
{
  g_autoptr (TuttiRunView) view = tutti_run_look (run, NULL, NULL);
  g_autoptr (GError) error = NULL;
  TuttiChoice choice = TUTTI_CHOICE (tutti_run_view_find_offer (view, line, &error));

  choice.device = device;
  g_assert_no_error (error);
  tutti_run_step (run, choice, NULL, &error);
  g_assert_no_error (error);
  return tutti_run_look (run, NULL, NULL);
}

static void
test_house (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);
  g_autoptr (TuttiRunView) lit = play (run, "lightOn", TUTTI_NONE);
  g_autoptr (TuttiRunView) gaming = play (run, "movie", 0);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (offer_for (lit, "movie")->devices->len, ==, 2);
  g_assert_null (offer_for (gaming, "game")->reason);
  g_assert_nonnull (strstr (offer_for (gaming, "web")->reason, "GameDevice may end in “a3”"));
  g_assert_nonnull (strstr (offer_for (gaming, "radio")->reason, "MovieDevice is in “c0”"));

  g_assert_false (tutti_run_step (
      run, TUTTI_CHOICE (tutti_run_view_find_offer (gaming, "web", NULL)), NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED);

  tutti_run_rewind (run, 1);
  g_autoptr (TuttiRunView) watching = play (run, "movie -> t2", 2);
  g_assert_null (offer_for (watching, "radio")->reason);
  g_assert_nonnull (offer_for (watching, "game")->reason);

  /* A view that has been handed out stays as it was. */
  g_assert_cmpuint (lit->trace->steps->len, ==, 1);
  g_assert_cmpuint (tutti_trace_step (gaming->trace, 1)->team[0].device, ==, 0);
}

static void
test_approximation (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_APPROXIMATION, 1);
  g_autoptr (TuttiRunView) view = play (run, "lightOn", TUTTI_NONE);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (view->offers->len, ==, 3);
  g_assert_cmpuint (tutti_run_view_find_offer (view, "movie", &error), ==, TUTTI_NONE);
  g_assert_cmpstr (error->message, ==,
                   "“movie” fits several transitions; choose “movie -> t2 a” or “movie -> t2 b”.");
  g_assert_cmpuint (offer_for (view, "movie → t2 a")->devices->len, ==, 1);
}

/* Small can serve the request, but Large leaves open all that Small does, and more. */
static void
test_keeps_options (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (
      "device Small: s a r, r x s\ndevice Large: s a r, r x s, r y s\ndevice Other: s a r, r z s\n"
      "target T: t a u, u x t, u y t, u z t");
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);
  g_autoptr (TuttiRunView) view = tutti_run_look (run, NULL, NULL);
  const GArray *devices = offer_for (view, "a")->devices;
  const guint32 expected[] = { 1, 2 };

  g_assert_cmpmem (devices->data, devices->len * sizeof (guint32), expected, sizeof expected);
  g_assert_false (tutti_run_step (run, (TuttiChoice){ 0, 0, TUTTI_NONE, TUTTI_NONE }, NULL, NULL));
}

static void
test_replay (void)
{
  g_autoptr (TuttiSolution) before =
      scene_sketch ("device A: s a s\ndevice B: s a q, s a r, q b s, r b s\ndevice C: s b s, s c "
                    "s\ntarget T: t a u, u b v, v c t");
  g_autoptr (TuttiSolution) after =
      scene_sketch ("device C: s b s, s d s\ndevice A: s a s\ndevice B: s, r, s a r, s a q, q b s, "
                    "r b s\ntarget T: t a u, u b v, v d t");
  g_autoptr (TuttiRun) first = tutti_run_new (before, TUTTI_RUN_TARGET, 1);
  g_autoptr (TuttiRun) second = tutti_run_new (after, TUTTI_RUN_TARGET, 1);

  g_assert_true (tutti_run_step (first, (TuttiChoice){ 0, 1, 2, TUTTI_NONE }, NULL, NULL));
  g_assert_true (tutti_run_step (first, TUTTI_CHOICE (0), NULL, NULL));
  g_autoptr (TuttiRunView) old = play (first, "c", TUTTI_NONE);

  g_assert_true (tutti_run_replay (second, old->trace, NULL, NULL));
  g_autoptr (TuttiRunView) view = tutti_run_look (second, NULL, NULL);
  g_autofree char *step = tutti_trace_describe_step (view->trace, 0);
  g_assert_cmpuint (view->trace->steps->len, ==, 2);
  g_assert_cmpstr (step, ==, "a: B goes from s to r");
}

static void
test_many_copies (void)
{
  TuttiModel *model = sketch_house ();

  for (guint i = 0; i < model->behaviors->len; i++)
    tutti_model_edit_machine (model, tutti_model_behavior (model, i)->id)->copies = 1000;

  g_autoptr (TuttiSolution) solution = scene_solve (model);
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);
  g_autoptr (TuttiRunView) lit = play (run, "lightOn", 3777);
  g_autoptr (GArray) places = tutti_trace_list_places (lit->trace, 1);

  g_assert_cmpuint (offer_for (lit, "movie")->devices->len, ==, 2000);
  /* The target's state and step, three idle kinds, and two states and a step of the lights. */
  g_assert_cmpuint (places->len, ==, 8);
  for (guint step = 0; step < STEPS_OF_RANDOM_PLAY; step++)
    g_assert_true (tutti_run_step (run, TUTTI_CHOICE (TUTTI_NONE), NULL, NULL));
}

/* Returns: a random choice among all that are allowed */
static TuttiChoice
check_view (const TuttiRunView *view, GRand *chance)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiChoice choice = TUTTI_CHOICE (TUTTI_NONE);
  gint32 n_choices = 0;

  for (guint i = 0; i < view->offers->len; i++)
    {
      const TuttiOffer *offer = offer_at (view, i);
      gboolean enabled = scene_is_enabled (problem, view->situation, offer->request);
      gboolean promised = FALSE;

      for (guint j = 0; j < view->approximation_states->len; j++)
        promised |= tutti_moves_for (view->solution->approximation,
                                     g_array_index (view->approximation_states, guint32, j),
                                     view->situation->environment, offer->request)
                        .len
                    > 0;
      g_assert_cmpint (offer->devices->len > 0, ==, promised);
      g_assert_cmpint (offer->reason == NULL, ==, promised);
      if (view->solution->verdict == TUTTI_VERDICT_EXACT)
        g_assert_cmpint (promised, ==, enabled);

      for (guint j = 0; j < offer->devices->len; j++)
        {
          guint device = g_array_index (offer->devices, guint32, j);

          g_assert_true (
              scene_can_do (problem, view->situation, device, offer->request, TUTTI_NONE));
          if (g_rand_int_range (chance, 0, ++n_choices) == 0)
            choice = (TuttiChoice){ i, device, TUTTI_NONE, TUTTI_NONE };
        }
    }
  return choice;
}

static void
play_at_random (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed)
{
  g_autoptr (TuttiRun) run = tutti_run_new (solution, mode, seed);
  g_autoptr (TuttiRun) again = tutti_run_new (solution, mode, seed + 1);
  g_autoptr (GRand) chance = g_rand_new_with_seed (seed);

  for (guint step = 0; step < STEPS_OF_RANDOM_PLAY; step++)
    {
      g_autoptr (TuttiRunView) view = tutti_run_look (run, NULL, NULL);
      TuttiChoice choice = check_view (view, chance);

      g_assert_cmpint (tutti_run_step (run, choice, NULL, NULL), ==, choice.offer != TUTTI_NONE);
    }

  g_autoptr (TuttiRunView) end = tutti_run_look (run, NULL, NULL);
  scene_assert_legal (end->trace);
  g_assert_true (tutti_run_replay (again, end->trace, NULL, NULL));
  g_autoptr (TuttiRunView) repeated = tutti_run_look (again, NULL, NULL);
  scene_assert_legal (repeated->trace);
  if (mode != TUTTI_RUN_TARGET)
    return;
  g_assert_cmpuint (repeated->trace->steps->len, ==, end->trace->steps->len);
  for (guint i = 0; i < end->trace->steps->len; i++)
    {
      const TuttiTraceStep *first = tutti_trace_step (end->trace, i);
      const TuttiTraceStep *second = tutti_trace_step (repeated->trace, i);

      g_assert_cmpmem (first, offsetof (TuttiTraceStep, n_members), second,
                       offsetof (TuttiTraceStep, n_members));
      g_assert_cmpmem (first->team, first->n_members * sizeof *first->team, second->team,
                       second->n_members * sizeof *second->team);
    }
}

static void
test_random (void)
{
  guint n_exact = 0;

  for (guint32 seed = 0; seed < random_n_seeds (200); seed++)
    {
      g_autoptr (TuttiSolution) solution = scene_random (seed, random_features (seed));

      if (solution == NULL)
        continue;
      play_at_random (solution, TUTTI_RUN_TARGET, seed);
      play_at_random (solution, TUTTI_RUN_APPROXIMATION, seed);
      n_exact += solution->verdict == TUTTI_VERDICT_EXACT;
    }
  g_assert_cmpuint (n_exact, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/run/house", test_house);
  g_test_add_func ("/run/approximation", test_approximation);
  g_test_add_func ("/run/keeps-options", test_keeps_options);
  g_test_add_func ("/run/replay", test_replay);
  g_test_add_func ("/run/many-copies", test_many_copies);
  g_test_add_func ("/run/random", test_random);
  return g_test_run ();
}
