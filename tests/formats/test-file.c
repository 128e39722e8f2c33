#include "base/error.h"
#include "formats/file.h"
#include "model/check/limits.h"
#include "support/notices.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) folder =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);

  for (const char *name = NULL; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);
      remove_tree (child);
    }
  g_assert_no_errno (g_remove (path));
}

static void
run_in_scratch_folder (gconstpointer test)
{
  g_autofree char *folder = g_dir_make_tmp ("tutti-XXXXXX", NULL);

  g_assert_no_errno (g_chdir (folder));
  ((GTestFunc) test) ();
  g_assert_no_errno (g_chdir ("/"));
  remove_tree (folder);
}

static void
write_text (const char *path, const char *text)
{
  g_autoptr (GError) error = NULL;

  tutti_file_write (path, text, -1, &error);
  g_assert_no_error (error);
}

static void
assert_holds (const char *path, const char *text)
{
  g_autoptr (GBytes) bytes = tutti_file_read (path, NULL);

  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), text, strlen (text));
}

static guint
count_files (void)
{
  g_autoptr (GDir) folder = g_dir_open (".", 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder) != NULL)
    count++;
  return count;
}

static guint
get_permissions (const char *path)
{
  GStatBuf info;

  g_assert_no_errno (g_stat (path, &info));
  return info.st_mode & 0777;
}

static void
test_keeps_permissions (void)
{
  umask (022);
  write_text ("model", "first");
  g_assert_cmpuint (get_permissions ("model"), ==, 0644);

  g_assert_no_errno (g_chmod ("model", 0660));
  write_text ("model", "second");
  g_assert_cmpuint (get_permissions ("model"), ==, 0660);
  assert_holds ("model", "second");
  g_assert_cmpuint (count_files (), ==, 1);
}

static void
test_follows_links (void)
{
  g_assert_no_errno (g_mkdir ("inner", 0700));
  g_assert_no_errno (symlink ("inner/link", "link"));
  g_assert_no_errno (symlink ("model", "inner/link"));

  write_text ("link", "made");
  assert_holds ("inner/model", "made");
  write_text ("link", "replaced");
  assert_holds ("inner/model", "replaced");
  g_assert_true (g_file_test ("link", G_FILE_TEST_IS_SYMLINK));
}

/* A limit on the size of files stops a write part of the way, as a full disk does. */
static void
test_failed_write_keeps_the_old_file (void)
{
  g_autofree char *large = g_strnfill (10000, 'x');
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  write_text ("model", "a day's work");
  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &((struct rlimit){ 4096, usual.rlim_max })));
  gboolean written = tutti_file_write ("model", large, -1, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (written);
  assert_contains (error->message, "model: Could not write the file");
  assert_holds ("model", "a day's work");
  g_assert_cmpuint (count_files (), ==, 1);
}

static void
test_read_only_file (void)
{
  g_autoptr (GError) error = NULL;

  if (geteuid () == 0)
    {
      g_test_skip ("root may write to any file");
      return;
    }

  write_text ("model", "kept");
  g_assert_no_errno (g_chmod ("model", 0444));
  g_assert_false (tutti_file_write ("model", "lost", -1, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_ACCES);
  assert_holds ("model", "kept");
}

static void
test_faults (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (tutti_file_read ("missing", &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_NOENT);
  g_clear_error (&error);

  g_assert_false (tutti_file_write (".", "text", -1, &error));
  g_assert_error (error, G_FILE_ERROR, G_FILE_ERROR_ISDIR);
  g_clear_error (&error);

  write_text ("huge", "");
  g_assert_no_errno (truncate ("huge", TUTTI_MAX_FILE_SIZE + 1));
  g_assert_null (tutti_file_read ("huge", &error));
  g_assert_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID);
  assert_contains (error->message, "larger than the limit");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/file/keeps-permissions", test_keeps_permissions, run_in_scratch_folder);
  g_test_add_data_func ("/file/follows-links", test_follows_links, run_in_scratch_folder);
  g_test_add_data_func ("/file/failed-write-keeps-the-old-file",
                        test_failed_write_keeps_the_old_file, run_in_scratch_folder);
  g_test_add_data_func ("/file/read-only-file", test_read_only_file, run_in_scratch_folder);
  g_test_add_data_func ("/file/faults", test_faults, run_in_scratch_folder);
  return g_test_run ();
}
