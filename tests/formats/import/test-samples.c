/* Files written by other tools, against the counts in their index. They are no part of the project:
 * TUTTI_SHARED names the folder that holds “samples” and “more-samples”. */

#include "base/error.h"
#include "formats/import/import.h"
#include "formats/json/parse.h"

static void
check_machine (const TuttiMachine *machine, const json_t *expected)
{
  const char *initial = json_string_value (json_object_get (expected, "initial"));

  g_assert_cmpint (machine->states->len, ==,
                   json_integer_value (json_object_get (expected, "states")));
  g_assert_cmpint (machine->transitions->len, ==,
                   json_integer_value (json_object_get (expected, "transitions")));
  g_assert_cmpuint (machine->initial, <, machine->states->len);
  if (initial != NULL)
    g_assert_cmpstr (tutti_machine_state (machine, machine->initial)->name, ==, initial);
}

static void
check_sample (const char *folder, const json_t *entry)
{
  const char *file = json_string_value (json_object_get (entry, "file"));
  const char *expect = json_string_value (json_object_get (entry, "expect"));
  const json_t *expected = json_object_get (entry, "machines");
  g_autofree char *path = g_build_filename (folder, file, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) machines = tutti_import_file (path, NULL, NULL, &error);

  g_test_message ("%s: %s", file, expect);
  if (g_str_equal (expect, "refuse") || (machines == NULL && !g_str_equal (expect, "read")))
    {
      g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED);
      return;
    }

  g_assert_no_error (error);
  g_assert_nonnull (machines);
  g_assert_cmpuint (machines->len, ==, json_array_size (expected));
  for (guint i = 0; i < machines->len; i++)
    check_machine (machines->pdata[i], json_array_get (expected, i));
}

static void
test_samples (gconstpointer name)
{
  const char *shared = g_getenv ("TUTTI_SHARED");

  if (shared == NULL || *shared == '\0')
    {
      g_test_skip ("TUTTI_SHARED is not set");
      return;
    }

  g_autofree char *folder = g_build_filename (shared, name, NULL);
  g_autofree char *path = g_build_filename (folder, "index.json", NULL);
  g_autoptr (json_t) index = json_load_file (path, 0, NULL);
  g_assert_cmpuint (json_array_size (index), >, 0);
  for (gsize i = 0; i < json_array_size (index); i++)
    check_sample (folder, json_array_get (index, i));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/import/samples", "samples", test_samples);
  g_test_add_data_func ("/import/more-samples", "more-samples", test_samples);
  return g_test_run ();
}
