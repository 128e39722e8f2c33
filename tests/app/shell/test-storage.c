#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

#include "app/shell/files/storage.h"
#include "formats/model-json.h"
#include "model/edit/edit.h"
#include "support/sketch.h"

typedef struct
{
  TuttiDocument *document;
  TuttiStorage *storage;
  char *path;
} Fixture;

/* It holds the model alone. */
static char *work_folder;

#define WAIT_UNTIL(condition)                                                                      \
  while (!(condition))                                                                             \
  g_main_context_iteration (NULL, TRUE)

static void
set_up (Fixture *fixture, gconstpointer data)
{
  g_autoptr (TuttiModel) house = sketch_house ();

  fixture->path = g_build_filename (work_folder, "house.tutti.json", NULL);
  g_assert_true (tutti_model_save (house, fixture->path, NULL));

  g_autoptr (TuttiContents) contents = tutti_contents_load (fixture->path, NULL);
  fixture->document = tutti_document_new (NULL);
  fixture->storage = tutti_storage_new (fixture->document);
  tutti_storage_open (fixture->storage, contents);
}

static void
tear_down (Fixture *fixture, gconstpointer data)
{
  g_autofree char *drafts = g_build_filename (g_get_user_state_dir (), "tutti", "drafts", NULL);
  g_autofree char *state = g_path_get_dirname (drafts);

  tutti_storage_close (fixture->storage);
  g_object_unref (fixture->storage);
  g_object_unref (fixture->document);
  g_rmdir (drafts);
  g_assert_true (g_remove (state) == 0 || errno == ENOENT);
  g_assert_no_errno (g_unlink (fixture->path));
  g_free (fixture->path);
}

static void
rename_model (Fixture *fixture, const char *name)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (fixture->document);

  g_assert_true (tutti_edit_rename_model (draft, name, NULL));
  g_assert_true (tutti_document_commit (fixture->document, draft, "Rename"));
}

static void
keep_result (GObject *source, GAsyncResult *result, gpointer slot)
{
  *(GAsyncResult **) slot = g_object_ref (result);
}

static gboolean
save (Fixture *fixture, const char *path, GError **error)
{
  g_autoptr (GAsyncResult) result = NULL;

  tutti_storage_save_async (fixture->storage, path, keep_result, &result);
  WAIT_UNTIL (result != NULL);
  return tutti_storage_save_finish (fixture->storage, result, error);
}

static char *
read_text (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static void
assert_file_is_named (const char *path, const char *name)
{
  g_autoptr (TuttiModel) model = tutti_model_load (path, NULL, NULL);

  g_assert_nonnull (model);
  g_assert_cmpstr (model->name, ==, name);
}

static guint
count_entries (const char *folder)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  guint n_entries = 0;

  while (dir != NULL && g_dir_read_name (dir) != NULL)
    n_entries++;
  return n_entries;
}

static guint
count_drafts (void)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "tutti", "drafts", NULL);

  return count_entries (folder);
}

static guint
count_abandoned (void)
{
  g_autoptr (GPtrArray) drafts = tutti_recovery_copy_claim_abandoned ();

  return drafts->len;
}

/* Lets go of the draft without removing it, and starts over with an empty document. */
static void
crash (Fixture *fixture)
{
  tutti_storage_flush (fixture->storage);
  g_object_unref (fixture->storage);
  g_object_unref (fixture->document);
  fixture->document = tutti_document_new (NULL);
  fixture->storage = tutti_storage_new (fixture->document);
}

static void
restore (Fixture *fixture)
{
  g_autoptr (GPtrArray) drafts = tutti_recovery_copy_claim_abandoned ();

  g_assert_cmpuint (drafts->len, ==, 1);
  tutti_storage_restore (fixture->storage, g_ptr_array_index (drafts, 0));
}

static void
test_save (Fixture *fixture, gconstpointer data)
{
  rename_model (fixture, "Villa");
  tutti_storage_flush (fixture->storage);
  g_assert_cmpuint (count_drafts (), ==, 1);

  g_assert_true (save (fixture, NULL, NULL));
  assert_file_is_named (fixture->path, "Villa");
  g_assert_false (tutti_document_get_modified (fixture->document));
  g_assert_cmpuint (count_drafts (), ==, 0);
}

