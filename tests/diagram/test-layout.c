#include <glib/gstdio.h>
#include <signal.h>

#include "base/error.h"
#include "base/helper-path.h"
#include "diagram/layout.h"
#include "diagram/legibility.h"
#include "diagram/scene/builder.h"
#include "support/sketch.h"

/* A folder whose tutti-layout is a shell script, in which $real is the true helper. */
typedef struct
{
  char *folder;
  char *script;
  char *note; /* $note: a file for the script to write */
} StandIn;

static void
set_up (StandIn *stand_in, gconstpointer body)
{
  g_autofree char *real = tutti_find_helper ("tutti-layout", NULL);

  g_assert_nonnull (real);
  stand_in->folder = g_dir_make_tmp ("tutti-helper-XXXXXX", NULL);
  stand_in->script = g_build_filename (stand_in->folder, "tutti-layout", NULL);
  stand_in->note = g_build_filename (stand_in->folder, "note", NULL);

  g_autofree char *text = g_strdup_printf ("#!/bin/sh\nreal='%s'\nnote='%s'\n%s\n", real,
                                           stand_in->note, body != NULL ? (const char *) body : "");
  if (body != NULL)
    g_assert_true (g_file_set_contents_full (stand_in->script, text, -1, G_FILE_SET_CONTENTS_NONE,
                                             0700, NULL));
  g_setenv ("TUTTI_HELPER_DIR", stand_in->folder, TRUE);
}

static void
tear_down (StandIn *stand_in, gconstpointer body)
{
  g_unsetenv ("TUTTI_HELPER_DIR");
  (void) g_remove (stand_in->script);
  (void) g_remove (stand_in->note);
  g_assert_cmpint (g_rmdir (stand_in->folder), ==, 0);
  g_free (stand_in->folder);
  g_free (stand_in->script);
  g_free (stand_in->note);
}

static TuttiScene *
sketch_game_device (void)
{
  g_autoptr (TuttiModel) house = sketch_house ();

  return tutti_scene_sketch_machine (tutti_model_behavior (house, 0), NULL, FALSE);
}

static void
test_helper_fails (StandIn *stand_in, gconstpointer body)
{
  g_autoptr (TuttiScene) scene = sketch_game_device ();
  g_autoptr (GError) error = NULL;

  g_assert_false (tutti_layout_scene (scene, 1, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_FAILED);
  g_assert_true (scene->laid_out);
  g_assert_cmpfloat (scene->bounds.width, >, 100);
}

static void
test_helper_crashes_once (StandIn *stand_in, gconstpointer body)
{
  g_autoptr (TuttiScene) scene = sketch_game_device ();

  g_assert_true (tutti_layout_scene (scene, 1, NULL, NULL));
  g_assert_true (g_file_test (stand_in->note, G_FILE_TEST_EXISTS));
  assert_legible (scene, "after a crash");
}

static gpointer
arrange_until_cancelled (gpointer cancellable)
{
  g_autoptr (TuttiModel) house = sketch_house ();
  GError *error = NULL;

  g_assert_null (tutti_arrange (house->behaviors, NULL, cancellable, &error));
  return error;
}

static void
test_cancel (StandIn *stand_in, gconstpointer body)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *note = NULL;

  GThread *thread = g_thread_new ("arrange", arrange_until_cancelled, cancellable);
  while (!g_file_get_contents (stand_in->note, &note, NULL, NULL))
    g_usleep (1000);
  g_cancellable_cancel (cancellable);
  error = g_thread_join (thread);
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  /* The helper would sleep past the test's time limit if it were not killed. */
  while (kill ((pid_t) g_ascii_strtoll (note, NULL, 10), 0) == 0)
    g_usleep (1000);
}

static void
test_arrange_in_one_trip (StandIn *stand_in, gconstpointer body)
{
  g_autoptr (TuttiModel) house = sketch_house ();
  g_autoptr (GPtrArray) machines = g_ptr_array_new ();
  g_autofree char *note = NULL;

  for (guint i = 0; i < 100; i++)
    g_ptr_array_add (machines, (gpointer) tutti_model_get_machine (house, i % 5));

  g_autoptr (GPtrArray) arranged = tutti_arrange (machines, NULL, NULL, NULL);
  g_assert_cmpuint (arranged->len, ==, machines->len);
  g_assert_true (g_file_get_contents (stand_in->note, &note, NULL, NULL));
  g_assert_cmpstr (note, ==, "run\n");
  for (guint i = 0; i < 10; i++)
    {
      const TuttiMachine *before = machines->pdata[i];
      const TuttiMachine *after = arranged->pdata[i];
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (after, NULL);

      g_assert_cmpuint (after->id, ==, before->id);
      g_assert_true (tutti_machine_means_the_same (before, after));
      g_assert_true (tutti_machine_needs_arranging (before));
      g_assert_false (tutti_machine_needs_arranging (after));
      assert_legible (scene, after->name);
    }
}

static void
test_arrange_keeps_drawings (void)
{
  g_autoptr (TuttiModel) model = load_example ("first-steps");

  tutti_model_add (model, tutti_machine_new (TUTTI_ROLE_BEHAVIOR, "Empty"));
  g_autoptr (TuttiModel) arranged = tutti_arrange_unplaced (model, NULL, NULL);
  g_assert_true (tutti_model_equal (model, arranged));
}

