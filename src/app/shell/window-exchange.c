/* The window and other programs: importing, dropped files, exporting and copying pictures. */

#include "config.h"

#include "app/shell/window-private.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/application.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/shell/dialogs/export-dialog.h"
#include "app/shell/dialogs/import-dialog.h"

/* Importing */

typedef struct
{
  GStrv paths;
  char *text; /* nullable: pasted, in place of files */
  gboolean is_opened;
  TuttiImportContext *context; /* until the dialog takes it */
  GPtrArray *machines;
  GPtrArray *notices;
} Import;

static void
import_free (gpointer data)
{
  Import *import = data;

  g_strfreev (import->paths);
  g_clear_pointer (&import->context, tutti_import_context_free);
  g_free (import->text);
  g_ptr_array_unref (import->machines);
  g_ptr_array_unref (import->notices);
  g_free (import);
}

/* @dialog: (nullable) */
static void
on_roles_chosen (TuttiWindow *self, const GArray *chosen, TuttiImportDialog *dialog)
{
  const TuttiImportChoice *choices = (const TuttiImportChoice *) (gpointer) chosen->data;
  const TuttiModel *model = tutti_document_get_model (self->document);
  g_autoptr (TuttiModel) empty = tutti_model_new ();
  g_autoptr (GPtrArray) notices = tutti_notices_new ();
  g_autoptr (GError) error = NULL;

  /* The two empty frames of a new model would only be in the way. */
  if (self->untouched != NULL && tutti_model_equal (model, self->untouched))
    model = empty;

  g_autoptr (TuttiModel) merged = tutti_import_merge (model, choices, chosen->len, notices, &error);
  if (merged == NULL)
    {
      tutti_show_message (GTK_WINDOW (self), _ ("Could Not Import"), error->message);
      return;
    }

  if (dialog != NULL)
    tutti_import_dialog_settle_events (dialog, merged, notices);

  /* On a board that was empty, all of it comes into view by itself. */
  gboolean joins_others = tutti_model_get_n_machines (model) > 0;
  tutti_document_commit (self->document, merged, _ ("Import"));
  tutti_window_show_editor (self);
  tutti_window_tell_warnings (self, notices);
  if (joins_others && tutti_model_lookup (merged, choices[0].machine->id) != NULL)
    {
      tutti_document_set_current_machine (self->document, choices[0].machine->id);
      tutti_board_reveal (self->board, TUTTI_PLACE_MACHINE (choices[0].machine->id));
    }
}

static void
read_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Import *import = data;

  for (guint i = 0; import->paths[i] != NULL; i++)
    {
      GError *error = NULL;
      GPtrArray *machines =
          import->text != NULL
              ? tutti_import_data (import->text, strlen (import->text), import->paths[i],
                                   import->notices, &error)
              : tutti_import_file (import->paths[i], import->context, import->notices, &error);
      if (machines == NULL)
        {
          g_task_return_error (task, error);
          return;
        }
      g_ptr_array_extend_and_steal (import->machines, machines);
    }
  g_task_return_boolean (task, TRUE);
}

/* Whether one file has given devices and a target, with nothing to warn of. */
static gboolean
is_whole_problem (const Import *import)
{
  guint counts[TUTTI_ROLE_ENVIRONMENT + 1] = { 0 };

  for (guint i = 0; i < import->machines->len; i++)
    counts[((const TuttiMachine *) import->machines->pdata[i])->role]++;
  return import->paths[1] == NULL && import->notices->len == 0 && counts[TUTTI_ROLE_BEHAVIOR] > 0
         && counts[TUTTI_ROLE_TARGET] > 0 && counts[TUTTI_ROLE_ENVIRONMENT] <= 1;
}