static void
test_edit_while_saving (Fixture *fixture, gconstpointer data)
{
  rename_model (fixture, "First");
  tutti_storage_save_async (fixture->storage, NULL, NULL, NULL);
  rename_model (fixture, "Second");
  tutti_storage_save_async (fixture->storage, NULL, NULL, NULL);
  rename_model (fixture, "Third");
  WAIT_UNTIL (!tutti_storage_get_saving (fixture->storage));

  assert_file_is_named (fixture->path, "Second");
  g_assert_true (tutti_document_get_modified (fixture->document));
}

static void
test_unfinished_model (Fixture *fixture, gconstpointer data)
{
  g_autoptr (TuttiModel) draft = tutti_model_new ();

  tutti_edit_add_machine (draft, TUTTI_ROLE_BEHAVIOR, NULL, NULL);
  tutti_edit_add_machine (draft, TUTTI_ROLE_ENVIRONMENT, NULL, NULL);
  tutti_document_commit (fixture->document, draft, "Start Over");
  g_assert_false (tutti_document_redo (fixture->document));
  g_assert_true (save (fixture, NULL, NULL));

  g_autoptr (TuttiModel) reopened = tutti_model_load (fixture->path, NULL, NULL);
  g_autofree char *expected = tutti_model_to_json (draft);
  g_autofree char *found = tutti_model_to_json (reopened);
  g_assert_cmpstr (found, ==, expected);
}

/* A limit on the size of files makes writes fail halfway, as a full disk does, even for root. */
static void
test_full_disk (Fixture *fixture, gconstpointer data)
{
  g_autofree char *before = read_text (fixture->path);
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  rename_model (fixture, "Villa");
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 100, usual.rlim_max }));
  gboolean saved = save (fixture, NULL, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  g_assert_false (saved);
  g_assert_nonnull (error);
  g_autofree char *after = read_text (fixture->path);
  g_assert_cmpstr (after, ==, before);
  g_assert_cmpuint (count_entries (work_folder), ==, 1);
  g_assert_true (tutti_document_get_modified (fixture->document));

  g_assert_true (save (fixture, NULL, NULL));
  assert_file_is_named (fixture->path, "Villa");
}

static void
test_failed_save_as (Fixture *fixture, gconstpointer data)
{
  g_autofree char *nowhere = g_build_filename (work_folder, "gone", "a.json", NULL);

  rename_model (fixture, "Villa");
  g_assert_false (save (fixture, nowhere, NULL));
  g_assert_cmpstr (tutti_storage_get_path (fixture->storage), ==, fixture->path);
  g_assert_true (tutti_document_get_modified (fixture->document));
}

