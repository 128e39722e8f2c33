#include "config.h"

#include "app/shell/dialogs/export-dialog.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/shell/settings.h"
#include "app/ui.h"
#include "model/solvable.h"

/* In pixels; twice what is shown, for dense screens. */
#define PREVIEW_WIDTH 960
#define PREVIEW_HEIGHT 460

/* Drawing more than this for a stamp would take long and show nothing. */
#define MAX_PREVIEW_STATES 300

struct _TuttiExportDialog
{
  AdwWindow parent_instance;

  AdwComboRow *view_row;
  AdwComboRow *format_row;
  GtkStack *preview;
  GtkPicture *picture;
  GtkLabel *note;
  GtkWidget *choices;
  GtkWidget *export_button;

  TuttiExport export; /* owns its model and its solution */
  char *stem;
  char *beside;
  char *obstacle; /* nullable: why there can be no answer */
  char *path;     /* nullable: being written */
  TuttiExportFormat formats[TUTTI_N_EXPORT_FORMATS];
  gboolean filling;
  GCancellable *cancellable; /* of the preview, or of the export */
};

G_DEFINE_FINAL_TYPE (TuttiExportDialog, tutti_export_dialog, ADW_TYPE_WINDOW)

static guint exported_signal;

static const char *const view_hints[TUTTI_N_VIEWS] = {
  [TUTTI_VIEW_MODEL] = N_ ("All machines, as drawn"),
  [TUTTI_VIEW_TARGET] = N_ ("With what is lost or limited"),
  [TUTTI_VIEW_APPROXIMATION] = N_ ("What can be guaranteed"),
  [TUTTI_VIEW_CONTROLLER] = N_ ("Which device serves each request"),
  [TUTTI_VIEW_REPORT] = N_ ("Findings, advice and all diagrams"),
};

static GCancellable *
restart_work (TuttiExportDialog *self)
{
  g_cancellable_cancel (self->cancellable);
  g_object_unref (self->cancellable);
  self->cancellable = g_cancellable_new ();
  gtk_stack_set_visible_child_name (self->preview, "busy");
  return self->cancellable;
}

static void
show_note (TuttiExportDialog *self, const char *text)
{
  g_cancellable_cancel (self->cancellable);
  gtk_label_set_text (self->note, text);
  gtk_stack_set_visible_child_name (self->preview, "note");
}

/* The preview. Each callback holds a reference on the dialog. */

static void
on_preview_scaled (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TuttiExportDialog) self = data;
  g_autoptr (GdkPixbuf) pixbuf = gdk_pixbuf_new_from_stream_finish (result, NULL);
  if (pixbuf == NULL)
    return;

  g_autoptr (GdkTexture) texture = gdk_texture_new_for_pixbuf (pixbuf);
  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
  gtk_stack_set_visible_child_name (self->preview, "picture");
}

static void
on_preview_drawn (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TuttiExportDialog) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) png = tutti_export_finish (result, &error);

  if (png == NULL)
    {
      if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        show_note (self, error->message);
      return;
    }

  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (png);
  gdk_pixbuf_new_from_stream_at_scale_async (stream, PREVIEW_WIDTH, PREVIEW_HEIGHT, TRUE,
                                             self->cancellable, on_preview_scaled,
                                             g_object_ref (self));
}

static gsize
count_states (const TuttiExport *export)
{
  gsize n_states = 0;

  if (export->view != TUTTI_VIEW_MODEL && export->solution != NULL)
    return tutti_approximation_is_listed (export->solution->approximation)
                   || export->view == TUTTI_VIEW_CONTROLLER
               ? tutti_approximation_get_n_states (export->solution->approximation)
               : tutti_problem_get_target (export->solution->problem)->states->len;
  for (guint i = 0; i < tutti_model_get_n_machines (export->model); i++)
    n_states += tutti_model_get_machine (export->model, i)->states->len;
  return n_states;
}

