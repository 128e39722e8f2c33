#include "support/sketch.h"

static void
test_editing_a_copy_leaves_the_original (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiModel) copy = tutti_model_copy (model);
  TuttiMachine *game = tutti_model_edit_machine (copy, tutti_model_behavior (model, 0)->id);

  g_assert_true (tutti_model_equal (model, copy));
  tutti_machine_remove_state (game, 2);

  g_assert_cmpuint (game->transitions->len, ==, 3);
  g_assert_cmpuint (tutti_machine_find_transition (game, 2, "unplug", 0), ==, 2);
  g_assert_cmpuint (tutti_model_behavior (model, 0)->transitions->len, ==, 6);
  g_assert_true (tutti_model_behavior (model, 1) == tutti_model_behavior (copy, 1));
  g_assert_false (tutti_model_means_the_same (model, copy));
}

static void
test_moving_a_state_keeps_the_meaning (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiModel) copy = tutti_model_copy (model);
  TuttiMachine *target = tutti_model_edit_machine (copy, tutti_model_target (model, 0)->id);

  tutti_machine_state (target, 0)->placed = TRUE;

  g_assert_true (tutti_model_means_the_same (model, copy));
  g_assert_false (tutti_model_equal (model, copy));
}

static void
test_actions_are_copied_on_write (void)
{
  g_autoptr (TuttiModel) model = sketch_house ();
  g_autoptr (TuttiModel) copy = tutti_model_copy (model);
  g_autoptr (GRefString) extra = g_ref_string_new_intern ("{\"note\": 1}");
  TuttiAction stop = *tutti_model_get_action (model, "stop");

  stop.extra = extra;
  tutti_actions_set (&copy->actions, "stop", &stop);
  g_assert_true (tutti_model_get_action (copy, "stop")->extra == extra);
  g_assert_null (tutti_model_get_action (model, "stop")->extra);
  g_assert_true (tutti_model_means_the_same (model, copy));
  g_assert_false (tutti_model_equal (model, copy));

  tutti_actions_set (&copy->actions, "stop", tutti_model_get_action (model, "stop"));
  g_assert_cmpuint (copy->actions->list->len, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model/edit-copy", test_editing_a_copy_leaves_the_original);
  g_test_add_func ("/model/move-state", test_moving_a_state_keeps_the_meaning);
  g_test_add_func ("/model/actions", test_actions_are_copied_on_write);
  return g_test_run ();
}
