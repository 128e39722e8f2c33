#include <math.h>

#include "base/error.h"
#include "model/check/limits.h"
#include "model/edit/edit.h"
#include "model/edit/names.h"
#include "support/sketch.h"

#define GUARDED                                                                                    \
  "device Lamp: off on[night] lit, lit off[night|day] off\n"                                       \
  "target Evening: t0 on[day] t1\n"                                                                \
  "environment Sky: night tick day, day tick night"

static void
assert_means (const TuttiModel *model, const char *sketch)
{
  g_autoptr (TuttiModel) expected = sketch_model (sketch);

  g_assert_true (tutti_model_means_the_same (model, expected));
}

static void
assert_refused (gboolean done, GError **error, const char *cause)
{
  g_assert_false (done);
  g_assert_error (*error, TUTTI_ERROR, TUTTI_ERROR_INVALID);
  g_assert_nonnull (g_strrstr ((*error)->message, cause));
  g_clear_error (error);
}

static void
test_build_from_nothing (void)
{
  g_autoptr (TuttiModel) model = tutti_model_new ();
  guint lamp = tutti_edit_add_machine (model, TUTTI_ROLE_BEHAVIOR, "  Lamp ", NULL);

  g_assert_cmpuint (tutti_edit_add_state (model, lamp, NULL, NULL), ==, 0);
  g_assert_cmpuint (tutti_edit_add_state (model, lamp, NULL, NULL), ==, 1);
  g_assert_cmpuint (tutti_edit_ensure_state (model, lamp, " s1", NULL), ==, 1);
  g_assert_cmpuint (tutti_edit_add_transitions (model, lamp, 0, "a, b,, a ", 1, NULL), ==, 0);
  g_assert_cmpuint (tutti_edit_add_transitions (model, lamp, 0, "b, c", 1, NULL), ==, 2);
  tutti_edit_set_final (model, lamp, 1, TRUE);
  g_assert_true (tutti_edit_set_copies (model, lamp, 3, NULL));
  assert_means (model, "device Lamp*3: s0 a s1, s0 b s1, s0 c s1; final s1");
}

static void
test_refusals_change_nothing (void)
{
  const char *sketch =
      "device A: p x q, p y q, q x q\ndevice B: p\ntarget T: t\nenvironment E: e x e";
  g_autoptr (TuttiModel) model = sketch_model (sketch);
  guint a = tutti_model_behavior (model, 0)->id;
  guint target = tutti_model_target (model, 0)->id;
  const char *unknown[] = { "fog", NULL };
  GError *error = NULL;

  assert_refused (tutti_edit_add_transitions (model, a, 0, "x", 1, &error) != TUTTI_NONE, &error,
                  "already a transition “x” from “p” to “q”");
  assert_refused (tutti_edit_set_actions (model, a, 1, "x", &error), &error, "already");
  assert_refused (tutti_edit_reconnect (model, a, 2, 0, 1, &error), &error, "already");
  assert_refused (tutti_edit_set_actions (model, a, 1, " , ", &error), &error, "needs an action");
  assert_refused (tutti_edit_rename_state (model, a, 0, "q ", &error), &error, "called “q”");
  assert_refused (tutti_edit_rename_state (model, a, 0, "\t", &error), &error, "empty");
  assert_refused (tutti_edit_rename_state (model, a, 0, "\xff", &error), &error, "not valid");
  assert_refused (tutti_edit_rename_machine (model, a, "B", &error), &error, "device called “B”");
  assert_refused (tutti_edit_set_copies (model, a, 0, &error), &error, "between");
  assert_refused (tutti_edit_set_copies (model, a, TUTTI_MAX_COPIES + 1, &error), &error,
                  "between");
  assert_refused (tutti_edit_set_copies (model, target, 2, &error), &error, "Only a device");
  assert_refused (tutti_edit_set_essential (model, a, 0, TRUE, &error), &error, "of a target");
  assert_refused (tutti_edit_set_guard (model, a, 0, unknown, &error), &error, "“fog”");
  assert_refused (tutti_edit_add_machine (model, TUTTI_ROLE_ENVIRONMENT, NULL, &error)
                      != TUTTI_NONE,
                  &error, "already has an environment");
  assert_means (model, sketch);
}

