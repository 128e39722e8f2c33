#include "config.h"

#include "app/result/run/save-trace.h"

#include <glib/gi18n.h>

#include "app/shell/dialogs/dialogs.h"
#include "formats/answers/answers.h"
#include "formats/file.h"

/* Where the window keeps the request while the chooser is open. */
#define PENDING "tutti-trace-to-save"

typedef struct
{
  GWeakRef context;
  TuttiTrace *trace;
  char *path;
} Request;

static void
request_free (gpointer data)
{
  Request *request = data;

  g_weak_ref_clear (&request->context);
  tutti_trace_unref (request->trace);
  g_free (request->path);
  g_free (request);
}

static void
write_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  g_autofree char *text = tutti_trace_to_json_lines (request->trace);
  GError *error = NULL;

  if (tutti_file_write (request->path, text, -1, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
written (GObject *source, GAsyncResult *result, gpointer data)
{
  Request *request = g_task_get_task_data (G_TASK (result));
  g_autoptr (TuttiContext) context = g_weak_ref_get (&request->context);
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_filename_display_basename (request->path);
  g_autofree char *text = g_task_propagate_boolean (G_TASK (result), &error)
                              ? g_strdup_printf (_ ("Saved the trace as “%s”"), name)
                              : g_strdup (error->message);

  if (context != NULL)
    tutti_context_tell (context, text);
}

static void
file_chosen (GtkWindow *window, const char *const *paths)
{
  Request *request = g_object_steal_data (G_OBJECT (window), PENDING);

  if (paths[0] == NULL)
    {
      request_free (request);
      return;
    }

  request->path = g_strdup (paths[0]);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, written, NULL);
  g_task_set_task_data (task, request, request_free);
  g_task_run_in_thread (task, write_in_thread);
}

void
tutti_save_trace (GtkWidget *widget, TuttiContext *context, const TuttiTrace *trace)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));
  Request *request = g_new0 (Request, 1);
  GtkFileChooser *chooser = tutti_choose_files (window, GTK_FILE_CHOOSER_ACTION_SAVE,
                                                _ ("Save Trace"), _ ("_Save"), file_chosen);

  /* Translators: the proposed name of a file. Keep the suffix. */
  gtk_file_chooser_set_current_name (chooser, _ ("trace.jsonl"));
  tutti_chooser_set_suffix (chooser, ".jsonl", NULL);
  g_weak_ref_init (&request->context, context);
  request->trace = tutti_trace_ref (trace);
  g_object_set_data_full (G_OBJECT (window), PENDING, request, request_free);
}
