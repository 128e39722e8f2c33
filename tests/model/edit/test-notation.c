#include "model/edit/edit.h"
#include "model/edit/notation.h"
#include "support/sketch.h"

#include <string.h>

static GArray *
parse (const char *text, GError **error)
{
  return tutti_notation_parse (text, tutti_transition_record ()->defaults, NULL, error);
}

static void
test_labels (void)
{
  static const char *const cases[][4] = {
    { "inspect → good", "inspect", NULL, "good" },
    { " inspect->good ,", "inspect", NULL, "good" },
    { "load @giver", "load", "giver", NULL },
    { "load -> ok @ left arm", "load", "left arm", "ok" },
    { "mail@home", "mail@home", NULL, NULL },
    { "move(a->b, c)", "move(a->b, c)", NULL, NULL },
    { "\"a → b, c\" → \"say \"\"x\"\"\"", "a → b, c", NULL, "say \"x\"" },
    { "\"so\" far", "\"so\" far", NULL, NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) typed = parse (cases[i][0], NULL);
      const TuttiTransition *transition = &g_array_index (typed, TuttiTypedLabel, 0).transition;

      g_assert_cmpuint (typed->len, ==, 1);
      g_assert_cmpstr (transition->action, ==, cases[i][1]);
      g_assert_cmpstr (transition->role, ==, cases[i][2]);
      g_assert_cmpstr (transition->reply, ==, cases[i][3]);
    }
}

static void
test_faults (void)
{
  static const char *const cases[][2] = {
    { "a →", "must follow the arrow" }, { "a @", "must follow the @" },
    { "-> b", "needs an action" },      { "a -> b → c", "one reply" },
    { "a @b @c", "one role" },          { "\xff", "not valid" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], &error));
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static char *
make_name (GRand *rand)
{
  static const char *const pieces[] = { "a", " ", "→", "-", ">", "@", ",", "\"", "(", ")", "#" };
  GString *name = g_string_new (NULL);

  while (strspn (name->str, " ") == name->len || g_rand_int_range (rand, 0, 4) > 0)
    g_string_append (name, pieces[g_rand_int_range (rand, 0, G_N_ELEMENTS (pieces))]);
  return g_strstrip (g_string_free (name, FALSE));
}

static void
test_any_name_survives (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 5000; i++)
    {
      g_autofree char *action = make_name (rand);
      g_autofree char *role = i % 2 == 0 ? make_name (rand) : NULL;
      g_autofree char *reply = i % 3 == 0 ? make_name (rand) : NULL;
      g_autofree char *text = tutti_notation_format (
          &(TuttiTransition){ .action = action, .role = role, .reply = reply });
      g_autoptr (GArray) typed = parse (text, NULL);

      g_assert_cmpuint (typed->len, ==, 1);
      g_assert_cmpstr (g_array_index (typed, TuttiTypedLabel, 0).transition.action, ==, action);
      g_assert_cmpstr (g_array_index (typed, TuttiTypedLabel, 0).transition.role, ==, role);
      g_assert_cmpstr (g_array_index (typed, TuttiTypedLabel, 0).transition.reply, ==, reply);

      g_autofree char *state = tutti_notation_quote (action);
      g_autofree char *line = g_strdup_printf ("%s #final > %s > end", state, text);
      g_auto (GStrv) pieces = tutti_notation_split_line (line);
      g_auto (GStrv) tags = NULL;
      g_autofree char *name = tutti_notation_parse_state (pieces[0], &tags);

      g_assert_cmpuint (g_strv_length (pieces), ==, 3);
      g_assert_cmpstr (name, ==, action);
      g_assert_cmpstr (tags[0], ==, "final");
      g_assert_cmpstr (pieces[1] + 1, ==, text);
    }
}

static void
test_edits (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device D: a x a reply=old cost=3\ntarget T: t x t");
  g_autoptr (TuttiModel) wanted =
      sketch_model ("device D: a x a role=r cost=3, a x a reply=ok cost=3\ntarget T: t x t");
  guint device = tutti_model_behavior (model, 0)->id;

  g_assert_true (tutti_edit_set_actions (model, device, 0, "x @r, x -> ok", NULL));
  g_assert_cmpuint (tutti_edit_add_transitions (model, device, 0, "x → ok", 0, NULL), ==,
                    TUTTI_NONE);
  g_assert_false (
      tutti_edit_set_actions (model, tutti_model_target (model, 0)->id, 0, "y, x @r", NULL));
  g_assert_true (tutti_model_equal (model, wanted));
}

