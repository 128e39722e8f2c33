/* Each example teaches what it should, and can be read on the board and in every view. So can the
 * published models, which have no positions, if TUTTI_SHARED names the folder that holds them. */

#include "diagram/layout.h"
#include "diagram/legibility.h"
#include "diagram/view.h"
#include "formats/model-json.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

static const char *const examples[] = { "first-steps", "house",      "painting-arms",
                                        "workshop",    "unreliable", "robot-cell",
                                        "spare-lamp",  "web-shop",   "print-room" };

static void
check_view (TuttiScene *owned, double aspect, const char *name, const char *view)
{
  g_autoptr (TuttiScene) scene = owned;
  g_autofree char *what = g_strdup_printf ("%s, %s at %g", name, view, aspect);
  g_autoptr (GError) error = NULL;

  tutti_layout_scene (scene, aspect, NULL, &error);
  g_assert_no_error (error);
  assert_legible (scene, what);
}

static void
check_views (const TuttiSolution *solution, double aspect, const char *name)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);

  check_view (tutti_view_losses (solution, &(TuttiExtent){ .afresh = TRUE }), aspect, name,
              "losses");
  check_view (tutti_view_approximation (solution, NULL), aspect, name, "approximation");
  check_view (tutti_view_controller (controller, NULL, NULL, NULL), aspect, name, "controller");
}

static void
check_board (const TuttiModel *model, const TuttiSolution *solution, const char *name)
{
  g_autoptr (GPtrArray) plain = make_frames (model, NULL);
  g_autoptr (GPtrArray) marked =
      make_frames (model, &(TuttiMarks){ solution->transitions, solution->stops });

  assert_frames_legible (plain, name);
  assert_frames_legible (marked, name);
}

static void
test_example (gconstpointer name)
{
  g_autoptr (TuttiModel) model = load_example (name);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);

  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    g_assert_false (tutti_machine_needs_arranging (tutti_model_get_machine (model, i)));
  check_board (model, solution, name);
  check_views (solution, 0.8, name);
  check_views (solution, 1.4, name);
}

/* Fix adds transitions to devices, without moving anything. */
static void
test_one_more_transition (void)
{
  g_autoptr (TuttiModel) house = load_example ("house");

  for (guint i = 0; i < house->behaviors->len; i++)
    {
      guint n = tutti_model_behavior (house, i)->states->len;

      for (guint pair = 0; pair < n * n; pair++)
        {
          g_autoptr (TuttiMachine) device = tutti_machine_copy (tutti_model_behavior (house, i));
          g_autofree char *what =
              g_strdup_printf ("%s, %u to %u", device->name, pair / n, pair % n);

          tutti_machine_add_transition (device, pair / n, "record", pair % n);
          g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (device, NULL);
          assert_legible (scene, what);
        }
    }
}

static TuttiVerdict
get_verdict (const TuttiModel *model)
{
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);

  return solution->verdict;
}

static TuttiStatus
get_status (const TuttiModel *model, guint request)
{
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);

  return solution->transitions[request];
}

static void
test_lessons (void)
{
  g_autoptr (TuttiModel) first = load_example ("first-steps");
  g_autoptr (TuttiModel) arms = load_example ("painting-arms");
  g_autoptr (TuttiModel) house = load_example ("house");
  g_autoptr (TuttiModel) workshop = load_example ("workshop");
  g_autoptr (TuttiModel) unreliable = load_example ("unreliable");
  const guint web = 5;
  const guint duplex = 2;

  g_assert_cmpint (get_verdict (first), ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpint (get_verdict (arms), ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpint (get_status (house, web), ==, TUTTI_STATUS_LOST);

  g_assert_cmpint (get_verdict (workshop), ==, TUTTI_VERDICT_PARTIAL);
  tutti_model_edit_machine (workshop, tutti_model_behavior (workshop, 0)->id)->copies++;
  g_assert_cmpint (get_verdict (workshop), ==, TUTTI_VERDICT_EXACT);

  g_assert_cmpint (get_status (unreliable, duplex), ==, TUTTI_STATUS_LOST);
  TuttiMachine *desk =
      tutti_model_edit_machine (unreliable, tutti_model_target (unreliable, 0)->id);
  tutti_machine_transition (desk, 0)->essential = FALSE;
  g_assert_cmpint (get_status (unreliable, duplex), ==, TUTTI_STATUS_KEPT);
}

static void
test_lessons_of_real_devices (void)
{
  g_autoptr (TuttiModel) cell = load_example ("robot-cell");
  g_autoptr (TuttiModel) home = load_example ("spare-lamp");
  g_autoptr (TuttiModel) shop = load_example ("web-shop");
  const guint light_on = 0;
  const guint read = 2;

  g_assert_cmpint (get_verdict (cell), ==, TUTTI_VERDICT_EXACT);
  g_assert_cmpint (get_verdict (shop), ==, TUTTI_VERDICT_EXACT);

  g_assert_cmpint (get_status (home, light_on), ==, TUTTI_STATUS_KEPT);
  g_assert_cmpint (get_status (home, read), ==, TUTTI_STATUS_LOST);
  tutti_model_edit_machine (home, tutti_model_behavior (home, 1)->id)->copies++;
  g_assert_cmpint (get_verdict (home), ==, TUTTI_VERDICT_EXACT);
}

static void
test_arrange_leaves_room_for_marks (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("action break: event together at_most=100\n"
                                               "device D: a break b, b break c");
  g_autoptr (TuttiModel) arranged = tutti_arrange_unplaced (model, NULL, NULL);
  g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (
      tutti_model_behavior (arranged, 0), &(TuttiMarks){ .actions = model->actions });
  TuttiPoint step =
      tutti_point_subtract (tutti_scene_centre (scene, 1), tutti_scene_centre (scene, 0));

  g_assert_cmpfloat (
      step.x, >, tutti_scene_node (scene, 0)->box.width + tutti_scene_label (scene, 0)->box.width);
  assert_legible (scene, "a chain of events");
}

static void
test_published (void)
{
  if (g_getenv ("TUTTI_SHARED") == NULL)
    {
      g_test_skip ("TUTTI_SHARED is not set");
      return;
    }

  g_autofree char *folder = g_build_filename (g_getenv ("TUTTI_SHARED"), "published", NULL);
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (files);
  for (const char *name = g_dir_read_name (files); name != NULL; name = g_dir_read_name (files))
    {
      if (!g_str_has_suffix (name, ".json") || g_str_equal (name, "expected.json"))
        continue;

      g_autofree char *path = g_build_filename (folder, name, NULL);
      g_autoptr (TuttiModel) model = tutti_model_load (path, NULL, NULL);
      g_autoptr (TuttiModel) arranged = tutti_arrange_unplaced (model, NULL, NULL);
      g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, NULL, NULL);

      check_board (arranged, solution, name);
      check_views (solution, 1.1, name);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autofree char *path = g_strconcat ("/examples/legible/", examples[i], NULL);
      g_test_add_data_func (path, examples[i], test_example);
    }
  g_test_add_func ("/examples/one-more-transition", test_one_more_transition);
  g_test_add_func ("/examples/lessons", test_lessons);
  g_test_add_func ("/examples/lessons-of-real-devices", test_lessons_of_real_devices);
  g_test_add_func ("/examples/arrange-leaves-room-for-marks", test_arrange_leaves_room_for_marks);
  g_test_add_func ("/examples/published", test_published);
  return g_test_run ();
}
