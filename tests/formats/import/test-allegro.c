#include "formats/import/expect.h"

#include "support/notices.h"

#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

static void
test_machine (void)
{
  g_autofree char *seed = read_seed ("press.txt");

  expect_machines ("press.txt", seed,
                   "press: >open*, shut* | open close[day][night] shut, shut lift open", "");
  expect_error ("x.txt", "digraph X {\na -> b [legal={*}]\n}", TUTTI_ERROR_INVALID,
                "x.txt:2:9: A machine of ALLEGRO needs “label” here");
  expect_error ("x.txt", "digraph X { [initial={a}]", TUTTI_ERROR_INVALID, "needs “}”");
  expect_error ("x.txt", "digraph X { [initial={a}] } a", TUTTI_ERROR_INVALID, "more text");
  expect_machines ("x.txt", "digraph X { a -> b [label=go] }", "X: >a, b | a go b",
                   "no initial state");
}

static void
test_problem (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "fuzz", "seeds", "allegro.xml", NULL);
  g_autoptr (GPtrArray) machines = tutti_import_file (path, NULL, NULL, NULL);
  TuttiMachine **parts = (TuttiMachine **) machines->pdata;
  g_autofree char *seed = read_seed ("allegro.xml");

  g_assert_cmpuint (machines->len, ==, 3);
  g_assert_cmpint (parts[0]->role, ==, TUTTI_ROLE_ENVIRONMENT);
  g_assert_cmpint (parts[1]->role, ==, TUTTI_ROLE_BEHAVIOR);
  g_assert_cmpuint (parts[1]->copies, ==, 2);
  g_assert_cmpint (parts[2]->role, ==, TUTTI_ROLE_TARGET);
  expect_error ("pasted", seed, TUTTI_ERROR_INVALID, "must be read from its folder");
  expect_error ("x.xml", "<tests><test length='3'/></tests>", TUTTI_ERROR_UNSUPPORTED, "generates");
}

static void
test_action_unknown_to_environment (void)
{
  static const char text[] = "<tests><test><environment>day.txt</environment><behaviours/>"
                             "<target>press.txt</target></test></tests>";
  const char *path = g_test_get_filename (G_TEST_DIST, "fuzz", "seeds", "any.xml", NULL);
  g_autoptr (GPtrArray) notices = tutti_notices_new ();

  g_ptr_array_unref (tutti_import_contents (text, strlen (text), path, NULL, notices, NULL));
  assert_notices (notices, "no transition for “lift”");
}

/* @fault: (nullable): a part of the message */
static void
expect_part (const char *name, const char *fault)
{
  g_autofree char *text = g_strdup_printf (
      "<tests><test><behaviours><behaviour>%s</behaviour></behaviours></test></tests>", name);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) machines =
      tutti_import_contents (text, strlen (text), "in/problem.xml", NULL, NULL, &error);

  g_assert_cmpint (machines == NULL, ==, fault != NULL);
  if (fault != NULL)
    assert_contains (error->message, fault);
}

static void
test_stays_in_its_folder (void)
{
  g_autofree char *seed = read_seed ("press.txt");
  g_autofree char *before = g_get_current_dir ();
  g_autofree char *folder = g_dir_make_tmp ("tutti-allegro-XXXXXX", NULL);
  g_autofree char *outside = g_build_filename (folder, "inner.txt", NULL);

  g_assert_no_errno (g_chdir (folder));
  g_assert_no_errno (g_mkdir_with_parents ("in/parts", 0700));
  g_assert_true (g_file_set_contents (outside, seed, -1, NULL));
  g_assert_true (g_file_set_contents ("in/parts/press.txt", seed, -1, NULL));
  g_assert_true (g_file_set_contents ("in/broken.txt", "graph", -1, NULL));
  g_assert_no_errno (symlink ("parts/press.txt", "in/near.txt"));
  g_assert_no_errno (symlink ("../inner.txt", "in/far.txt"));
  g_assert_no_errno (symlink ("..", "in/up"));
  g_assert_no_errno (mkfifo ("in/pipe", 0600));

  expect_part ("parts/press.txt", NULL);
  expect_part ("parts\\press.txt", NULL);
  expect_part ("near.txt", NULL);
  expect_part ("../inner.txt", "outside the folder");
  expect_part ("../absent.txt", "outside the folder");
  expect_part ("parts/../../inner.txt", "outside the folder");
  expect_part (outside, "outside the folder");
  expect_part ("far.txt", "outside the folder");
  expect_part ("up/inner.txt", "outside the folder");
  expect_part ("pipe", "no file “pipe”");
  expect_part ("-", "no file “-”");
  expect_part ("broken.txt", "in/problem.xml:1: broken.txt:1:1: ");

  const char *made[] = {
    "in/up",    "in/pipe", "in/far.txt", "in/near.txt", "in/broken.txt", "in/parts/press.txt",
    "in/parts", "in",      "inner.txt"
  };
  for (gsize i = 0; i < G_N_ELEMENTS (made); i++)
    g_assert_no_errno (g_remove (made[i]));
  g_assert_no_errno (g_chdir (before));
  g_assert_no_errno (g_rmdir (folder));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/allegro/machine", test_machine);
  g_test_add_func ("/allegro/problem", test_problem);
  g_test_add_func ("/allegro/unknown-action", test_action_unknown_to_environment);
  g_test_add_func ("/allegro/stays-in-its-folder", test_stays_in_its_folder);
  return g_test_run ();
}
