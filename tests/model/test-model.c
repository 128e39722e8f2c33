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

static void
test_odds_are_apart_from_the_meaning (void)
{
  static const char *const odds[] = { "model: discount=0.5\ndevice D: a x a",
                                      "action x: rate=1\ndevice D: a x a",
                                      "device D: a x a weight=2", "device D: a x a value=0",
                                      "device D: a x a cost=1" };
  static const char *const meanings[] = { "model: must_finish\ndevice D: a x a",
                                          "action x: chore\ndevice D: a x a",
                                          "action x: together\ndevice D: a x a",
                                          "action x: at_most=0\ndevice D: a x a",
                                          "device D: a x a role=r",
                                          "device D: a x a reply=r",
                                          "device D: a x a option=2" };
  g_autoptr (TuttiModel) plain = sketch_model ("device D: a x a");

  for (gsize i = 0; i < G_N_ELEMENTS (odds) + G_N_ELEMENTS (meanings); i++)
    {
      gboolean is_odds = i < G_N_ELEMENTS (odds);
      g_autoptr (TuttiModel) model =
          sketch_model (is_odds ? odds[i] : meanings[i - G_N_ELEMENTS (odds)]);
      g_autofree char *described = sketch_describe (model);
      g_autoptr (TuttiModel) again = sketch_model (described);

      g_assert_cmpint (tutti_model_has_odds (model), ==, is_odds);
      g_assert_cmpint (tutti_model_means_the_same (plain, model), ==, is_odds);
      g_assert_cmpint (tutti_model_has_same_odds (plain, model), ==, !is_odds);
      g_assert_true (tutti_model_equal (model, again));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/model/edit-copy", test_editing_a_copy_leaves_the_original);
  g_test_add_func ("/model/move-state", test_moving_a_state_keeps_the_meaning);
  g_test_add_func ("/model/actions", test_actions_are_copied_on_write);
  g_test_add_func ("/model/odds", test_odds_are_apart_from_the_meaning);
  return g_test_run ();
}
