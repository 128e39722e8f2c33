#include "model/edit/edit.h"
#include "model/edit/notation.h"
#include "support/sketch.h"

#include <string.h>

static GArray *
parse (const char *text, GError **error)
{
  return tutti_notation_parse (text, tutti_transition_record ()->defaults, error);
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
      const TuttiTransition *transition = &g_array_index (typed, TuttiTransition, 0);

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
  static const char *const pieces[] = { "a", " ", "→", "-", ">", "@", ",", "\"", "(", ")" };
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
      g_assert_cmpstr (g_array_index (typed, TuttiTransition, 0).action, ==, action);
      g_assert_cmpstr (g_array_index (typed, TuttiTransition, 0).role, ==, role);
      g_assert_cmpstr (g_array_index (typed, TuttiTransition, 0).reply, ==, reply);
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

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/notation/labels", test_labels);
  g_test_add_func ("/notation/faults", test_faults);
  g_test_add_func ("/notation/any-name-survives", test_any_name_survives);
  g_test_add_func ("/notation/edits", test_edits);
  return g_test_run ();
}
