#include <string.h>

#include "diagram/layout.h"
#include "diagram/legibility.h"
#include "diagram/view.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

static TuttiSolution *
solve (TuttiModel *owned)
{
  g_autoptr (TuttiModel) model = owned;
  TuttiSolution *solution = tutti_solve_model (model, 0, NULL, NULL);

  g_assert_nonnull (solution);
  return solution;
}

/* Counts what is drawn, and what its states say is hidden. */
static guint
count_transitions (const TuttiScene *scene)
{
  guint n = scene->labels->len - (scene->nodes->len - scene->n_states);

  for (guint i = 0; i < scene->n_states; i++)
    n += tutti_scene_node (scene, i)->hidden;
  return n;
}

static void
test_house (void)
{
  g_autoptr (TuttiSolution) solution = solve (sketch_house ());
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (TuttiScene) losses = tutti_view_losses (solution, NULL);
  g_autoptr (TuttiScene) approximation = tutti_view_approximation (solution, NULL);
  g_autoptr (TuttiScene) generator = tutti_view_controller (controller, NULL, NULL, NULL);

  for (guint i = 0; i < losses->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (losses, i);
      g_assert_cmpint (label->status == TUTTI_STATUS_LOST, ==, g_str_equal (label->action, "web"));
    }

  g_assert_cmpuint (approximation->n_states, ==, 6);
  g_assert_cmpuint (approximation->labels->len, ==, 8);
  for (guint i = 0; i < approximation->labels->len; i++)
    {
      const TuttiLabel *label = tutti_scene_label (approximation, i);
      g_assert_cmpint (label->commitment, ==, g_str_equal (label->action, "movie"));
    }

  g_assert_cmpuint (generator->n_states, ==, 9);
  g_assert_cmpuint (generator->labels->len, ==, 11);
  g_assert_cmpuint (generator->focus, ==, TUTTI_NONE);
  g_assert_cmpstr (tutti_scene_label (generator, 0)->device_name, ==, "LightDevice");
  g_assert_cmpuint (tutti_scene_label (generator, 0)->colour, ==, 3);
  g_assert_cmpuint (tutti_scene_node (generator, 1)->n_details, ==, 1);
  g_assert_cmpstr (
      tutti_scene_detail (generator, tutti_scene_node (generator, 1)->first_detail)->value, ==,
      "d1");
}

static void
test_losses_look_as_drawn (void)
{
  g_autoptr (TuttiSolution) solution = solve (load_example ("house"));
  const TuttiState *last = tutti_machine_state (tutti_problem_get_target (solution->problem), 4);
  g_autoptr (TuttiScene) drawn = tutti_view_losses (solution, NULL);
  g_autoptr (TuttiScene) afresh = tutti_view_losses (solution, &(TuttiExtent){ .afresh = TRUE });

  g_assert_true (drawn->laid_out);
  g_assert_cmpfloat (tutti_box_centre (tutti_scene_node (drawn, 4)->box).x, ==, last->x);
  g_assert_false (afresh->laid_out);
}

static void
test_many_copies_stay_small (void)
{
  TuttiModel *house = sketch_house ();

  for (guint i = 0; i < house->behaviors->len; i++)
    tutti_model_edit_machine (house, tutti_model_behavior (house, i)->id)->copies = 100;

  g_autoptr (TuttiSolution) solution = solve (house);
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (TuttiScene) scene = tutti_view_controller (controller, NULL, NULL, NULL);

  g_assert_cmpstr (tutti_scene_label (scene, 0)->device_name, ==, "LightDevice[1] +99");
  g_assert_cmpuint (scene->n_states, <=, TUTTI_READABLE_STATES);
  for (guint i = 0; i < scene->n_states; i++)
    g_assert_cmpuint (tutti_scene_node (scene, i)->n_details, <=, 6);
}

/* A counter with many values, which one device can follow. */
static TuttiSolution *
solve_counter (guint n)
{
  g_autoptr (GString) text = g_string_new ("device D: d up d, d down d\ntarget T: s0");

  for (guint i = 1; i < n; i++)
    g_string_append_printf (text, ", s%u up s%u, s%u down s%u", i - 1, i, i, i - 1);
  return solve (sketch_model (text->str));
}

static void
test_neighbourhood (void)
{
  g_autoptr (TuttiSolution) solution = solve_counter (200);
  guint pinned[] = { 150, 151 };
  TuttiExtent extent = { .has_focus = TRUE, .focus = 70, .pinned = pinned, .n_pinned = 2 };
  g_autoptr (TuttiScene) scene = tutti_view_losses (solution, &extent);

  g_assert_cmpstr (tutti_scene_node (scene, scene->focus)->name, ==, "s70");
  g_assert_cmpuint (scene->n_states, <, 16);
  g_assert_cmpuint (scene->n_states + scene->hidden_states, ==, 200);
  g_assert_cmpuint (count_transitions (scene), ==, 2UL * scene->n_states);
  g_assert_cmpuint (scene->initial, ==, TUTTI_NONE);
  g_assert_cmpuint (tutti_scene_find_node (scene, 69), !=, TUTTI_NONE);
  g_assert_cmpuint (tutti_scene_find_label (scene, 2 * 150), !=, TUTTI_NONE);
  g_assert_nonnull (scene->caption);
  g_assert_true (tutti_layout_scene (scene, 1, NULL, NULL));
  assert_legible (scene, "neighbourhood");

  g_autoptr (TuttiScene) sparing = tutti_view_losses (
      solution, &(TuttiExtent){ .has_focus = TRUE, .focus = 70, .sparing = TRUE });
  g_assert_cmpuint (sparing->n_states, ==, 5);
  g_assert_cmpuint (count_transitions (sparing), ==, 10);

  g_autoptr (TuttiScene) stale =
      tutti_view_approximation (solution, &(TuttiExtent){ .has_focus = TRUE, .focus = 900 });
  g_assert_cmpuint (stale->focus, ==, stale->initial);
}

