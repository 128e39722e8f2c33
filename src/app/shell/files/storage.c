#include "config.h"

#include "app/shell/files/storage.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/files/watch.h"
#include "formats/file.h"
#include "formats/model-json.h"

#define RECOVERY_DELAY_MS 1000

/* Other programs often write a file in several steps. */
#define CHECK_DELAY_MS 300

struct _TuttiStorage
{
  GObject parent_instance;

  TuttiDocument *document;
  char *path;
  char *digest; /* of the file as it was last read or written */
  gboolean stale;
  GPtrArray *monitors; /* nullable */
  guint check_timer;
  GQueue saves; /* of GTask; the first is running */

  TuttiRecoveryCopy *recovery_copy;
  guint recovery_timer;
  gboolean recovery_failed;
  GCancellable *closing;
};

G_DEFINE_FINAL_TYPE (TuttiStorage, tutti_storage, G_TYPE_OBJECT)

static guint changed_signal;
static guint recovery_failed_signal;

/* Returns: (transfer full) (nullable): NULL if the file cannot be read */
static char *
digest_file (const char *path)
{
  g_autoptr (GBytes) bytes = tutti_file_read (path, NULL);

  return bytes != NULL
             ? tutti_contents_digest (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
             : NULL;
}

/* Recovery copies */

static TuttiContents
borrow_contents (TuttiStorage *self)
{
  return (TuttiContents){ .model = (TuttiModel *) tutti_document_get_model (self->document),
                          .path = self->path,
                          .digest = self->digest };
}

static void
on_recovery_copy_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  gboolean failed = !tutti_recovery_copy_write_finish (result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  TuttiStorage *self = data;
  if (failed && !self->recovery_failed)
    g_signal_emit (self, recovery_failed_signal, 0, error->message);
  self->recovery_failed = failed;
}

static void
write_recovery_copy (gpointer data)
{
  TuttiStorage *self = data;
  TuttiContents contents = borrow_contents (self);

  self->recovery_timer = 0;
  tutti_recovery_copy_write_async (self->recovery_copy, &contents, self->closing,
                                   on_recovery_copy_written, self);
}

static void
drop_recovery_copy (TuttiStorage *self)
{
  g_clear_handle_id (&self->recovery_timer, g_source_remove);
  tutti_recovery_copy_remove (self->recovery_copy);
}

/* A running timer is not put off, so that steady editing cannot hold the recovery copy back. */
static void
follow_document (TuttiStorage *self)
{
  if (!tutti_document_get_modified (self->document))
    drop_recovery_copy (self);
  else if (self->recovery_timer == 0 && !g_cancellable_is_cancelled (self->closing))
    self->recovery_timer = g_timeout_add_once (RECOVERY_DELAY_MS, write_recovery_copy, self);
}

void
tutti_storage_flush (TuttiStorage *self)
{
  TuttiContents contents = borrow_contents (self);

  g_clear_handle_id (&self->recovery_timer, g_source_remove);
  if (tutti_document_get_modified (self->document))
    tutti_recovery_copy_write (self->recovery_copy, &contents, NULL);
}

/* Watching the file */

static void
stop_watching (TuttiStorage *self)
{
  g_clear_handle_id (&self->check_timer, g_source_remove);
  g_clear_pointer (&self->monitors, g_ptr_array_unref);
}

static void
watch_afresh (TuttiStorage *self)
{
  stop_watching (self);
  if (self->path != NULL && !g_cancellable_is_cancelled (self->closing))
    self->monitors = tutti_watch_path (self->path, G_CALLBACK (tutti_storage_check_soon), self);
}

static void
check_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const TuttiContents *expected = data;

  g_task_return_pointer (task, digest_file (expected->path), g_free);
}

static void
on_checked (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *digest = g_task_propagate_pointer (G_TASK (result), &error);
  if (error != NULL)
    return;

  TuttiStorage *self = data;
  const TuttiContents *expected = g_task_get_task_data (G_TASK (result));
  if (tutti_storage_get_saving (self) || g_strcmp0 (expected->path, self->path) != 0
      || g_strcmp0 (expected->digest, self->digest) != 0)
    {
      tutti_storage_check_soon (self);
      return;
    }

  /* With the file gone, the window holds the only copy. */
  if (digest == NULL)
    tutti_document_mark_saved (self->document, NULL);
  self->stale = digest != NULL && g_strcmp0 (digest, self->digest) != 0;
  g_signal_emit (self, changed_signal, 0);
}

static void
check_file (gpointer data)
{
  TuttiStorage *self = data;

  self->check_timer = 0;
  if (self->path == NULL)
    return;
  watch_afresh (self);

  TuttiContents *expected = g_new0 (TuttiContents, 1);
  expected->path = g_strdup (self->path);
  expected->digest = g_strdup (self->digest);

  g_autoptr (GTask) task = g_task_new (NULL, self->closing, on_checked, self);
  g_task_set_task_data (task, expected, (GDestroyNotify) tutti_contents_free);
  g_task_run_in_thread (task, check_in_thread);
}

void
tutti_storage_check_soon (TuttiStorage *self)
{
  g_clear_handle_id (&self->check_timer, g_source_remove);
  self->check_timer = g_timeout_add_once (CHECK_DELAY_MS, check_file, self);
}

