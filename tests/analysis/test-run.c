#include "analysis/lookup.h"
#include "analysis/run/run.h"
#include "analysis/scene.h"
#include "base/error.h"

#include <string.h>

#define STEPS_OF_RANDOM_PLAY 25

static const TuttiOffer *
offer_for (const TuttiRunView *view, const char *line)
{
  guint index = tutti_run_view_find_offer (view, line, NULL);

  g_assert_cmpuint (index, !=, TUTTI_NONE);
  return tutti_run_view_offer (view, index);
}

static gboolean
obey (TuttiRun *run, const char *line, GError **error)
{
  g_autoptr (TuttiRunView) view = tutti_run_glance (run, NULL, NULL);
  g_auto (TuttiCues) cues = { 0 };

  return tutti_cues_read_line (&cues, view, line, error)
         && tutti_run_follow (run, &cues, NULL, error);
}

/* Returns: (transfer full): the view after the line */
static TuttiRunView *
play (TuttiRun *run, const char *line)
{
  g_autoptr (GError) error = NULL;

  obey (run, line, &error);
  g_assert_no_error (error);
  return tutti_run_look (run, NULL, NULL);
}

static void
assert_refused (TuttiRun *run, const char *line, const char *reason)
{
  guint n_steps = tutti_run_get_trace (run)->steps->len;
  g_autoptr (GError) error = NULL;

  g_assert_false (obey (run, line, &error));
  g_assert_cmpstr (error->message, ==, reason);
  g_assert_cmpuint (tutti_run_get_trace (run)->steps->len, ==, n_steps);
}

static void
assert_series (TuttiRun *run, const char *expected)
{
  const TuttiTrace *trace = tutti_run_get_trace (run);
  g_autoptr (GString) series = g_string_new (NULL);

  for (guint i = 0; i < trace->steps->len; i++)
    {
      const TuttiTraceStep *step = tutti_trace_step (trace, i);
      const char *reply =
          step->request != TUTTI_NONE ? tutti_request (trace->problem, step->request)->reply : NULL;

      g_string_append (series, i > 0 ? " → " : "");
      g_string_append_printf (series, step->request != TUTTI_NONE ? "%s" : "(%s)",
                              tutti_problem_get_action_name (trace->problem, step->action));
      if (reply != NULL)
        g_string_append_printf (series, " (%s)", reply);
    }
  g_assert_cmpstr (series->str, ==, expected);
}

static void
test_house (void)
{
  g_autoptr (TuttiSolution) solution = scene_solve (sketch_house ());
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);
  g_autoptr (TuttiRunView) lit = play (run, "lightOn");
  g_autoptr (TuttiRunView) gaming = play (run, "movie GameDevice");
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (offer_for (lit, "movie")->steps.list.len, ==, 2);
  g_assert_null (offer_for (gaming, "game")->reason);
  g_assert_nonnull (strstr (offer_for (gaming, "web")->reason, "GameDevice may end in “a3”"));
  g_assert_nonnull (strstr (offer_for (gaming, "radio")->reason, "MovieDevice is in “c0”"));

  g_assert_false (tutti_run_step (
      run, TUTTI_CHOICE (tutti_run_view_find_offer (gaming, "web", NULL)), NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED);

  tutti_run_rewind (run, 1);
  g_autoptr (TuttiRunView) watching = play (run, "movie -> t2 MovieDevice");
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
  g_autoptr (TuttiRunView) view = play (run, "lightOn");
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (view->offers->len, ==, 3);
  g_assert_cmpuint (tutti_run_view_find_offer (view, "movie", &error), ==, TUTTI_NONE);
  g_assert_cmpstr (error->message, ==,
                   "“movie” fits several transitions; choose “movie -> t2 a” or “movie -> t2 b”.");
  g_assert_cmpuint (offer_for (view, "movie → t2 a")->steps.list.len, ==, 1);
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
  const TuttiSteps *steps = &offer_for (view, "a")->steps;

  g_assert_cmpuint (steps->list.len, ==, 2);
  g_assert_cmpuint (steps->list.at[0].team[0].device, ==, 1);
  g_assert_cmpuint (steps->list.at[1].team[0].device, ==, 2);
  assert_refused (run, "a Small", "The controller does not give this request to that device.");
}

static const char mill[] =
    "action load: chore together\naction clear: chore\naction finish: completion\n"
    "action jam: event at_most=1\n"
    "device Arm: free load free\n"
    "device Mill: empty load full, full cut busy, busy finish empty, busy jam stuck, "
    "stuck clear busy; final empty\n"
    "device Eye: on look on reply=good, on look on reply=bad\n"
    "target T: t cut u, u look ok reply=good, u look t reply=bad; final ok";

