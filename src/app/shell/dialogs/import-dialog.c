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
  GtkBox *readings;
  GtkCheckButton *keep_events;
  GtkCheckButton *completions;

  GStrv paths;
  TuttiImportContext *context;
  GPtrArray *machines;
  guint *roles; /* for each machine */
  guint n_rows;
  gboolean has_environment;
};

G_DEFINE_FINAL_TYPE (TuttiImportDialog, tutti_import_dialog, ADW_TYPE_WINDOW)

static guint chosen_signal;
static guint reread_signal;

static const struct
{
  TuttiReadings reading;
  TuttiReadings excluded;
  const char *label;
} other_readings[] = {
  { TUTTI_READ_WHOLE_LABELS, TUTTI_READ_SPLIT_LABELS, N_ ("Read each label as _one action") },
  { TUTTI_READ_SPLIT_LABELS, TUTTI_READ_WHOLE_LABELS,
    N_ ("_Split labels at every line break, bar and comma") },
  { TUTTI_READ_ONE_MACHINE, 0, N_ ("_Join the tables of a file into one machine") },
};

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

static void
on_reading_toggled (GtkCheckButton *button, TuttiImportDialog *self)
{
  guint index = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), "reading"));

  self->context->readings ^= other_readings[index].reading;
  self->context->readings &= ~other_readings[index].excluded;
  g_signal_emit (self, reread_signal, 0);
  gtk_window_close (GTK_WINDOW (self));
}

static void
offer_choices (TuttiImportDialog *self)
{
  const TuttiImportContext *context = self->context;

  for (guint i = 0; i < G_N_ELEMENTS (other_readings); i++)
    if ((context->readings | context->alternatives) & other_readings[i].reading)
      {
        GtkWidget *button = gtk_check_button_new_with_mnemonic (_ (other_readings[i].label));
        gtk_check_button_set_active (GTK_CHECK_BUTTON (button),
                                     (context->readings & other_readings[i].reading) != 0);
        g_object_set_data (G_OBJECT (button), "reading", GUINT_TO_POINTER (i));
        g_signal_connect (button, "toggled", G_CALLBACK (on_reading_toggled), self);
        gtk_box_append (self->readings, button);
      }
  gtk_widget_set_visible (GTK_WIDGET (self->readings),
                          (context->readings | context->alternatives) != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->keep_events), tutti_import_has_events (context));
  gtk_widget_set_visible (GTK_WIDGET (self->completions),
                          g_hash_table_size (context->uncontrollable) > 0);
}

TuttiReadings
tutti_import_dialog_get_readings (TuttiImportDialog *self)
{
  return self->context->readings;
}

const char *const *
tutti_import_dialog_get_paths (TuttiImportDialog *self)
{
  return (const char *const *) self->paths;
}

void
tutti_import_dialog_settle_events (TuttiImportDialog *self, TuttiModel *merged, GPtrArray *notices)
{
  TuttiActionKind kind = gtk_check_button_get_active (self->completions) ? TUTTI_ACTION_COMPLETION
                                                                         : TUTTI_ACTION_EVENT;

  if (gtk_check_button_get_active (self->keep_events))
    tutti_import_keep_events (self->context, merged, kind, notices);
  else
    tutti_import_warn_of_events (self->context, merged, notices);
}

GtkWindow *
tutti_import_dialog_new (GtkWindow *parent, const TuttiModel *model, const char *const *paths,
                         GPtrArray *machines, TuttiImportContext *context, const GPtrArray *notices)
{
  TuttiImportDialog *self = g_object_new (TUTTI_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *warnings = tutti_describe_notices (notices);
  g_autofree char *title = g_strdup_printf (
      ngettext ("Import %u Automaton", "Import %u Automata", machines->len), machines->len);

  self->paths = g_strdupv ((GStrv) paths);
  self->context = context;
  self->machines = g_ptr_array_ref (machines);
  self->has_environment = model->environment != NULL;
  self->roles = g_new (guint, machines->len);
  for (guint i = 0; i < machines->len; i++)
    self->roles[i] = ((const TuttiMachine *) g_ptr_array_index (machines, i))->role;

  gtk_window_set_title (GTK_WINDOW (self), title);
  tutti_label_set_plain (self->warnings, warnings);
  gtk_widget_set_visible (self->warnings_box, notices->len > 0);
  add_rows (self);
  offer_choices (self);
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
  g_strfreev (self->paths);
  tutti_import_context_free (self->context);
  G_OBJECT_CLASS (tutti_import_dialog_parent_class)->finalize (object);
}

static void
tutti_import_dialog_class_init (TuttiImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tutti_import_dialog_finalize;
  chosen_signal = tutti_signal_new (klass, "chosen", G_TYPE_POINTER);
  reread_signal = tutti_signal_new (klass, "reread", G_TYPE_NONE);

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
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, readings);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, keep_events);
  gtk_widget_class_bind_template_child (widget_class, TuttiImportDialog, completions);
  gtk_widget_class_bind_template_callback (widget_class, add_rows);
  gtk_widget_class_bind_template_callback (widget_class, on_import_clicked);
}

static void
tutti_import_dialog_init (TuttiImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