static void
test_known_actions_stay_whole (void)
{
  static const char *const names[] = { "a,b", "a, b", "a->b", "a @b", "a #b" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (TuttiModel) model = sketch_model ("device D: p x p, q");
      guint id = tutti_model_behavior (model, 0)->id;
      g_autofree char *two = g_strdup_printf ("c, %s #chore", names[i]);

      g_assert_true (tutti_edit_rename_action (model, "x", names[i], NULL));
      g_assert_cmpuint (tutti_edit_add_transitions (model, id, 0, names[i], 1, NULL), ==, 1);
      g_assert_cmpuint (tutti_edit_add_transitions (model, id, 1, two, 0, NULL), ==, 2);

      const TuttiMachine *device = tutti_model_lookup (model, id);
      g_assert_cmpuint (device->transitions->len, ==, 4);
      g_assert_cmpstr (tutti_machine_transition (device, 1)->action, ==, names[i]);
      g_assert_cmpstr (tutti_machine_transition (device, 3)->action, ==, names[i]);
    }
}

static void
test_lines (void)
{
  static const char *const refused[][2] = {
    { "x > y", "ends with a state" },
    { "x > y >", "cannot be empty" },
    { "x > y #chore #chor > z", "#chor:" },
    { "x #last", "A state takes" },
    { "x > y #at_most 1 > z", "Only an event" },
    { "x > y #cost much > z", "#cost much:" },
    { "x > y > a > load > b", "already" },
    { "x > #chore > z", "needs an action" },
    { "x > y #event #at_most 1.5 > z", "whole" },
    { "x > y #cost -1 > z", "#cost -1: Expected a number, 0 or more" },
    { "x > y #cost 1,000 > z", "#cost 1,000: The comma" },
    { "x > y #weight inf > z", "#weight inf: “inf” is not a number" },
    { "a > load #weight 100% > z", "below 100%" },
  };
  g_autoptr (TuttiModel) model = sketch_model ("device D:");
  g_autoptr (TuttiModel) wanted =
      sketch_model ("action load: chore together\naction jam: event at_most=2\n"
                    "device D: a load b cost=0.5, b look a reply=ok, b jam a; final a");
  guint id = tutti_model_behavior (model, 0)->id;

  g_assert_cmpuint (tutti_edit_add_line (model, id,
                                         "a #final > load #chore #together #cost 0.5 > b"
                                         " > look -> ok, jam #event #at_most 2 > a",
                                         NULL),
                    ==, 0);
  g_assert_true (tutti_model_equal (model, wanted));

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_cmpuint (tutti_edit_add_line (model, id, refused[i][0], &error), ==, TUTTI_NONE);
      g_assert_nonnull (strstr (error->message, refused[i][1]));
      g_assert_true (tutti_model_equal (model, wanted));
    }
}

static void
assert_weights (const TuttiModel *model, double first, double second, double third)
{
  const double weights[] = { first, second, third };

  for (guint i = 0; i < G_N_ELEMENTS (weights); i++)
    g_assert_cmpfloat (tutti_machine_transition (tutti_model_behavior (model, 0), i)->weight, ==,
                       weights[i]);
}

static void
test_percentages (void)
{
  g_autoptr (TuttiModel) drawn = sketch_model ("device D: a go b, a go c, a go d");
  g_autoptr (TuttiModel) typed = sketch_model ("device D:");
  guint id = tutti_model_behavior (drawn, 0)->id;

  g_assert_true (tutti_edit_set_actions (drawn, id, 0, "go #weight 70 %", NULL));
  assert_weights (drawn, 0.7, 0.15, 0.15);
  g_assert_true (tutti_edit_set_actions (drawn, id, 1, "go #weight 20%", NULL));
  assert_weights (drawn, 0.7, 0.2, 0.1);
  g_assert_true (tutti_edit_set_actions (drawn, id, 2, "go #weight 55%", NULL));
  assert_weights (drawn, 0.35, 0.1, 0.55);
  g_assert_true (tutti_edit_set_actions (drawn, id, 0, "go #weight 0,9, stay #cost 2,5", NULL));
  assert_weights (drawn, 0.9, 0.1, 0.55);
  g_assert_cmpfloat (tutti_machine_transition (tutti_model_behavior (drawn, 0), 3)->cost, ==, 2.5);

  id = tutti_model_behavior (typed, 0)->id;
  tutti_edit_add_line (typed, id, "a > go #weight 70% > b", NULL);
  tutti_edit_add_line (typed, id, "a > go #weight 20% > c", NULL);
  tutti_edit_add_line (typed, id, "a > go #weight 10% > d", NULL);
  assert_weights (typed, 0.7, 0.2, 0.1);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/notation/labels", test_labels);
  g_test_add_func ("/notation/faults", test_faults);
  g_test_add_func ("/notation/any-name-survives", test_any_name_survives);
  g_test_add_func ("/notation/edits", test_edits);
  g_test_add_func ("/notation/known-actions-stay-whole", test_known_actions_stay_whole);
  g_test_add_func ("/notation/lines", test_lines);
  g_test_add_func ("/notation/percentages", test_percentages);
  return g_test_run ();
}