static void
test_changed_on_disk (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  rename_model (fixture, "Mine");
  g_assert_true (g_file_set_contents (fixture->path, "{\"name\": \"Theirs\"}", -1, NULL));
  g_assert_false (save (fixture, NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
  WAIT_UNTIL (tutti_storage_get_stale (fixture->storage));

  g_assert_true (save (fixture, fixture->path, NULL));
  assert_file_is_named (fixture->path, "Mine");
  g_assert_false (tutti_storage_get_stale (fixture->storage));
}

static void
test_rewritten_alike (Fixture *fixture, gconstpointer data)
{
  g_autofree char *text = read_text (fixture->path);

  rename_model (fixture, "Mine");
  g_assert_true (g_file_set_contents (fixture->path, text, -1, NULL));
  g_assert_true (save (fixture, NULL, NULL));
}

static void
test_reload (Fixture *fixture, gconstpointer data)
{
  g_autoptr (TuttiContents) contents = tutti_contents_load (fixture->path, NULL);

  rename_model (fixture, "Mine");
  tutti_storage_reload (fixture->storage, contents);
  g_assert_false (tutti_document_get_modified (fixture->document));

  g_assert_true (tutti_document_undo (fixture->document));
  g_assert_cmpstr (tutti_document_get_model (fixture->document)->name, ==, "Mine");
  g_assert_true (tutti_document_get_modified (fixture->document));
}

static void
test_deleted_on_disk (Fixture *fixture, gconstpointer data)
{
  g_assert_no_errno (g_unlink (fixture->path));
  WAIT_UNTIL (tutti_document_get_modified (fixture->document));
  g_assert_true (save (fixture, NULL, NULL));
  g_assert_true (g_file_test (fixture->path, G_FILE_TEST_EXISTS));
}

static void
open_file (Fixture *fixture, const char *path)
{
  g_autoptr (TuttiContents) contents = tutti_contents_load (path, NULL);

  tutti_storage_open (fixture->storage, contents);
}

/* Returns: (transfer full): a new folder with a link, to a link, to the fixture's file */
static char *
open_through_links (Fixture *fixture)
{
  char *folder = g_dir_make_tmp ("tutti-links-XXXXXX", NULL);
  g_autofree char *near = g_build_filename (folder, "near.json", NULL);
  g_autofree char *far = g_build_filename (folder, "far.json", NULL);

  g_assert_no_errno (symlink (fixture->path, far));
  g_assert_no_errno (symlink ("far.json", near));
  open_file (fixture, near);
  return folder;
}

static void
remove_links (const char *folder)
{
  g_autofree char *near = g_build_filename (folder, "near.json", NULL);
  g_autofree char *far = g_build_filename (folder, "far.json", NULL);

  g_assert_no_errno (g_unlink (near));
  g_assert_no_errno (g_unlink (far));
  g_assert_no_errno (g_rmdir (folder));
}

static void
test_behind_links (Fixture *fixture, gconstpointer data)
{
  g_autofree char *folder = open_through_links (fixture);

  g_assert_true (g_file_set_contents (fixture->path, "{}", -1, NULL));
  WAIT_UNTIL (tutti_storage_get_stale (fixture->storage));
  g_assert_no_errno (g_unlink (fixture->path));
  WAIT_UNTIL (tutti_document_get_modified (fixture->document));
  g_assert_true (save (fixture, NULL, NULL));
  remove_links (folder);
}

static void
test_renamed_folder (Fixture *fixture, gconstpointer data)
{
  g_autofree char *elsewhere = g_strconcat (work_folder, "-renamed", NULL);

  g_assert_no_errno (g_rename (work_folder, elsewhere));
  WAIT_UNTIL (tutti_document_get_modified (fixture->document));
  g_assert_no_errno (g_rename (elsewhere, work_folder));
}

static void
test_truncated_recovery_copy (Fixture *fixture, gconstpointer data)
{
  g_autofree char *drafts = g_build_filename (g_get_user_state_dir (), "tutti", "drafts", NULL);

  rename_model (fixture, "Villa");
  crash (fixture);

  g_autoptr (GDir) dir = g_dir_open (drafts, 0, NULL);
  g_autofree char *path =
      g_build_filename (drafts, g_dir_read_name (dir), "model.tutti.json", NULL);
  g_autoptr (GPtrArray) copies = NULL;
  for (int length = 200; length >= 0; length -= 100)
    {
      g_clear_pointer (&copies, g_ptr_array_unref);
      g_assert_no_errno (truncate (path, length));
      copies = tutti_recovery_copy_claim_abandoned ();
      g_assert_cmpuint (copies->len, ==, 1);
      g_assert_nonnull (strstr (tutti_recovery_copy_get_damage (copies->pdata[0]), path));
    }
  tutti_recovery_copy_remove (copies->pdata[0]);
}

static void
test_recovery (Fixture *fixture, gconstpointer data)
{
  rename_model (fixture, "Villa");
  tutti_storage_flush (fixture->storage);
  g_assert_cmpuint (count_abandoned (), ==, 0);

  crash (fixture);
  g_assert_cmpuint (count_abandoned (), ==, 1);
  restore (fixture);
  g_assert_cmpuint (count_abandoned (), ==, 0);
  g_assert_cmpuint (count_drafts (), ==, 1);
  g_assert_true (tutti_document_get_modified (fixture->document));

  g_assert_true (save (fixture, NULL, NULL));
  assert_file_is_named (fixture->path, "Villa");
  g_assert_cmpuint (count_drafts (), ==, 0);
}

static void
test_recovery_of_changed_file (Fixture *fixture, gconstpointer data)
{
  g_autoptr (GError) error = NULL;

  rename_model (fixture, "Villa");
  crash (fixture);
  g_assert_true (g_file_set_contents (fixture->path, "{}", -1, NULL));
  restore (fixture);
  g_assert_false (save (fixture, NULL, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG);
}

static void
test_undo_drops_draft (Fixture *fixture, gconstpointer data)
{
  rename_model (fixture, "Villa");
  WAIT_UNTIL (count_drafts () == 1);
  tutti_document_undo (fixture->document);
  g_assert_cmpuint (count_drafts (), ==, 0);
}

static void
test_removal_outlasts_write (Fixture *fixture, gconstpointer data)
{
  g_autoptr (TuttiContents) contents = tutti_contents_load (fixture->path, NULL);
  g_autoptr (TuttiRecoveryCopy) draft = tutti_recovery_copy_new ();

  for (guint i = 0; i < 20; i++)
    {
      g_autoptr (GAsyncResult) result = NULL;
      tutti_recovery_copy_write_async (draft, contents, NULL, keep_result, &result);
      tutti_recovery_copy_remove (draft);
      WAIT_UNTIL (result != NULL);
      g_assert_cmpuint (count_drafts (), ==, 0);
    }
}

static void
set_flag (gboolean *flag)
{
  *flag = TRUE;
}

static void
test_draft_failure_is_told (Fixture *fixture, gconstpointer data)
{
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "tutti", NULL);
  gboolean told = FALSE;

  g_assert_true (g_file_set_contents (folder, "not a folder", -1, NULL));
  g_signal_connect_swapped (fixture->storage, "recovery-failed", G_CALLBACK (set_flag), &told);
  rename_model (fixture, "Villa");
  WAIT_UNTIL (told);
  g_assert_true (save (fixture, NULL, NULL));
}

static void
add (const char *path, void (*test) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int
main (int argc, char **argv)
{
  /* G_TEST_OPTION_ISOLATE_DIRS would do this, but it leaks. */
  g_autofree char *state_folder = g_dir_make_tmp ("tutti-state-XXXXXX", NULL);
  work_folder = g_dir_make_tmp ("tutti-work-XXXXXX", NULL);
  g_setenv ("XDG_STATE_HOME", state_folder, TRUE);
  g_setenv ("GIO_USE_VFS", "local", TRUE);

  g_test_init (&argc, &argv, NULL);
  add ("/storage/save", test_save);
  add ("/storage/edit-while-saving", test_edit_while_saving);
  add ("/storage/unfinished-model", test_unfinished_model);
  add ("/storage/full-disk", test_full_disk);
  add ("/storage/failed-save-as", test_failed_save_as);
  add ("/storage/changed-on-disk", test_changed_on_disk);
  add ("/storage/rewritten-alike", test_rewritten_alike);
  add ("/storage/reload", test_reload);
  add ("/storage/deleted-on-disk", test_deleted_on_disk);
  add ("/storage/behind-links", test_behind_links);
  add ("/storage/renamed-folder", test_renamed_folder);
  add ("/storage/truncated-recovery-copy", test_truncated_recovery_copy);
  add ("/storage/recovery", test_recovery);
  add ("/storage/recovery-of-changed-file", test_recovery_of_changed_file);
  add ("/storage/undo-drops-draft", test_undo_drops_draft);
  add ("/storage/removal-outlasts-write", test_removal_outlasts_write);
  add ("/storage/draft-failure-is-told", test_draft_failure_is_told);

  int status = g_test_run ();
  g_rmdir (state_folder);
  g_rmdir (work_folder);
  g_free (work_folder);
  return status;
}
