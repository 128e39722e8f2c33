#include "analysis/scene.h"
#include "analysis/weigh/criticality.h"
#include "model/edit/edit.h"

static TuttiWeighing *
weigh (const TuttiSolution *solution)
{
  return tutti_weigh_devices (solution, NULL, NULL, NULL, NULL);
}

static void
test_criticality (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("device Lamp*5: off on lit, lit off off\n"
                    "device Bell: s ring s\ndevice Gong: s ring s\n"
                    "device Match*2: new strike spent\n"
                    "target T: t0 on t1, t1 on t2, t2 off t1, t1 off t0, t0 ring t0, t0 strike t0");
  g_autoptr (TuttiWeighing) weighing = weigh (solution);
  const TuttiDeviceCriticality *lamp = weighing->devices->pdata[0];
  const TuttiDeviceCriticality *gong = weighing->devices->pdata[2];
  const TuttiDeviceCriticality *match = weighing->devices->pdata[3];

  g_assert_cmpuint (lamp->spare_copies, ==, 3);
  g_assert_cmpint (lamp->without_one.need, ==, TUTTI_NEED_REDUNDANT);
  g_assert_cmpint (lamp->without_all.need, ==, TUTTI_NEED_CRITICAL);
  g_assert_cmpint (gong->without_one.need, ==, TUTTI_NEED_REDUNDANT);

  /* With one match fewer, strike is limited as before, but more so. */
  g_assert_cmpint (match->without_one.need, ==, TUTTI_NEED_USEFUL);
  g_assert_cmpuint (match->without_one.changes->len, ==, 0);
  g_assert_cmpstr (match->without_all.text, ==, "Loses strike");
}

static void
collect (const TuttiDeviceCriticality *criticality, gpointer needs)
{
  g_string_append_printf (needs, "%s ", tutti_need_to_string (criticality->without_one.need));
}

static void
test_partner (void)
{
  g_autoptr (TuttiSolution) solution = scene_sketch (
      "action lift: together\ndevice A: s lift s\ndevice B: s lift s\ndevice C: s rest s\n"
      "target T: t lift t");
  g_autoptr (GString) needs = g_string_new (NULL);

  tutti_weighing_free (tutti_weigh_devices (solution, collect, needs, NULL, NULL));
  g_assert_cmpstr (needs->str, ==, "critical critical redundant ");
}

static void
test_events (void)
{
  g_autoptr (TuttiSolution) solution =
      scene_sketch ("action burn: event at_most=1\naction trip: event\naction reset: chore\n"
                    "device Lamp*6: ok shine ok, ok burn dead, ok trip off, off reset ok\n"
                    "target T: t shine t");
  g_autoptr (TuttiWeighing) weighing = weigh (solution);

  g_assert_cmpuint (weighing->events->len, ==, 2);
  for (guint i = 0; i < 2; i++)
    {
      const TuttiEndurance *event = weighing->events->pdata[i];

      g_assert_cmpstr (event->title, ==,
                       event->at_most == 1 ? "Survives “burn” 5 times"
                                           : "Survives “trip” any number of times");
      g_assert_cmpuint (event->holds.times, ==, event->survives.times);
    }
}

static TuttiRelation
compare_with_bound (const TuttiSolution *solution, const char *action, guint at_most)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (solution->problem));

  g_assert_true (tutti_edit_set_at_most (model, action, at_most, NULL));
  g_autoptr (TuttiSolution) bounded = scene_solve (model);
  g_autoptr (TuttiComparison) comparison = tutti_compare (solution, bounded, NULL, NULL);
  return comparison->relation;
}

/* The answer holds at the bound that is stated, and an exact one fails just above it. */
static void
test_random (void)
{
  guint n_bounded = 0;

  for (guint32 seed = 0; seed < random_n_seeds (600); seed++)
    {
      g_autoptr (TuttiSolution) solution =
          scene_random (seed, random_real_features (seed) | RANDOM_EVENTS | RANDOM_BOUNDS);
      g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, 2000000);
      g_autoptr (TuttiWeighing) weighing =
          solution != NULL ? tutti_weigh_devices (solution, NULL, NULL, budget, NULL) : NULL;

      for (guint i = 0; weighing != NULL && i < weighing->events->len; i++)
        {
          const TuttiEndurance *event = weighing->events->pdata[i];

          if (!event->holds.is_greatest)
            continue;
          g_assert_cmpint (compare_with_bound (solution, event->action, event->holds.times), ==,
                           TUTTI_RELATION_SAME);
          if (event->holds.times == TUTTI_NONE)
            continue;
          if (solution->verdict == TUTTI_VERDICT_EXACT)
            g_assert_cmpint (event->holds.beyond.verdict, !=, TUTTI_VERDICT_EXACT);
          n_bounded++;
        }
    }
  g_assert_cmpuint (n_bounded, >, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/weigh/worth", test_criticality);
  g_test_add_func ("/weigh/partner", test_partner);
  g_test_add_func ("/weigh/events", test_events);
  g_test_add_func ("/weigh/random", test_random);
  return g_test_run ();
}
