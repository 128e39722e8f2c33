#include "app/shell/files/recovery-copy.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#include "formats/file.h"
#include "formats/model-json.h"

#define MODEL_NAME "model.tutti.json"
#define ORIGIN_NAME "origin"
#define LOCK_NAME "lock"
#define ORIGIN_GROUP "Origin"

struct _TuttiRecoveryCopy
{
  char *folder;
  GMutex mutex; /* guards the files and @lock */
  int lock;     /* or -1 */
  gint ticket;  /* of the last request; atomic */
  TuttiContents *contents;
  char *damage; /* nullable: why a copy that was claimed has no contents */
  gint64 time;
};

typedef struct
{
  TuttiRecoveryCopy *copy;
  TuttiModel *model;
  char *origin;
  gint ticket;
} Request;

static char *
dup_copies_folder (void)
{
  return g_build_filename (g_get_user_state_dir (), "tutti", "drafts", NULL);
}

static TuttiRecoveryCopy *
copy_new_named (const char *name)
{
  g_autofree char *copies = dup_copies_folder ();
  TuttiRecoveryCopy *self = g_atomic_rc_box_new0 (TuttiRecoveryCopy);

  self->folder = g_build_filename (copies, name, NULL);
  self->lock = -1;
  g_mutex_init (&self->mutex);
  return self;
}

TuttiRecoveryCopy *
tutti_recovery_copy_new (void)
{
  g_autofree char *name = g_uuid_string_random ();

  return copy_new_named (name);
}

static void
release_lock (TuttiRecoveryCopy *self)
{
  if (self->lock >= 0)
    g_close (self->lock, NULL);
  self->lock = -1;
}

static void
clear_copy (gpointer data)
{
  TuttiRecoveryCopy *self = data;

  release_lock (self);
  g_mutex_clear (&self->mutex);
  g_clear_pointer (&self->contents, tutti_contents_free);
  g_free (self->damage);
  g_free (self->folder);
}

TuttiRecoveryCopy *
tutti_recovery_copy_ref (TuttiRecoveryCopy *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
tutti_recovery_copy_unref (TuttiRecoveryCopy *self)
{
  g_atomic_rc_box_release_full (self, clear_copy);
}

static gboolean
take_lock (TuttiRecoveryCopy *self, GError **error)
{
  g_autofree char *path = g_build_filename (self->folder, LOCK_NAME, NULL);

  /* Also when the lock is held: someone may have cleared the folder away meanwhile. */
  if (self->lock >= 0 && g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;
  release_lock (self);

  if (g_mkdir_with_parents (self->folder, 0700) == 0)
    self->lock = g_open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (self->lock >= 0 && flock (self->lock, LOCK_EX | LOCK_NB) == 0)
    return TRUE;

  int cause = errno;
  g_set_error_literal (error, G_FILE_ERROR, g_file_error_from_errno (cause), g_strerror (cause));
  release_lock (self);
  return FALSE;
}

static char *
origin_to_text (const TuttiContents *contents)
{
  g_autoptr (GKeyFile) origin = g_key_file_new ();

  if (contents->path != NULL && contents->digest != NULL)
    {
      g_autofree char *uri = g_filename_to_uri (contents->path, NULL, NULL);
      g_key_file_set_string (origin, ORIGIN_GROUP, "Uri", uri != NULL ? uri : "");
      g_key_file_set_string (origin, ORIGIN_GROUP, "Digest", contents->digest);
    }
  return g_key_file_to_data (origin, NULL, NULL);
}

static void
read_origin (TuttiRecoveryCopy *self)
{
  g_autofree char *path = g_build_filename (self->folder, ORIGIN_NAME, NULL);
  g_autoptr (GKeyFile) origin = g_key_file_new ();

  g_key_file_load_from_file (origin, path, G_KEY_FILE_NONE, NULL);
  g_autofree char *uri = g_key_file_get_string (origin, ORIGIN_GROUP, "Uri", NULL);
  g_free (self->contents->path);
  g_free (self->contents->digest);
  self->contents->path = uri != NULL ? g_filename_from_uri (uri, NULL, NULL) : NULL;
  self->contents->digest = g_key_file_get_string (origin, ORIGIN_GROUP, "Digest", NULL);
}

/* A folder with no model yet may be one that another process is about to lock, so it is left. */
static gboolean
claim (TuttiRecoveryCopy *self)
{
  g_autofree char *path = g_build_filename (self->folder, MODEL_NAME, NULL);
  g_autoptr (GError) error = NULL;
  GStatBuf status;

  if (g_stat (path, &status) != 0 || !take_lock (self, NULL))
    return FALSE;

  self->time = status.st_mtime;
  self->contents = tutti_contents_load (path, &error);
  if (self->contents != NULL)
    read_origin (self);
  else
    {
      g_autofree char *shown = g_filename_display_name (path);
      self->damage = g_strconcat (shown, "\n\n", error->message, NULL);
    }
  return TRUE;
}

static int
compare_times (gconstpointer a, gconstpointer b)
{
  gint64 first = (*(TuttiRecoveryCopy *const *) a)->time;
  gint64 second = (*(TuttiRecoveryCopy *const *) b)->time;

  return (first > second) - (first < second);
}

GPtrArray *
tutti_recovery_copy_claim_abandoned (void)
{
  GPtrArray *copies = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_recovery_copy_unref);
  g_autofree char *folder = dup_copies_folder ();
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name = NULL;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autoptr (TuttiRecoveryCopy) copy = copy_new_named (name);
      if (claim (copy))
        g_ptr_array_add (copies, g_steal_pointer (&copy));
    }
  g_ptr_array_sort (copies, compare_times);
  return copies;
}