/* A pipe or a device cannot be read a second time, so it never becomes the document's file. */
static void
set_file (TuttiStorage *self, const char *path, const char *digest)
{
  if (path != NULL && g_file_test (path, G_FILE_TEST_EXISTS)
      && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    path = NULL;

  g_free (self->path);
  g_free (self->digest);
  self->path = g_strdup (path);
  self->digest = g_strdup (digest);
  self->stale = FALSE;

  watch_afresh (self);
  g_signal_emit (self, changed_signal, 0);
}

/* Opening */

void
tutti_storage_open (TuttiStorage *self, const TuttiContents *contents)
{
  tutti_document_reset (self->document, contents->model);
  set_file (self, contents->path, contents->digest);
}

void
tutti_storage_reload (TuttiStorage *self, const TuttiContents *contents)
{
  tutti_document_commit (self->document, contents->model, _ ("Reload"));
  tutti_document_mark_saved (self->document, tutti_document_get_model (self->document));
  set_file (self, contents->path, contents->digest);
}

void
tutti_storage_restore (TuttiStorage *self, TuttiRecoveryCopy *copy)
{
  tutti_storage_open (self, tutti_recovery_copy_get_contents (copy));
  tutti_document_mark_saved (self->document, NULL);

  /* Only now, since a document that is unmodified for a moment drops its recovery copy. */
  tutti_recovery_copy_remove (self->recovery_copy);
  tutti_recovery_copy_unref (self->recovery_copy);
  self->recovery_copy = tutti_recovery_copy_ref (copy);
  tutti_storage_check_soon (self);
}

/* Saving */

/* The task's data says what to write and where. With a digest, the file must still have it. */
static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const TuttiContents *job = data;
  g_autofree char *found = job->digest != NULL ? digest_file (job->path) : NULL;

  if (found != NULL && !g_str_equal (found, job->digest))
    {
      g_task_return_new_error (task, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG, "%s",
                               _ ("The file has changed on disk"));
      return;
    }

  GError *error = NULL;
  g_autofree char *text = tutti_model_to_json (job->model);
  if (tutti_file_write (job->path, text, -1, &error))
    g_task_return_pointer (task, tutti_contents_digest (text, strlen (text)), g_free);
  else
    g_task_return_error (task, error);
}

static void start_next_save (TuttiStorage *self);

static void
on_saved (GObject *source, GAsyncResult *result, gpointer data)
{
  TuttiStorage *self = TUTTI_STORAGE (source);
  g_autoptr (GTask) task = g_queue_pop_head (&self->saves);
  const TuttiContents *job = g_task_get_task_data (task);
  GError *error = NULL;
  g_autofree char *digest = g_task_propagate_pointer (G_TASK (result), &error);

  if (digest != NULL)
    {
      set_file (self, job->path, digest);
      tutti_document_mark_saved (self->document, job->model);
      follow_document (self);
    }
  start_next_save (self);

  if (digest != NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
start_next_save (TuttiStorage *self)
{
  if (g_queue_is_empty (&self->saves))
    return;

  TuttiContents *job = g_task_get_task_data (g_queue_peek_head (&self->saves));
  if (job->path == NULL)
    {
      job->path = g_strdup (self->path);
      job->digest = g_strdup (self->digest);
    }

  g_autoptr (GTask) work = g_task_new (self, NULL, on_saved, NULL);
  g_task_set_task_data (work, job, NULL);
  g_task_set_priority (work, G_PRIORITY_HIGH);
  g_task_run_in_thread (work, save_in_thread);
}

void
tutti_storage_save_async (TuttiStorage *self, const char *path, GAsyncReadyCallback callback,
                          gpointer data)
{
  g_return_if_fail (path != NULL || self->path != NULL);

  TuttiContents *job = g_new0 (TuttiContents, 1);
  job->model = tutti_model_ref (tutti_document_get_model (self->document));
  job->path = g_strdup (path);

  GTask *task = g_task_new (self, NULL, callback, data);
  g_task_set_task_data (task, job, (GDestroyNotify) tutti_contents_free);
  g_queue_push_tail (&self->saves, task);
  if (self->saves.length == 1)
    start_next_save (self);
}

gboolean
tutti_storage_save_finish (TuttiStorage *self, GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

/* The object */

const char *
tutti_storage_get_path (TuttiStorage *self)
{
  return self->path;
}

gboolean
tutti_storage_get_stale (TuttiStorage *self)
{
  return self->stale;
}

gboolean
tutti_storage_get_saving (TuttiStorage *self)
{
  return !g_queue_is_empty (&self->saves);
}

void
tutti_storage_close (TuttiStorage *self)
{
  g_cancellable_cancel (self->closing);
  stop_watching (self);
  drop_recovery_copy (self);
}

static void
tutti_storage_finalize (GObject *object)
{
  TuttiStorage *self = TUTTI_STORAGE (object);

  g_cancellable_cancel (self->closing);
  stop_watching (self);
  g_clear_handle_id (&self->recovery_timer, g_source_remove);
  g_object_unref (self->closing);
  g_object_unref (self->document);
  tutti_recovery_copy_unref (self->recovery_copy);
  g_free (self->path);
  g_free (self->digest);
  G_OBJECT_CLASS (tutti_storage_parent_class)->finalize (object);
}

static void
tutti_storage_class_init (TuttiStorageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tutti_storage_finalize;
  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_NONE);
  recovery_failed_signal = tutti_signal_new (klass, "recovery-failed", G_TYPE_STRING);
}

static void
tutti_storage_init (TuttiStorage *self)
{
  self->recovery_copy = tutti_recovery_copy_new ();
  self->closing = g_cancellable_new ();
}

TuttiStorage *
tutti_storage_new (TuttiDocument *document)
{
  TuttiStorage *self = g_object_new (TUTTI_TYPE_STORAGE, NULL);

  self->document = g_object_ref (document);
  tutti_connect (document, "changed", G_CALLBACK (follow_document), self);
  tutti_connect (document, "modified-changed", G_CALLBACK (follow_document), self);
  return self;
}