static TuttiMachine *
make_ring (guint n)
{
  TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_TARGET, "Ring");

  for (guint i = 0; i < n; i++)
    {
      g_autofree char *name = g_strdup_printf ("s%u", i);

      tutti_machine_add_state (machine, name);
    }
  for (guint i = 0; i < n; i++)
    tutti_machine_add_transition (machine, i, "next", (i + 1) % n);
  return machine;
}

static TuttiScene *
sketch_ring (guint n)
{
  g_autoptr (TuttiMachine) machine = make_ring (n);

  return tutti_scene_sketch_machine (machine, NULL, FALSE);
}

/* Returns: (transfer full): a target that is one cycle, which starts at its last state */
static TuttiMachine *
arrange_cycle (guint n)
{
  g_autoptr (TuttiMachine) machine = make_ring (n);
  g_autoptr (GPtrArray) machines = g_ptr_array_new ();

  machine->initial = n - 1;
  g_ptr_array_add (machines, machine);
  g_autoptr (GPtrArray) arranged = tutti_arrange (machines, NULL, NULL, NULL);
  return tutti_machine_ref (arranged->pdata[0]);
}

static void
test_long_cycles_are_folded (void)
{
  for (guint n = 9; n <= 24; n += 5)
    {
      g_autoptr (TuttiMachine) machine = arrange_cycle (n);
      g_autoptr (TuttiScene) scene = tutti_scene_new_for_machine (machine, NULL);
      const TuttiState *initial = tutti_machine_state (machine, machine->initial);

      assert_legible (scene, "cycle");
      g_assert_cmpfloat (scene->bounds.width, <, 1100);
      g_assert_cmpfloat (scene->bounds.height, <, scene->bounds.width);
      g_assert_false (tutti_machine_needs_folding (machine));
      for (guint i = 0; i < n; i++)
        g_assert_cmpfloat (initial->x, <=, tutti_machine_state (machine, i)->x);
    }
}

static void
test_drawings_by_hand_are_not_folded (void)
{
  g_autoptr (TuttiMachine) arranged =
      sketch_placed ("target T: a x b", (TuttiPoint[]){ { 40, 50 }, { 1500, 50 } });
  g_autoptr (TuttiMachine) by_hand =
      sketch_placed ("target T: a x b", (TuttiPoint[]){ { 40, 50 }, { 1503, 50 } });

  g_assert_true (tutti_machine_needs_folding (arranged));
  g_assert_false (tutti_machine_needs_folding (by_hand));
}

static void
test_fits_the_room (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("target T: a x b, b x c, c x d, d x e, e x f");
  g_autoptr (TuttiScene) wide =
      tutti_scene_sketch_machine (tutti_model_target (model, 0), NULL, FALSE);
  g_autoptr (TuttiScene) tall =
      tutti_scene_sketch_machine (tutti_model_target (model, 0), NULL, FALSE);

  g_assert_true (tutti_layout_scene (wide, 3, NULL, NULL));
  g_assert_true (tutti_layout_scene (tall, 0.4, NULL, NULL));
  g_assert_cmpfloat (wide->bounds.width, >, wide->bounds.height);
  g_assert_cmpfloat (tall->bounds.width, <, tall->bounds.height);
}

static void
test_large (void)
{
  g_autoptr (TuttiScene) large = sketch_ring (300);
  g_autoptr (TuttiScene) huge = sketch_ring (TUTTI_LAYOUT_MAX_STATES + 1);
  g_autoptr (GError) error = NULL;

  g_assert_true (tutti_layout_scene (large, 1, NULL, NULL));
  for (guint i = 0; i < large->n_states; i++)
    for (guint j = 0; j < i; j++)
      g_assert_false (
          tutti_box_overlaps (tutti_scene_node (large, i)->box, tutti_scene_node (large, j)->box));

  g_assert_false (tutti_layout_scene (huge, 1, NULL, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT);
}

static void
add_with_stand_in (const char *path, void (*test) (StandIn *, gconstpointer), const char *body)
{
  g_test_add (path, StandIn, body, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  add_with_stand_in ("/layout/helper/missing", test_helper_fails, NULL);
  add_with_stand_in ("/layout/helper/dies", test_helper_fails, "kill -KILL $$");
  add_with_stand_in ("/layout/helper/babbles", test_helper_fails,
                     "printf '\\4\\0\\0\\0\\0\\0\\0\\0nonsense'");
  add_with_stand_in ("/layout/helper/breaks-off", test_helper_fails, "\"$real\" | head -c 50");
  add_with_stand_in ("/layout/helper/crashes-once", test_helper_crashes_once,
                     "[ -e \"$note\" ] && exec \"$real\"\n: > \"$note\"\nkill -KILL $$");
  add_with_stand_in ("/layout/cancel", test_cancel,
                     "echo $$ > \"$note.new\"\nmv \"$note.new\" \"$note\"\nexec sleep 1000");
  add_with_stand_in ("/layout/arrange-in-one-trip", test_arrange_in_one_trip,
                     "echo run >> \"$note\"\nexec \"$real\"");
  g_test_add_func ("/layout/arrange-keeps-drawings", test_arrange_keeps_drawings);
  g_test_add_func ("/layout/fits-the-room", test_fits_the_room);
  g_test_add_func ("/layout/large", test_large);
  g_test_add_func ("/layout/long-cycles-are-folded", test_long_cycles_are_folded);
  g_test_add_func ("/layout/drawings-by-hand-are-not-folded", test_drawings_by_hand_are_not_folded);
  return g_test_run ();
}
