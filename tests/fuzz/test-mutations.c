/* A short, seeded stand-in for the fuzzers: damages each seed file in many ways. */

#include "fuzz/exercise.h"

#include <glib/gstdio.h>
#include <string.h>

#define N_MUTANTS 600

static void
mutate (GString *text, GRand *random)
{
  static const char *const pieces[] = {
    "\"",
    "\\",
    "<",
    ">",
    "</",
    "{",
    "}",
    "[",
    "]",
    ",",
    ";",
    "\n",
    "\r",
    "/*",
    "&",
    "&#0;",
    "-1",
    "%",
    "#",
    " ",
    "0",
    "1e999",
    "99999999999999999999",
    "\xff",
    "\xcc\x81",
    "\xc2\xa0",
    "\\u0000",
  };
  gsize at = g_rand_int_range (random, 0, (gint32) text->len + 1);
  gsize wanted = g_rand_int_range (random, 1, 40);
  gsize length = MIN (wanted, text->len - at);
  g_autofree char *span = g_strndup (text->str + at, length);

  switch (g_rand_int_range (random, 0, 8))
    {
    case 0:
      g_string_truncate (text, at);
      break;
    case 1:
    case 2:
      g_string_erase (text, (gssize) at, (gssize) length);
      break;
    case 3:
      g_string_insert (text, g_rand_int_range (random, 0, (gint32) text->len + 1), span);
      break;
    case 4:
      g_string_insert_c (text, (gssize) at, (char) g_rand_int_range (random, 0, 256));
      break;
    default:
      g_string_insert (text, (gssize) at,
                       pieces[g_rand_int_range (random, 0, G_N_ELEMENTS (pieces))]);
    }
}

static void
test_seed (gconstpointer data)
{
  const char *name = data;
  const char *suffix = strrchr (name, '.') + 1;
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fuzz", "seeds", name, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (g_str_hash (name));
  g_autofree char *seed = NULL;
  guint n_read = 0;

  g_assert_true (g_file_get_contents (path, &seed, NULL, NULL));
  g_assert_true (exercise_reader (suffix, seed, strlen (seed)));

  for (guint i = 0; i < N_MUTANTS; i++)
    {
      g_autoptr (GString) mutant = g_string_new (seed);
      for (guint j = 0; j <= i % 3; j++)
        mutate (mutant, random);
      n_read += exercise_reader (suffix, mutant->str, mutant->len);
    }

  /* Both outcomes must have been reached. */
  g_assert_cmpuint (n_read, >, 0);
  g_assert_cmpuint (n_read, <, N_MUTANTS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_autofree char *folder = g_test_build_filename (G_TEST_DIST, "fuzz", "seeds", NULL);
  g_autoptr (GDir) seeds = g_dir_open (folder, 0, NULL);
  g_assert_nonnull (seeds);

  /* A problem of ALLEGRO finds its machines there. */
  g_assert_no_errno (g_chdir (folder));
  for (const char *name = g_dir_read_name (seeds); name != NULL; name = g_dir_read_name (seeds))
    {
      g_autofree char *test = g_strconcat ("/mutations/", name, NULL);
      g_test_add_data_func_full (test, g_strdup (name), test_seed, g_free);
    }
  return g_test_run ();
}