const TuttiContents *
tutti_recovery_copy_get_contents (TuttiRecoveryCopy *self)
{
  return self->contents;
}

const char *
tutti_recovery_copy_get_damage (TuttiRecoveryCopy *self)
{
  return self->damage;
}

GDateTime *
tutti_recovery_copy_dup_time (TuttiRecoveryCopy *self)
{
  return g_date_time_new_from_unix_local (self->time);
}

static Request *
request_new (TuttiRecoveryCopy *self, const TuttiContents *contents)
{
  Request *request = g_new0 (Request, 1);

  request->copy = tutti_recovery_copy_ref (self);
  request->model = tutti_model_ref (contents->model);
  request->origin = origin_to_text (contents);
  request->ticket = g_atomic_int_add (&self->ticket, 1) + 1;
  return request;
}

static void
request_free (Request *request)
{
  tutti_recovery_copy_unref (request->copy);
  tutti_model_unref (request->model);
  g_free (request->origin);
  g_free (request);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Request, request_free)

static gboolean
carry_out (const Request *request, GError **error)
{
  TuttiRecoveryCopy *self = request->copy;
  g_autofree char *text = tutti_model_to_json (request->model);
  g_autofree char *model_path = g_build_filename (self->folder, MODEL_NAME, NULL);
  g_autofree char *origin_path = g_build_filename (self->folder, ORIGIN_NAME, NULL);

  g_mutex_lock (&self->mutex);
  gboolean done =
      request->ticket != g_atomic_int_get (&self->ticket)
      || (take_lock (self, error) && tutti_file_write (origin_path, request->origin, -1, error)
          && tutti_file_write (model_path, text, -1, error));
  g_mutex_unlock (&self->mutex);
  return done;
}

gboolean
tutti_recovery_copy_write (TuttiRecoveryCopy *self, const TuttiContents *contents, GError **error)
{
  g_autoptr (Request) request = request_new (self, contents);

  return carry_out (request, error);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer request, GCancellable *cancellable)
{
  GError *error = NULL;

  if (carry_out (request, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
tutti_recovery_copy_write_async (TuttiRecoveryCopy *self, const TuttiContents *contents,
                                 GCancellable *cancellable, GAsyncReadyCallback callback,
                                 gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, request_new (self, contents), (GDestroyNotify) request_free);
  g_task_run_in_thread (task, write_in_thread);
}

gboolean
tutti_recovery_copy_write_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}

void
tutti_recovery_copy_remove (TuttiRecoveryCopy *self)
{
  g_atomic_int_inc (&self->ticket);
  g_mutex_lock (&self->mutex);

  /* The model goes first, so that no other process claims what is left. */
  g_autofree char *model_path = g_build_filename (self->folder, MODEL_NAME, NULL);
  g_unlink (model_path);

  g_autoptr (GDir) dir = g_dir_open (self->folder, 0, NULL);
  const char *name = NULL;
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *path = g_build_filename (self->folder, name, NULL);
      g_unlink (path);
    }
  g_rmdir (self->folder);
  release_lock (self);
  g_mutex_unlock (&self->mutex);
}