static void
test_original_is_untouched (void)
{
  g_autoptr (TuttiModel) original = sketch_model (GUARDED);
  g_autoptr (TuttiModel) draft = tutti_model_copy (original);

  g_assert_true (tutti_edit_rename_state (draft, draft->environment->id, 0, "dark", NULL));
  g_assert_true (tutti_edit_rename_action (draft, "on", "start", NULL));
  tutti_edit_delete (draft, &TUTTI_PLACE_MACHINE (draft->environment->id), 1);
  assert_means (original, GUARDED);
}

static void
test_guards_follow_the_environment (void)
{
  g_autoptr (TuttiModel) model = sketch_model (GUARDED);
  guint sky = model->environment->id;

  g_assert_true (tutti_edit_rename_state (model, sky, 0, "dark", NULL));
  assert_means (model, "device Lamp: off on[dark] lit, lit off[dark|day] off\n"
                       "target Evening: t0 on[day] t1\n"
                       "environment Sky: dark tick day, day tick dark");

  /* What was possible in the dark alone is now never possible, and not always. */
  tutti_edit_delete (model, &TUTTI_PLACE_STATE (sky, 0), 1);
  const TuttiMachine *lamp = tutti_model_behavior (model, 0);
  g_assert_cmpuint (tutti_machine_transition (lamp, 0)->guard->len, ==, 0);
  g_assert_cmpuint (tutti_machine_transition (lamp, 1)->guard->len, ==, 1);
  g_assert_cmpstr (tutti_machine_transition (lamp, 1)->guard->pdata[0], ==, "day");

  tutti_edit_delete (model, &TUTTI_PLACE_MACHINE (sky), 1);
  assert_means (model, "device Lamp: off on lit, lit off off\ntarget Evening: t0 on t1");
}

static void
test_rename_action_merges_twins (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: p a[x] q, p b[y] q, q a p\n"
                                               "target T: t a! u, t b[x] u\n"
                                               "environment E: x a y");

  g_assert_true (tutti_edit_rename_action (model, "a", "b", NULL));
  assert_means (model, "device D: p b[x|y] q, q b p\ntarget T: t b! u\nenvironment E: x b y");
}

static void
test_set_actions_keeps_properties (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("target T: t a[x] u, t c u\nenvironment E: x");

  g_assert_true (
      tutti_edit_set_actions (model, tutti_model_target (model, 0)->id, 0, "b, c, d", NULL));
  assert_means (model, "target T: t b[x] u, t c u, t d[x] u\nenvironment E: x");
}

static void
test_delete_a_mix (void)
{
  g_autoptr (TuttiModel) model =
      sketch_model ("device A: p a q, q b r, r c p, p d r, r e r\ndevice B: p\ndevice C: p x q");
  guint a = tutti_model_behavior (model, 0)->id;
  TuttiPlace places[] = {
    TUTTI_PLACE_TRANSITION (a, 3),
    TUTTI_PLACE_MACHINE (tutti_model_behavior (model, 1)->id),
    TUTTI_PLACE_STATE (tutti_model_behavior (model, 2)->id, 1),
    TUTTI_PLACE_STATE (a, 1),
    TUTTI_PLACE_TRANSITION (a, 0),
  };

  tutti_edit_delete (model, places, G_N_ELEMENTS (places));
  assert_means (model, "device A: p, r c p, r e r\ndevice C: p");

  tutti_edit_delete (model, &TUTTI_PLACE_STATE (a, 0), 1);
  g_assert_cmpuint (tutti_model_behavior (model, 0)->initial, ==, TUTTI_NONE);
}

static void
test_duplicate_and_reorder (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device Mill1: p a q\ndevice Mill2: p");
  guint copy = tutti_edit_insert_machine (model, tutti_model_behavior (model, 0), NULL);

  assert_means (model, "device Mill1: p a q\ndevice Mill3: p a q\ndevice Mill2: p");
  tutti_edit_reorder_machine (model, copy, 99);
  assert_means (model, "device Mill1: p a q\ndevice Mill2: p\ndevice Mill3: p a q");
}

static void
test_positions_stay_readable (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device A: p");

  tutti_edit_move_state (model, tutti_model_behavior (model, 0)->id, 0, INFINITY, 1.0 / 3);
  g_assert_cmpfloat (tutti_machine_state (tutti_model_behavior (model, 0), 0)->x, ==,
                     TUTTI_MAX_COORDINATE);
  g_assert_cmpfloat (tutti_machine_state (tutti_model_behavior (model, 0), 0)->y, ==, 0.3);
}