/* A hub with a hundred requests, the first of which has fifty outcomes in the controller. */
static TuttiSolution *
solve_hub (void)
{
  g_autoptr (GString) target = g_string_new ("target T: hub");
  g_autoptr (GString) device = g_string_new ("\ndevice D: d");

  for (guint i = 0; i < 100; i++)
    {
      g_string_append_printf (target, ", hub go%u s%u, s%u back%u hub", i, i, i, i);
      g_string_append_printf (device, ", d go%u d, d back%u d", i, i);
    }
  for (guint i = 1; i < 50; i++)
    g_string_append_printf (device, ", d go0 e%u, e%u back0 d", i, i);
  return solve (sketch_model (g_string_append (target, device->str)->str));
}

static void
test_pages_reach_everything (void)
{
  g_autoptr (TuttiSolution) solution = solve_hub ();
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (GHashTable) reached = g_hash_table_new (NULL, NULL);
  TuttiPaging last = { .n_pages = 1 };

  for (guint page = 0; page < last.n_pages; page++)
    {
      g_autoptr (TuttiScene) scene =
          tutti_view_controller (controller, &(TuttiExtent){ .page = page }, NULL, NULL);

      g_assert_cmpuint (scene->paging.first, ==, last.end);
      g_assert_cmpuint (scene->n_states, <=, 25);
      for (guint i = 1; i < scene->n_states; i++)
        g_hash_table_add (reached, GUINT_TO_POINTER (tutti_scene_node (scene, i)->state));
      last = scene->paging;
    }
  g_assert_cmpuint (last.end, ==, 149);
  g_assert_cmpuint (g_hash_table_size (reached), ==, 149);

  g_autoptr (TuttiScene) beyond = tutti_view_losses (solution, &(TuttiExtent){ .page = 1000 });
  g_assert_cmpuint (beyond->paging.page, ==, 12);
  g_assert_cmpuint (tutti_scene_node (beyond, beyond->focus)->hidden, ==, 96);
}

static void
test_controller_on_demand (void)
{
  g_autoptr (TuttiSolution) solution = solve_counter (2000);
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autoptr (TuttiScene) scene = tutti_view_controller (controller, NULL, NULL, NULL);

  g_assert_cmpuint (tutti_controller_get_n_states (controller), <, 100);
  g_assert_false (scene->hidden_is_all);
  g_assert_cmpuint (scene->hidden_states, >, 0);
}

static guint
count_outcomes (TuttiController *controller)
{
  guint n = 0;

  for (guint state = 0; state < tutti_controller_get_n_states (controller); state++)
    {
      const GArray *moves = tutti_controller_get_moves (controller, state, NULL, NULL);

      for (guint i = 0; i < moves->len; i++)
        n += g_array_index (moves, TuttiDelegation, i).to.len;
    }
  return n;
}

static void
test_whole_views_omit_nothing (void)
{
  TuttiExtent whole = { .max_states = 100000 };

  for (guint32 seed = 0; seed < random_n_seeds (40); seed++)
    {
      g_autoptr (TuttiModel) model = random_model (seed, random_features (seed) & ~RANDOM_COPIES);
      g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (NULL, 5000000);
      g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, quota, NULL);
      g_autoptr (TuttiController) controller = tutti_controller_new (solution);
      g_autoptr (TuttiScene) approximation = tutti_view_approximation (solution, &whole);
      g_autoptr (TuttiScene) generator = tutti_view_controller (controller, &whole, NULL, NULL);

      g_assert_cmpuint (approximation->labels->len, ==,
                        tutti_approximation_get_n_transitions (solution->approximation));
      g_assert_cmpuint (count_transitions (generator), ==, count_outcomes (controller));
      g_assert_cmpuint (generator->n_states, ==, tutti_controller_get_n_states (controller));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/views/house", test_house);
  g_test_add_func ("/views/losses-look-as-drawn", test_losses_look_as_drawn);
  g_test_add_func ("/views/many-copies-stay-small", test_many_copies_stay_small);
  g_test_add_func ("/views/neighbourhood", test_neighbourhood);
  g_test_add_func ("/views/pages-reach-everything", test_pages_reach_everything);
  g_test_add_func ("/views/controller-on-demand", test_controller_on_demand);
  g_test_add_func ("/views/whole-views-omit-nothing", test_whole_views_omit_nothing);
  return g_test_run ();
}
