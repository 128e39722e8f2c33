#include "config.h"

#include "app/shell/dialogs/import-dialog.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/dialogs/dialogs.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

/* One more choice, after the three roles. */
#define LEFT_OUT (TUTTI_ROLE_ENVIRONMENT + 1)

/* Rows are made this many at a time, so that a file of thousands opens at once. */
#define ROWS_AT_ONCE 25

struct _TuttiImportDialog
{
  AdwWindow parent_instance;

  GtkListBox *list;
  GtkWidget *more_button;
  GtkWidget *import_button;
  GtkLabel *conflict;
  GtkLabel *warnings;
  GtkWidget *warnings_box;
  GListModel *role_titles;

  GPtrArray *machines;
  guint *roles; /* for each machine */
  guint n_rows;
  gboolean has_environment;
};

G_DEFINE_FINAL_TYPE (TuttiImportDialog, tutti_import_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;

static void
check_choices (TuttiImportDialog *self)
{
  guint counts[LEFT_OUT + 1] = { 0 };
  const char *conflict = "";

  for (guint i = 0; i < self->machines->len; i++)
    counts[self->roles[i]]++;
  if (counts[TUTTI_ROLE_ENVIRONMENT] > 1)
    conflict = _ ("Only one of them can be the environment.");
  else if (counts[TUTTI_ROLE_ENVIRONMENT] == 1 && self->has_environment)
    conflict = _ ("The model’s present environment will be replaced.");

  tutti_label_show (self->conflict, conflict);
  gtk_widget_set_sensitive (self->import_button, counts[TUTTI_ROLE_ENVIRONMENT] <= 1
                                                     && counts[LEFT_OUT] < self->machines->len);
}

static void
on_role_chosen (AdwComboRow *row, GParamSpec *property, TuttiImportDialog *self)
{
  int index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row));

  if (index < 0 || adw_combo_row_get_selected (row) > LEFT_OUT)
    return;
  self->roles[index] = adw_combo_row_get_selected (row);
  check_choices (self);
}

static char *
describe_size (const TuttiMachine *machine)
{
  guint n_states = machine->states->len;
  guint n_transitions = machine->transitions->len;
  g_autofree char *states =
      g_strdup_printf (ngettext ("%u state", "%u states", n_states), n_states);
  g_autofree char *transitions =
      g_strdup_printf (ngettext ("%u transition", "%u transitions", n_transitions), n_transitions);

  return g_strjoin (" · ", states, transitions, NULL);
}

static void
add_rows (TuttiImportDialog *self)
{
  guint end = MIN (self->n_rows + ROWS_AT_ONCE, self->machines->len);

  for (; self->n_rows < end; self->n_rows++)
    {
      const TuttiMachine *machine = g_ptr_array_index (self->machines, self->n_rows);
      g_autofree char *size = describe_size (machine);
      GtkWidget *row =
          g_object_new (ADW_TYPE_COMBO_ROW, "subtitle", size, "model", self->role_titles, NULL);

      tutti_set_row_name (ADW_ACTION_ROW (row), machine->name);
      adw_combo_row_set_selected (ADW_COMBO_ROW (row), self->roles[self->n_rows]);
      g_signal_connect (row, "notify::selected", G_CALLBACK (on_role_chosen), self);
      gtk_list_box_append (self->list, row);
    }
  gtk_widget_set_visible (self->more_button, self->n_rows < self->machines->len);
}

static void
on_import_clicked (TuttiImportDialog *self)
{
  g_autoptr (GArray) choices = g_array_new (FALSE, FALSE, sizeof (TuttiImportChoice));

  for (guint i = 0; i < self->machines->len; i++)
    if (self->roles[i] != LEFT_OUT)
      {
        TuttiImportChoice choice = { g_ptr_array_index (self->machines, i), self->roles[i] };
        g_array_append_val (choices, choice);
      }
  g_signal_emit (self, chosen_signal, 0, choices);
  gtk_window_close (GTK_WINDOW (self));
}

GtkWindow *
tutti_import_dialog_new (GtkWindow *parent, const TuttiModel *model, GPtrArray *machines,
                         const GPtrArray *notices)
{
  TuttiImportDialog *self = g_object_new (TUTTI_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *warnings = tutti_describe_notices (notices);
  g_autofree char *title = g_strdup_printf (
      ngettext ("Import %u Automaton", "Import %u Automata", machines->len), machines->len);

  self->machines = g_ptr_array_ref (machines);
  self->has_environment = model->environment != NULL;
  self->roles = g_new (guint, machines->len);
  for (guint i = 0; i < machines->len; i++)
    self->roles[i] = ((const TuttiMachine *) g_ptr_array_index (machines, i))->role;

  gtk_window_set_title (GTK_WINDOW (self), title);
  tutti_label_set_plain (self->warnings, warnings);
  gtk_widget_set_visible (self->warnings_box, notices->len > 0);
  add_rows (self);
  check_choices (self);
  gtk_widget_grab_focus (GTK_WIDGET (gtk_list_box_get_row_at_index (self->list, 0)));
  return GTK_WINDOW (self);
}

static void
tutti_import_dialog_finalize (GObject *object)
{
  TuttiImportDialog *self = TUTTI_IMPORT_DIALOG (object);

  g_ptr_array_unref (self->machines);
  g_free (self->roles);
  G_OBJECT_CLASS (tutti_import_dialog_parent_class)->finalize (object);
}

static void
tutti_import_dialog_class_init (TuttiImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_import_dialog_finalize;
  chosen_signal = tutti_signal_new (klass, "chosen", G_TYPE_POINTER);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, list);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, more_button);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, conflict);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, warnings);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, warnings_box);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, role_titles);
  gtk_widget_class_bind_template_callback (widget_class, add_rows);
  gtk_widget_class_bind_template_callback (widget_class, on_import_clicked);
}

static void
tutti_import_dialog_init (TuttiImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