/* Like a model, it gets a window of its own. */
static void
open_whole_problem (TuttiWindow *self, const Import *import)
{
  TuttiApplication *application =
      TUTTI_APPLICATION (gtk_window_get_application (GTK_WINDOW (self)));
  g_autoptr (GArray) choices = g_array_new (FALSE, FALSE, sizeof (TuttiImportChoice));

  for (guint i = 0; i < import->machines->len; i++)
    {
      const TuttiMachine *machine = import->machines->pdata[i];
      g_array_append_vals (choices, &(TuttiImportChoice){ machine, machine->role }, 1);
    }
  on_roles_chosen (tutti_window_is_blank (self) ? self
                                                : tutti_application_find_room (application, NULL),
                   choices, NULL);
}

static void begin_import (TuttiWindow *self, const char *const *paths, const char *text,
                          gboolean is_opened, TuttiReadings readings);

static void
on_reread (TuttiWindow *self, TuttiImportDialog *dialog)
{
  begin_import (self, tutti_import_dialog_get_paths (dialog), NULL, FALSE,
                tutti_import_dialog_get_readings (dialog));
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;

  if (!g_task_propagate_boolean (G_TASK (result), &error))
    {
      if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        tutti_show_message (data, _ ("Could Not Import"), error->message);
      return;
    }

  TuttiWindow *self = data;
  Import *import = g_task_get_task_data (G_TASK (result));
  if (import->is_opened && is_whole_problem (import))
    {
      open_whole_problem (self, import);
      return;
    }

  GtkWindow *dialog = tutti_import_dialog_new (
      data, tutti_document_get_model (self->document), (const char *const *) import->paths,
      import->machines, g_steal_pointer (&import->context), import->notices);
  tutti_connect (dialog, "chosen", G_CALLBACK (on_roles_chosen), self);
  tutti_connect (dialog, "reread", G_CALLBACK (on_reread), self);
  gtk_window_present (dialog);
}

/* @text: (nullable) */
static void
begin_import (TuttiWindow *self, const char *const *paths, const char *text, gboolean is_opened,
              TuttiReadings readings)
{
  if (paths[0] == NULL)
    return;

  Import *import = g_new0 (Import, 1);
  import->paths = g_strdupv ((GStrv) paths);
  import->text = g_strdup (text);
  import->is_opened = is_opened;
  import->context = tutti_import_context_new (readings);
  import->machines = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_machine_unref);
  import->notices = tutti_notices_new ();

  g_autoptr (GTask) task = g_task_new (NULL, self->closed, on_read, self);
  g_task_set_task_data (task, import, import_free);
  g_task_run_in_thread (task, read_in_thread);
}

void
tutti_window_open_foreign (TuttiWindow *self, const char *const *paths)
{
  begin_import (self, paths, NULL, TRUE, 0);
}

static void
import_text_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  begin_import (data, (const char *[]){ _ ("Clipboard"), NULL },
                g_variant_get_string (parameter, NULL), FALSE, 0);
}

static void
on_import_chosen (GtkWindow *window, const char *const *paths)
{
  begin_import (TUTTI_WINDOW (window), paths, NULL, FALSE, 0);
}

static void
import_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiWindow *self = data;
  GtkFileChooser *chooser = tutti_choose_files (data, GTK_FILE_CHOOSER_ACTION_OPEN,
                                                _ ("Import Files"), _ ("_Open"), on_import_chosen);

  gtk_file_chooser_set_select_multiple (chooser, TRUE);
  tutti_chooser_add_filter (chooser, _ ("Automata and Tables"), tutti_import_get_suffixes ());
  tutti_chooser_add_filter (chooser, _ ("All Files"), NULL);
  tutti_chooser_start_beside (chooser, tutti_storage_get_path (self->storage));
}

static gboolean
on_dropped (TuttiWindow *self, const GValue *value)
{
  g_autoptr (GPtrArray) files = g_ptr_array_new ();

  for (const GSList *l = g_value_get_boxed (value); l != NULL; l = l->next)
    g_ptr_array_add (files, l->data);
  tutti_application_open_files (TUTTI_APPLICATION (gtk_window_get_application (GTK_WINDOW (self))),
                                (GFile *const *) files->pdata, files->len, self);
  return TRUE;
}

/* Exporting */