static void
update_preview (TuttiExportDialog *self)
{
  TuttiExport picture = self->export;

  picture.format = TUTTI_EXPORT_PNG;
  if (picture.view == TUTTI_VIEW_REPORT)
    picture.view = TUTTI_VIEW_TARGET;

  if (self->obstacle != NULL && tutti_export_needs_solution (picture.view, picture.format))
    show_note (self, self->obstacle);
  else if (count_states (&picture) > MAX_PREVIEW_STATES)
    show_note (self, _ ("Too large for a preview"));
  else
    tutti_export_async (&picture, NULL, restart_work (self), on_preview_drawn, g_object_ref (self));
}

/* Choosing */

static void
on_format_chosen (TuttiExportDialog *self)
{
  guint position = adw_combo_row_get_selected (self->format_row);

  if (self->filling || position >= TUTTI_N_EXPORT_FORMATS)
    return;

  self->export.format = self->formats[position];
  gtk_widget_set_sensitive (self->export_button, self->obstacle == NULL
                                                     || !tutti_export_needs_solution (
                                                         self->export.view, self->export.format));
}

static void
on_view_chosen (TuttiExportDialog *self)
{
  if (self->filling)
    return;

  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  guint n_formats = 0;
  guint selected = 0;

  self->export.view = (TuttiView) adw_combo_row_get_selected (self->view_row);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self->view_row), _ (view_hints[self->export.view]));
  for (TuttiExportFormat format = 0; format < TUTTI_N_EXPORT_FORMATS; format++)
    if (tutti_export_supports (self->export.view, format))
      {
        if (format == self->export.format)
          selected = n_formats;
        self->formats[n_formats++] = format;
        gtk_string_list_append (titles, tutti_export_format_get_title (format));
      }

  self->filling = TRUE;
  adw_combo_row_set_model (self->format_row, G_LIST_MODEL (titles));
  adw_combo_row_set_selected (self->format_row, selected);
  self->filling = FALSE;
  on_format_chosen (self);
  update_preview (self);
}

/* Writing */

static void
set_writing (TuttiExportDialog *self, const char *path)
{
  g_free (self->path);
  self->path = g_strdup (path);
  gtk_widget_set_sensitive (self->choices, path == NULL);
  gtk_widget_set_sensitive (self->export_button, path == NULL);
}

static void
on_written (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (TuttiExportDialog) self = data;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = tutti_export_finish (result, &error);

  if (g_cancellable_is_cancelled (self->cancellable))
    return;
  if (bytes == NULL)
    {
      set_writing (self, NULL);
      update_preview (self);
      tutti_show_message (GTK_WINDOW (self), _ ("Could Not Export"), error->message);
      return;
    }

  g_settings_set_string (tutti_settings_get (), "export-view",
                         tutti_view_to_string (self->export.view));
  g_settings_set_string (tutti_settings_get (), "export-format",
                         tutti_export_format_get_suffix (self->export.format));
  g_signal_emit (self, exported_signal, 0, self->path);
  gtk_window_close (GTK_WINDOW (self));
}

/* A suffix that the person typed is the later wish, so it wins over the chosen format. */
static void
on_file_chosen (GtkWindow *dialog, const char *const *paths)
{
  TuttiExportDialog *self = TUTTI_EXPORT_DIALOG (dialog);
  TuttiExport export = self->export;

  if (paths[0] == NULL)
    return;
  if (!tutti_export_format_from_path (paths[0], &export.format))
    export.format = self->export.format;

  set_writing (self, paths[0]);
  export.file_name = self->path;
  tutti_export_async (&export, self->path, restart_work (self), on_written, g_object_ref (self));
}

static gboolean
names_a_format (const char *path)
{
  TuttiExportFormat format;

  return tutti_export_format_from_path (path, &format);
}

static void
choose_file (TuttiExportDialog *self)
{
  const char *suffix = tutti_export_format_get_suffix (self->export.format);
  g_autofree char *name =
      g_strdup_printf ("%s-%s.%s", self->stem, tutti_view_to_string (self->export.view), suffix);
  GtkFileChooser *chooser =
      tutti_choose_files (GTK_WINDOW (self), GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export to File"),
                          _ ("_Export"), on_file_chosen);

  tutti_chooser_add_filter (chooser, tutti_export_format_get_title (self->export.format),
                            (const char *[]){ suffix, NULL });
  tutti_chooser_start_beside (chooser, self->beside);
  gtk_file_chooser_set_current_name (chooser, name);
  tutti_chooser_set_suffix (chooser, strrchr (name, '.'), names_a_format);
}