static void
test_names (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device A: idle, a8, a9");
  const TuttiMachine *machine = tutti_model_behavior (model, 0);
  g_autofree char *next = tutti_name_for_state (machine, NULL);
  g_autofree char *second = tutti_name_for_state (machine, "idle");
  g_auto (GStrv) actions = tutti_name_split ("move(1,2), cafe\xcc\x81", NULL);
  const char *expected[] = { "move(1,2)", "café", NULL };

  g_assert_cmpstr (next, ==, "a10");
  g_assert_cmpstr (second, ==, "idle 2");
  g_assert_cmpstrv (actions, expected);
}

static void
test_replies_tell_transitions_apart (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: p x p\ntarget T: t x t");
  guint device = tutti_model_behavior (model, 0)->id;
  guint target = tutti_model_target (model, 0)->id;
  GError *error = NULL;

  g_assert_true (tutti_edit_set_reply (model, device, 0, " good ", NULL));
  g_assert_cmpuint (tutti_edit_add_transitions (model, device, 0, "x", 0, NULL), ==, 1);
  assert_refused (tutti_edit_set_reply (model, device, 1, "good", &error), &error, "already");
  assert_refused (tutti_edit_set_reply (model, device, 0, "", &error), &error, "already");
  assert_refused (tutti_edit_set_role (model, target, 0, "r", &error), &error, "of a device");
  g_assert_true (tutti_edit_set_role (model, device, 1, "D", NULL));
  g_assert_true (tutti_edit_rename_machine (model, device, "Arm", NULL));
  assert_means (model, "device Arm: p x p reply=good, p x p role=Arm\ntarget T: t x t");
}

static void
test_declarations_and_numbers (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: p x p, p z p\ntarget T: t z t");
  g_autoptr (TuttiModel) expected =
      sketch_model ("model: must_finish discount=0.5\naction y: event together at_most=0 rate=2\n"
                    "device D: p y p weight=3 cost=4, p z p\ntarget T: t z t value=0");
  guint device = tutti_model_behavior (model, 0)->id;
  GError *error = NULL;

  tutti_edit_set_must_finish (model, TRUE);
  tutti_edit_set_kind (model, "x", TUTTI_ACTION_EVENT);
  tutti_edit_set_together (model, "x", TRUE);
  tutti_edit_set_at_most (model, "x", 0, NULL);
  tutti_edit_set_rate (model, "x", 2, NULL);
  tutti_edit_set_discount (model, 0.5, NULL);
  tutti_edit_set_weight (model, device, 0, 3, NULL);
  tutti_edit_set_cost (model, device, 0, 4, NULL);
  tutti_edit_set_value (model, tutti_model_target (model, 0)->id, 0, 0, NULL);
  tutti_edit_rename_action (model, "x", "y", NULL);
  assert_refused (tutti_edit_set_discount (model, 1, &error), &error, "below 1");
  assert_refused (tutti_edit_set_weight (model, device, 0, 0, &error), &error, "above 0");
  assert_refused (tutti_edit_set_cost (model, device, 0, INFINITY, &error), &error, "limit");
  assert_refused (tutti_edit_set_rate (model, "y", NAN, &error), &error, "0 or more");
  assert_refused (tutti_edit_set_value (model, device, 0, 2, &error), &error, "of a target");
  g_assert_true (tutti_model_equal (model, expected));

  tutti_edit_rename_action (model, "y", "z", NULL);
  assert_means (model, "model: must_finish\ndevice D: p z p, p z p\ntarget T: t z t");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/edit/build-from-nothing", test_build_from_nothing);
  g_test_add_func ("/edit/refusals-change-nothing", test_refusals_change_nothing);
  g_test_add_func ("/edit/original-is-untouched", test_original_is_untouched);
  g_test_add_func ("/edit/guards-follow-the-environment", test_guards_follow_the_environment);
  g_test_add_func ("/edit/rename-action-merges-twins", test_rename_action_merges_twins);
  g_test_add_func ("/edit/set-actions-keeps-properties", test_set_actions_keeps_properties);
  g_test_add_func ("/edit/delete-a-mix", test_delete_a_mix);
  g_test_add_func ("/edit/duplicate-and-reorder", test_duplicate_and_reorder);
  g_test_add_func ("/edit/positions-stay-readable", test_positions_stay_readable);
  g_test_add_func ("/edit/names", test_names);
  g_test_add_func ("/edit/replies-tell-transitions-apart", test_replies_tell_transitions_apart);
  g_test_add_func ("/edit/declarations-and-numbers", test_declarations_and_numbers);
  return g_test_run ();
}
