/* Frames on the board, placing and previews: all that needs no display. */

#include "app/board/placing.h"
#include "app/board/preview.h"
#include "app/board/surface/sheet.h"
#include "model/edit/edit.h"
#include "support/random-model.h"
#include "support/sketch.h"

static void
show (TuttiSheet *sheet, const TuttiModel *model)
{
  tutti_sheet_show (sheet, model, NULL);
  while (!tutti_sheet_is_complete (sheet))
    g_main_context_iteration (NULL, TRUE);
}

static void
assert_tidy (TuttiSheet *sheet, const TuttiModel *model)
{
  const GPtrArray *frames = tutti_sheet_get_frames (sheet);

  g_assert_cmpuint (frames->len, ==, tutti_model_get_n_machines (model));
  for (guint i = 0; i < frames->len; i++)
    {
      const TuttiFrame *frame = frames->pdata[i];
      TuttiBox scene = tutti_box_move (frame->scene->bounds, frame->origin);
      g_assert_true (frame->machine == tutti_model_get_machine (model, i));
      g_assert_true (
          frame->machine->collapsed
          || (tutti_box_contains (frame->box, (TuttiPoint){ scene.x, scene.y })
              && tutti_box_contains (
                  frame->box, (TuttiPoint){ scene.x + scene.width, scene.y + scene.height })));
      for (guint j = 0; j < i; j++)
        g_assert_false (
            tutti_box_overlaps (frame->box, ((const TuttiFrame *) frames->pdata[j])->box));
    }
}

static void
test_frames_grow_and_never_overlap (void)
{
  for (guint32 seed = 0; seed < random_n_seeds (8); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      g_autoptr (TuttiSheet) sheet = g_object_new (TUTTI_TYPE_SHEET, NULL);
      g_autoptr (TuttiModel) model = random_model (seed, RANDOM_ALL);
      for (int step = 0; step < 30; step++)
        {
          show (sheet, model);
          assert_tidy (sheet, model);

          g_autoptr (TuttiModel) old = model;
          const TuttiMachine *machine = tutti_model_get_machine (
              old, g_rand_int_range (rand, 0, (gint32) tutti_model_get_n_machines (old)));
          model = tutti_model_copy (old);
          if (step % 10 == 9)
            tutti_edit_set_collapsed (model, machine->id, !machine->collapsed);
          else
            tutti_edit_move_state (
                model, machine->id, g_rand_int_range (rand, 0, (gint32) machine->states->len),
                g_rand_double_range (rand, -600, 600), g_rand_double_range (rand, -600, 600));
        }
    }
}

static void
test_edit_leaves_the_rest_alone (void)
{
  g_autoptr (TuttiSheet) sheet = g_object_new (TUTTI_TYPE_SHEET, NULL);
  g_autoptr (TuttiModel) model = sketch_model ("device A: p a q\ndevice B: p");
  guint a = tutti_model_behavior (model, 0)->id;
  guint b = tutti_model_behavior (model, 1)->id;

  tutti_edit_move_state (model, a, 0, 0, 0);
  tutti_edit_move_state (model, a, 1, 100, 0);
  show (sheet, model);
  TuttiPoint origin = tutti_sheet_lookup (sheet, a)->origin;
  g_autoptr (TuttiScene) untouched = tutti_scene_ref (tutti_sheet_lookup (sheet, b)->scene);

  g_autoptr (TuttiModel) edited = tutti_model_copy (model);
  tutti_edit_move_state (edited, a, 1, 2000, 300);
  show (sheet, edited);
  g_assert_cmpfloat (tutti_point_distance (tutti_sheet_lookup (sheet, a)->origin, origin), ==, 0);
  g_assert_true (tutti_sheet_lookup (sheet, b)->scene == untouched);
}

static void
test_large_machine_is_built_aside (void)
{
  g_autoptr (TuttiSheet) sheet = g_object_new (TUTTI_TYPE_SHEET, NULL);
  g_autoptr (TuttiModel) model = tutti_model_new ();
  guint id = tutti_edit_add_machine (model, TUTTI_ROLE_TARGET, NULL, NULL);

  while (!tutti_machine_is_large (tutti_model_lookup (model, id)))
    tutti_edit_add_state (model, id, NULL, NULL);
  tutti_edit_add_state (model, id, NULL, NULL);
  show (sheet, model);

  /* The old frame has other indices, so it must not be pointed at. */
  g_autoptr (TuttiModel) edited = tutti_model_copy (model);
  tutti_edit_delete (edited, &TUTTI_PLACE_STATE (id, 0), 1);
  tutti_sheet_show (sheet, edited, NULL);
  g_assert_null (tutti_sheet_lookup (sheet, id));
  show (sheet, edited);
  assert_tidy (sheet, edited);
}

static void
test_free_places_are_apart (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device A:");
  const TuttiMachine *machine = tutti_model_behavior (model, 0);

  for (guint i = 0; i < 30; i++)
    {
      TuttiPoint point = tutti_find_free_place (machine, i > 0 ? i / 2 : TUTTI_NONE);
      for (guint j = 0; j < i; j++)
        g_assert_cmpfloat (hypot (tutti_machine_state (machine, j)->x - point.x,
                                  tutti_machine_state (machine, j)->y - point.y),
                           >, 70);
      tutti_edit_move_state (model, machine->id,
                             tutti_edit_add_state (model, machine->id, NULL, NULL), point.x,
                             point.y);
    }
}

static void
test_preview_shows_both_versions (void)
{
  g_autoptr (TuttiModel) before = sketch_model ("device A: p a q, p a r\ndevice B: p");
  g_autoptr (TuttiModel) both = sketch_model ("device A: p a q, p a r, q b p\ndevice B*2: p");
  g_autoptr (TuttiModel) after = tutti_model_copy (before);
  guint a = tutti_model_behavior (before, 0)->id;
  guint b = tutti_model_behavior (before, 1)->id;

  tutti_edit_delete (after, &TUTTI_PLACE_STATE (a, 2), 1);
  tutti_edit_add_transitions (after, a, 1, "b", 0, NULL);
  tutti_edit_set_copies (after, b, 2, NULL);

  g_autoptr (TuttiPreview) preview = tutti_preview_new (before, after);
  const struct
  {
    TuttiPlace place;
    TuttiEmphasis emphasis;
  } expected[] = {
    { TUTTI_PLACE_TRANSITION (a, 0), TUTTI_EMPHASIS_NONE },
    { TUTTI_PLACE_TRANSITION (a, 1), TUTTI_EMPHASIS_REMOVED },
    { TUTTI_PLACE_TRANSITION (a, 2), TUTTI_EMPHASIS_ADDED },
    { TUTTI_PLACE_STATE (a, 2), TUTTI_EMPHASIS_REMOVED },
    { TUTTI_PLACE_MACHINE (b), TUTTI_EMPHASIS_ADDED },
  };
  g_assert_true (tutti_model_means_the_same (tutti_preview_get_model (preview), both));
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    g_assert_cmpint (tutti_preview_get_emphasis (preview, expected[i].place), ==,
                     expected[i].emphasis);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sheet/frames-grow-and-never-overlap", test_frames_grow_and_never_overlap);
  g_test_add_func ("/sheet/edit-leaves-the-rest-alone", test_edit_leaves_the_rest_alone);
  g_test_add_func ("/sheet/large-machine-is-built-aside", test_large_machine_is_built_aside);
  g_test_add_func ("/sheet/free-places-are-apart", test_free_places_are_apart);
  g_test_add_func ("/sheet/preview-shows-both-versions", test_preview_shows_both_versions);
  return g_test_run ();
}