static TuttiExport
settle_subject (TuttiWindow *self)
{
  tutti_window_finish_typing (self);
  return (TuttiExport){ .model = tutti_document_get_model (self->document),
                        .target = tutti_document_get_target (self->document),
                        .solution = tutti_solve_scheduler_get_solution (self->scheduler),
                        .source = g_intern_string (tutti_storage_get_path (self->storage)) };
}

static void
on_exported (TuttiWindow *self, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  /* Translators: %s is a file's name */
  g_autofree char *text = g_strdup_printf (_ ("Exported “%s”"), name);

  g_free (self->last_export);
  self->last_export = g_strdup (path);
  tutti_window_toast (self, text);
}

static void
export_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiWindow *self = data;
  TuttiExport subject = settle_subject (self);
  g_autofree char *stem = tutti_window_dup_stem (self);
  GtkWindow *dialog = tutti_export_dialog_new (
      data, &subject, stem,
      self->last_export != NULL ? self->last_export : tutti_storage_get_path (self->storage));

  tutti_connect (dialog, "exported", G_CALLBACK (on_exported), self);
  gtk_window_present (dialog);
}

/* Copying a picture */

static void
on_drawn (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TuttiWindow) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) png = g_task_propagate_pointer (G_TASK (result), &error);

  if (png != NULL)
    {
      g_autoptr (GdkContentProvider) content =
          gdk_content_provider_new_for_bytes ("image/png", png);

      gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self)), content);
      tutti_window_toast (self, _ ("Copied as an image"));
    }
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    tutti_show_message (GTK_WINDOW (self), _ ("Could Not Copy the Image"), error->message);
}

static void
draw_scene_in_thread (GTask *task, gpointer source, gpointer scene, GCancellable *cancellable)
{
  GError *error = NULL;
  GBytes *png = tutti_export_scene (scene, TUTTI_EXPORT_PNG, &error);

  if (png != NULL)
    g_task_return_pointer (task, png, (GDestroyNotify) g_bytes_unref);
  else
    g_task_return_error (task, error);
}

static void
copy_view (TuttiWindow *self, TuttiView view)
{
  TuttiExport export = settle_subject (self);

  export.view = view;
  export.format = TUTTI_EXPORT_PNG;
  tutti_export_async (&export, NULL, self->copying, on_drawn, g_object_ref (self));
}

static void
copy_result (TuttiWindow *self)
{
  const TuttiScene *scene = tutti_result_pane_get_scene (self->result);

  if (scene == NULL)
    {
      /* The pane leaves the losses to the board. */
      if (tutti_context_get_solution (self->context) != NULL)
        copy_view (self, TUTTI_VIEW_TARGET);
      else
        tutti_window_toast (self, _ ("There is no result diagram to copy yet"));
      return;
    }

  g_autoptr (GTask) task = g_task_new (NULL, self->copying, on_drawn, g_object_ref (self));
  g_task_set_task_data (task, tutti_scene_ref (scene), (GDestroyNotify) tutti_scene_unref);
  g_task_run_in_thread (task, draw_scene_in_thread);
}

static void
copy_image_action (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  TuttiWindow *self = data;
  const char *part = g_variant_get_string (parameter, NULL);
  GtkWidget *focused = gtk_widget_get_focus_child (GTK_WIDGET (self->result_paned));

  g_cancellable_cancel (self->copying);
  g_clear_object (&self->copying);
  self->copying = g_cancellable_new ();
  if (g_str_equal (part, "result")
      || (g_str_equal (part, "focused") && focused == GTK_WIDGET (self->result)))
    copy_result (self);
  else
    copy_view (self, TUTTI_VIEW_MODEL);
}

void
tutti_window_init_exchange (TuttiWindow *self)
{
  static const GActionEntry actions[] = {
    { "import", import_action },
    { "import-text", import_text_action, "s" },
    { "export", export_action },
    { "copy-image", copy_image_action, "s" },
  };
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (on_dropped), self);
  gtk_event_controller_set_propagation_phase (GTK_EVENT_CONTROLLER (drop), GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (drop));
}