static void
test_real_devices (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (mill);
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);

  assert_refused (run, "! jam", "“jam” cannot happen now.");
  assert_refused (run, "! load", "“load” is a chore, so the controller decides when it is done.");
  assert_refused (run, "cut Arm", "The controller does not give this request to that device.");
  g_assert_true (obey (run, "cut", NULL) && obey (run, "! jam Mill", NULL)
                 && obey (run, "look -> bad", NULL));
  assert_series (run, "(load) → cut → (jam) → look (bad)");
  assert_refused (run, "! jam", "“jam” has happened as often as it may.");

  tutti_run_rewind (run, 2);
  g_autoptr (TuttiRunView) view = play (run, "look -> ok");
  g_auto (TuttiIds) stops = tutti_run_view_list_open (view, TUTTI_OFFER_KIND_STOP);
  g_assert_true (view->may_stop && view->halted && stops.len == 1);
  g_assert_true (tutti_run_step (run, TUTTI_CHOICE (stops.at[0]), NULL, NULL));
  assert_series (run, "(load) → cut → look (good) → (finish)");
}

/* Quick can serve a at once, for x to follow. If Slow has been lucky, it can warm up for both x and
 * y; if not, for y alone, which is no better. */
static void
test_prepares_to_keep_options (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (
      "action warm: chore\ndevice Quick: s a r, r x s\n"
      "device Slow: s b p, s b q, p warm p, p warm h, h a r, r x s, r y s, q warm k, k a m, m y s\n"
      "target T: t b u, u a v, v x w, v y w");
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_TARGET, 1);

  for (guint unlucky = 0; unlucky <= 1; unlucky++)
    {
      tutti_run_rewind (run, 0);
      g_assert_true (tutti_run_step (run, (TuttiChoice){ 0, 0, unlucky, TUTTI_NONE }, NULL, NULL));

      g_autoptr (TuttiRunView) view = play (run, "a");
      g_assert_true (tutti_offer_is_open (offer_for (view, "x")));
      g_assert_cmpint (tutti_offer_is_open (offer_for (view, "y")), ==, !unlucky);
    }
}

static void
test_as_drawn (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("action warm: chore\naction melt: chore\n"
                    "device Oven: cold warm hot, cold melt gone, hot bake hot\n"
                    "device Eye: on look on reply=good, on look on reply=odd\n"
                    "target T: t bake u, u look t reply=good");
  g_autoptr (TuttiRun) run = tutti_run_new (solution, TUTTI_RUN_AS_DRAWN, 1);
  g_autoptr (TuttiRunView) start = tutti_run_look (run, NULL, NULL);
  g_autoptr (TuttiRunView) molten = play (run, "! melt");

  g_assert_cmpint (solution->verdict, ==, TUTTI_VERDICT_EMPTY);
  g_assert_true (!start->halted && start->stuck == NULL && molten->halted);
  g_assert_nonnull (strstr (molten->stuck, "gone"));

  tutti_run_rewind (run, 0);
  g_assert_true (obey (run, "warm Oven", NULL));
  g_autoptr (TuttiRunView) baked = play (run, "bake");
  g_assert_cmpstr (baked->stuck, ==,
                   "The run is stuck in “u”. Eye may reply “odd” to “look”, which the target does "
                   "not expect.");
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

  g_assert_true (tutti_run_step (first, (TuttiChoice){ 0, 1, 1, TUTTI_NONE }, NULL, NULL));
  g_assert_true (tutti_run_step (first, TUTTI_CHOICE (0), NULL, NULL));
  g_autoptr (TuttiRunView) old = play (first, "c");

  g_assert_true (tutti_run_replay (second, old->trace, NULL, NULL, NULL));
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
  g_autoptr (TuttiRunView) lit = play (run, "lightOn LightDevice[778]");
  g_autoptr (GArray) places = tutti_trace_list_places (lit->trace, 1);

  g_assert_cmpuint (offer_for (lit, "movie")->steps.list.len, ==, 2000);
  /* The target's state and step, three idle kinds, and two states and a step of the lights. */
  g_assert_cmpuint (places->len, ==, 8);
  for (guint step = 0; step < STEPS_OF_RANDOM_PLAY; step++)
    g_assert_true (tutti_run_step (run, TUTTI_CHOICE (TUTTI_NONE), NULL, NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/run/house", test_house);
  g_test_add_func ("/run/approximation", test_approximation);
  g_test_add_func ("/run/keeps-options", test_keeps_options);
  g_test_add_func ("/run/real-devices", test_real_devices);
  g_test_add_func ("/run/prepares-to-keep-options", test_prepares_to_keep_options);
  g_test_add_func ("/run/as-drawn", test_as_drawn);
  g_test_add_func ("/run/replay", test_replay);
  g_test_add_func ("/run/many-copies", test_many_copies);
  return g_test_run ();
}
