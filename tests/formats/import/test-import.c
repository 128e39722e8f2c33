#include "formats/import/expect.h"
#include "support/notices.h"
#include "support/sketch.h"

static void
test_format_by_content (void)
{
  static const char *const seeds[] = { "press.aut", "press.csv", "press.tsv",  "exported.dot",
                                       "press.gen", "press.jff", "press.wmod", "typed.json" };

  for (guint i = 0; i < G_N_ELEMENTS (seeds); i++)
    {
      g_autofree char *text = read_seed (seeds[i]);
      g_autoptr (GPtrArray) named = tutti_import_data (text, strlen (text), seeds[i], NULL, NULL);
      g_autoptr (GPtrArray) sniffed =
          tutti_import_data (text, strlen (text), "press.txt", NULL, NULL);

      g_assert_nonnull (sniffed);
      g_assert_cmpuint (sniffed->len, ==, named->len);
      g_assert_true (tutti_machine_equal (sniffed->pdata[0], named->pdata[0]));
    }
  expect_machines ("dir.x/M.AUT", "des (0,0,1)", "M: >0", "");
  expect_error ("notes.txt", "Hello", TUTTI_ERROR_INVALID, "no format that Tutti imports");
  expect_error ("m.dot", " \n", TUTTI_ERROR_INVALID, "The file is empty");
}

static void
test_model_keeps_roles (void)
{
  g_autofree char *text = read_seed ("typed.json");
  g_autoptr (GPtrArray) machines = tutti_import_data (text, strlen (text), "m.json", NULL, NULL);

  g_assert_cmpuint (machines->len, ==, 3);
  g_assert_cmpint (((const TuttiMachine *) machines->pdata[0])->role, ==, TUTTI_ROLE_BEHAVIOR);
  g_assert_cmpint (((const TuttiMachine *) machines->pdata[1])->role, ==, TUTTI_ROLE_TARGET);
  g_assert_cmpint (((const TuttiMachine *) machines->pdata[2])->role, ==, TUTTI_ROLE_ENVIRONMENT);
}

static void
test_second_merge_is_like_the_first (void)
{
  g_autoptr (TuttiModel) model = sketch_model ("device Lamp: a\nenvironment Sky: e");
  g_autoptr (TuttiModel) other = sketch_model ("device Lamp: x go y");
  const TuttiMachine *lamp = tutti_model_behavior (other, 0);
  const TuttiImportChoice choices[] = {
    { lamp, TUTTI_ROLE_BEHAVIOR },
    { lamp, TUTTI_ROLE_TARGET },
    { lamp, TUTTI_ROLE_ENVIRONMENT },
    { lamp, TUTTI_ROLE_ENVIRONMENT },
  };
  g_autoptr (GPtrArray) notices = tutti_notices_new ();

  tutti_model_add (model, tutti_machine_new (TUTTI_ROLE_BEHAVIOR, "Lamp 2"));
  g_autoptr (TuttiModel) once = tutti_import_merge (model, choices, 3, notices, NULL);
  g_autoptr (TuttiModel) twice = tutti_import_merge (once, choices, 2, notices, NULL);
  g_autoptr (GError) error = NULL;

  assert_notices (notices, "called “Lamp 3”\nreplaces “Sky”\ncalled “Lamp 4”\ncalled “Lamp 2”");
  g_assert_cmpuint (tutti_model_get_n_machines (model), ==, 3);
  g_assert_cmpuint (tutti_model_get_n_machines (twice), ==, 7);
  g_assert_cmpstr (lamp->name, ==, "Lamp");
  for (guint i = 0; i < tutti_model_get_n_machines (twice); i++)
    {
      const TuttiMachine *machine = tutti_model_get_machine (twice, i);
      g_assert_true (tutti_model_lookup (twice, machine->id) == machine);
    }

  g_assert_null (tutti_import_merge (model, choices, 4, NULL, &error));
  assert_contains (error->message, "one environment");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/import/format-by-content", test_format_by_content);
  g_test_add_func ("/import/model-keeps-roles", test_model_keeps_roles);
  g_test_add_func ("/import/second-merge-is-like-the-first", test_second_merge_is_like_the_first);
  return g_test_run ();
}
