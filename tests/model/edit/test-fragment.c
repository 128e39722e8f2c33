#include "base/error.h"
#include "model/edit/fragment.h"
#include "support/sketch.h"

static void
test_states_go_between_machines (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("target T: s0 a! s1, s1 b s2, s1 c s0; final s1\n"
                                               "device D: s0 x s0");
  g_autoptr (TuttiModel) expected = sketch_model ("target T: s0 a! s1, s1 b s2, s1 c s0; final s1\n"
                                                  "device D: s0 x s0, s1 a s2, s2 c s1; final s2");
  guint target = tutti_model_target (model, 0)->id;
  TuttiPlace places[] = { TUTTI_PLACE_STATE (target, 1), TUTTI_PLACE_STATE (target, 0) };
  gboolean whole = TRUE;

  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (model, places, 2, &whole);
  g_autoptr (GArray) added = tutti_fragment_paste_states (
      model, tutti_model_behavior (model, 0)->id, fragment, 0, 0, NULL);

  g_assert_false (whole);
  g_assert_cmpuint (added->len, ==, 2);
  g_assert_true (tutti_model_means_the_same (model, expected));
}

static void
test_transition_brings_its_ends (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: p a q, p b q, q c r");
  g_autoptr (TuttiModel) expected = sketch_model ("device D: p b q");
  gboolean whole = TRUE;
  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (
      model, &TUTTI_PLACE_TRANSITION (tutti_model_behavior (model, 0)->id, 1), 1, &whole);

  g_assert_true (tutti_model_means_the_same (fragment, expected));
}

static void
test_machines_paste_again_and_again (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device Lamp*2: off on lit");
  g_autoptr (TuttiModel) fragment = sketch_model ("device Lamp*2: off on lit");

  for (guint i = 1; i <= 2; i++)
    {
      g_autoptr (GArray) added = tutti_fragment_paste_machines (model, fragment, NULL);
      g_autofree char *name = g_strdup_printf ("Lamp %u", i + 1);
      g_assert_cmpuint (g_array_index (added, TuttiPlace, 0).machine, ==,
                        tutti_model_behavior (model, i)->id);
      g_assert_cmpstr (tutti_model_behavior (model, i)->name, ==, name);
      g_assert_cmpuint (tutti_model_behavior (model, i)->copies, ==, 2);
    }
}

static void
test_second_environment_is_refused (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("environment E: e");
  g_autoptr (TuttiModel) fragment = sketch_model ("device D: p\nenvironment F: f");
  g_autoptr (GError) error = NULL;

  g_assert_null (tutti_fragment_paste_machines (model, fragment, &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID);
  g_assert_cmpuint (tutti_model_get_n_machines (model), ==, 1);
}

static void
test_declarations_travel (void)
{
  g_autoptr (TuttiModel) source =
      sketch_model ("action a: chore\naction b: event\naction c: event\n"
                    "device D: p a p reply=r cost=2, p b p\ndevice Other: p c p");
  g_autoptr (TuttiModel) model = sketch_model ("device Own: p b p");
  g_autoptr (TuttiModel) expected =
      sketch_model ("action a: chore\ndevice Own: p b p\ndevice D: p a p reply=r cost=2, p b p");
  gboolean whole = FALSE;
  g_autoptr (TuttiModel) fragment = tutti_fragment_extract (
      source, &TUTTI_PLACE_MACHINE (tutti_model_behavior (source, 0)->id), 1, &whole);

  g_array_unref (tutti_fragment_paste_machines (model, fragment, NULL));
  g_assert_true (tutti_model_equal (model, expected));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fragment/states-go-between-machines", test_states_go_between_machines);
  g_test_add_func ("/fragment/transition-brings-its-ends", test_transition_brings_its_ends);
  g_test_add_func ("/fragment/machines-paste-again-and-again", test_machines_paste_again_and_again);
  g_test_add_func ("/fragment/second-environment-is-refused", test_second_environment_is_refused);
  g_test_add_func ("/fragment/declarations-travel", test_declarations_travel);
  return g_test_run ();
}