/* The object */

static char *
find_obstacle (const TuttiExport *subject)
{
  g_autoptr (GPtrArray) blockers = tutti_notices_new ();

  tutti_model_find_blockers (subject->model, subject->target, blockers);
  return blockers->len > 0 ? g_strdup (((TuttiNotice *) g_ptr_array_index (blockers, 0))->message)
                           : NULL;
}

static void
offer_last_choice (TuttiExportDialog *self)
{
  g_autofree char *word = g_settings_get_string (tutti_settings_get (), "export-view");
  g_autofree char *suffix = g_settings_get_string (tutti_settings_get (), "export-format");
  g_autofree char *name = g_strconcat ("last.", suffix, NULL);
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);
  TuttiView view = TUTTI_VIEW_MODEL;

  if (self->obstacle != NULL || !tutti_view_from_string (word, &view))
    view = TUTTI_VIEW_MODEL;
  if (!tutti_export_format_from_path (name, &self->export.format))
    self->export.format = TUTTI_EXPORT_SVG;
  for (TuttiView each = 0; each < TUTTI_N_VIEWS; each++)
    gtk_string_list_append (titles, tutti_view_get_title (each));

  self->filling = TRUE;
  adw_combo_row_set_model (self->view_row, G_LIST_MODEL (titles));
  adw_combo_row_set_selected (self->view_row, view);
  self->filling = FALSE;
  on_view_chosen (self);
}

GtkWindow *
tutti_export_dialog_new (GtkWindow *parent, const TuttiExport *subject, const char *stem,
                         const char *beside)
{
  TuttiExportDialog *self = g_object_new (TUTTI_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

  self->export.model = tutti_model_ref (subject->model);
  self->export.target = subject->target;
  self->export.solution = subject->solution != NULL ? tutti_solution_ref (subject->solution) : NULL;
  self->stem = g_strdup (stem);
  self->beside = g_strdup (beside);
  self->obstacle = find_obstacle (subject);
  offer_last_choice (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->view_row));
  return GTK_WINDOW (self);
}

/* Cancelled work may keep the dialog alive for longer than its parent. */
static void
tutti_export_dialog_unrealize (GtkWidget *widget)
{
  g_cancellable_cancel (TUTTI_EXPORT_DIALOG (widget)->cancellable);
  GTK_WIDGET_CLASS (tutti_export_dialog_parent_class)->unrealize (widget);
  gtk_window_set_transient_for (GTK_WINDOW (widget), NULL);
}

static void
tutti_export_dialog_dispose (GObject *object)
{
  TUTTI_EXPORT_DIALOG (object)->filling = TRUE;
  G_OBJECT_CLASS (tutti_export_dialog_parent_class)->dispose (object);
}

static void
tutti_export_dialog_finalize (GObject *object)
{
  TuttiExportDialog *self = TUTTI_EXPORT_DIALOG (object);

  tutti_model_unref ((TuttiModel *) self->export.model);
  if (self->export.solution != NULL)
    tutti_solution_unref ((TuttiSolution *) self->export.solution);
  g_object_unref (self->cancellable);
  g_free (self->stem);
  g_free (self->beside);
  g_free (self->obstacle);
  g_free (self->path);
  G_OBJECT_CLASS (tutti_export_dialog_parent_class)->finalize (object);
}

static void
tutti_export_dialog_class_init (TuttiExportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_export_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = tutti_export_dialog_finalize;
  widget_class->unrealize = tutti_export_dialog_unrealize;
  exported_signal = tutti_signal_new (klass, "exported", G_TYPE_STRING);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/export-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, view_row);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, format_row);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, picture);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, note);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, choices);
  gtk_widget_class_bind_template_child (widget_class, TuttiExportDialog, export_button);
  gtk_widget_class_bind_template_callback (widget_class, on_view_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_format_chosen);
  gtk_widget_class_bind_template_callback (widget_class, choose_file);
}

static void
tutti_export_dialog_init (TuttiExportDialog *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
