#include "app/shell/files/contents.h"

#include "formats/file.h"
#include "formats/model-json.h"

char *
tutti_contents_digest (const void *data, gsize length)
{
  return g_compute_checksum_for_data (G_CHECKSUM_SHA256, data, length);
}

TuttiContents *
tutti_contents_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = tutti_file_read (path, error);
  if (bytes == NULL)
    return NULL;

  gsize length = 0;
  const char *data = g_bytes_get_data (bytes, &length);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (TuttiContents) contents = g_new0 (TuttiContents, 1);
  contents->notices = tutti_notices_new ();
  contents->model = tutti_model_from_json (length > 0 ? data : "", (gssize) length, name,
                                           contents->notices, error);
  if (contents->model == NULL)
    return NULL;

  contents->path = g_strdup (path);
  contents->digest = tutti_contents_digest (data, length);
  return g_steal_pointer (&contents);
}

static void
load_in_thread (GTask *task, gpointer source, gpointer path, GCancellable *cancellable)
{
  GError *error = NULL;
  TuttiContents *contents = tutti_contents_load (path, &error);

  if (contents != NULL)
    g_task_return_pointer (task, contents, (GDestroyNotify) tutti_contents_free);
  else
    g_task_return_error (task, error);
}

void
tutti_contents_load_async (gpointer source, const char *path, GAsyncReadyCallback callback,
                           gpointer data)
{
  g_autoptr (GTask) task = g_task_new (source, NULL, callback, data);

  g_task_set_task_data (task, g_strdup (path), g_free);
  g_task_run_in_thread (task, load_in_thread);
}

TuttiContents *
tutti_contents_load_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

void
tutti_contents_free (TuttiContents *contents)
{
  g_clear_pointer (&contents->model, tutti_model_unref);
  g_clear_pointer (&contents->notices, g_ptr_array_unref);
  g_free (contents->path);
  g_free (contents->digest);
  g_free (contents);
}
