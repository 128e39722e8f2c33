#include "config.h"

#include "app/result/view/controller-table.h"

#include <glib/gi18n.h>

#include "analysis/control/table.h"
#include "app/document/job.h"
#include "app/document/signals.h"
#include "app/result/widgets/busy.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "diagram/scene/text.h"

#define MAX_CELL_CHARACTERS 600
#define SECONDS_FOR_THE_TABLE 30.0

struct _TuttiControllerTable
{
  GtkBox parent_instance;

  GtkEditable *search;
  GtkColumnView *columns;
  GtkLabel *caption;
  TuttiBusy *busy;

  TuttiContext *context;
  GtkStringList *rows; /* each with its cells on a line of their own */
  GtkFilterListModel *found;
  GStrv words; /* of the search, folded */
  gboolean current;
  TuttiJob job;
};

G_DEFINE_FINAL_TYPE (TuttiControllerTable, tutti_controller_table, GTK_TYPE_BOX)

static gpointer
list_rows (gpointer input, TuttiBudget *budget, GError **error)
{
  g_autoptr (GPtrArray) rows =
      tutti_tabulate_controller (((TuttiInquiry *) input)->solution, budget, error);
  if (rows == NULL)
    return NULL;

  GStrv lines = g_new0 (char *, rows->len + 1);
  for (guint i = 0; i < rows->len; i++)
    {
      for (GStrv cell = rows->pdata[i]; *cell != NULL; cell++)
        {
          g_autofree char *raw = *cell;
          *cell = tutti_text_dup_tidy (raw, G_MAXUINT);
        }
      lines[i] = g_strjoinv ("\n", rows->pdata[i]);
    }
  return lines;
}

static void
count_rows (TuttiControllerTable *self)
{
  guint n = g_list_model_get_n_items (G_LIST_MODEL (self->rows));
  guint n_found = g_list_model_get_n_items (G_LIST_MODEL (self->found));
  g_autofree char *text =
      n_found == n ? g_strdup_printf (
          ngettext ("%u row. Follow any that fits.", "%u rows. Follow any that fits.", n), n)
                   : g_strdup_printf (ngettext ("%u of %u row", "%u of %u rows", n), n_found, n);

  gtk_label_set_text (self->caption, n > 0 ? text : _ ("No request can be served."));
}

/* @lines: (nullable) */
static void
replace_rows (TuttiControllerTable *self, GStrv lines)
{
  gtk_string_list_splice (self->rows, 0, g_list_model_get_n_items (G_LIST_MODEL (self->rows)),
                          (const char *const *) lines);
}

static void
listed (gpointer owner, gpointer result, const GError *error)
{
  TuttiControllerTable *self = owner;
  g_auto (GStrv) lines = result;

  self->current = TRUE;
  tutti_busy_set (self->busy, FALSE);
  replace_rows (self, lines);
  if (lines != NULL)
    count_rows (self);
  else
    gtk_label_set_text (self->caption, error->message);
}

static const TuttiJobKind list = { list_rows, listed, tutti_inquiry_free,
                                   (GDestroyNotify) g_strfreev, SECONDS_FOR_THE_TABLE };

static void
update (TuttiControllerTable *self)
{
  const TuttiSolution *solution = tutti_context_get_solution (self->context);
  gboolean wanted = solution != NULL && gtk_widget_get_mapped (GTK_WIDGET (self));

  if (self->current)
    return;
  tutti_job_cancel (&self->job);
  tutti_busy_set (self->busy, wanted);
  if (wanted)
    tutti_job_start (&self->job, &list, tutti_inquiry_copy ((TuttiInquiry){ .solution = solution }),
                     self);
}

static void
context_changed (TuttiControllerTable *self)
{
  self->current = FALSE;
  if (self->context->stage != TUTTI_STAGE_EDITED)
    {
      replace_rows (self, NULL);
      gtk_label_set_text (self->caption, "");
    }
  update (self);
}

static gboolean
has_every_word (gpointer item, gpointer data)
{
  TuttiControllerTable *self = data;

  if (self->words == NULL)
    return TRUE;

  g_autofree char *text = g_utf8_casefold (gtk_string_object_get_string (item), -1);
  for (GStrv word = self->words; *word != NULL; word++)
    if (strstr (text, *word) == NULL)
      return FALSE;
  return TRUE;
}

static void
search_changed (TuttiControllerTable *self)
{
  g_autofree char *text = g_utf8_casefold (gtk_editable_get_text (self->search), -1);

  g_strfreev (self->words);
  self->words = g_strsplit (text, " ", -1);
  gtk_filter_changed (gtk_filter_list_model_get_filter (self->found), GTK_FILTER_CHANGE_DIFFERENT);
  if (g_list_model_get_n_items (G_LIST_MODEL (self->rows)) > 0)
    count_rows (self);
}

static void
set_up_cell (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  gtk_widget_add_css_class (label, "caption");
  gtk_list_item_set_child (item, label);
}

static void
bind_cell (GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  g_auto (GStrv) cells =
      g_strsplit (gtk_string_object_get_string (gtk_list_item_get_item (item)), "\n", -1);
  g_autofree char *text =
      tutti_text_dup_tidy (cells[GPOINTER_TO_UINT (column)], MAX_CELL_CHARACTERS);

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), text);
}

static void
add_column (TuttiControllerTable *self, TuttiControlColumn index)
{
  static const int least_widths[TUTTI_N_CONTROL_COLUMNS] = { 52, 60, 94, 68, 70 };
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_cell), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cell), GUINT_TO_POINTER (index));

  g_autoptr (GtkColumnViewColumn) column =
      gtk_column_view_column_new (tutti_control_column_get_title (index), factory);
  gtk_column_view_column_set_fixed_width (column, least_widths[index]);
  gtk_column_view_column_set_expand (column, TRUE);
  gtk_column_view_column_set_resizable (column, TRUE);
  gtk_column_view_append_column (self->columns, column);
}

static void
tutti_controller_table_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tutti_controller_table_parent_class)->map (widget);
  update (TUTTI_CONTROLLER_TABLE (widget));
}

static void
tutti_controller_table_dispose (GObject *object)
{
  TuttiControllerTable *self = TUTTI_CONTROLLER_TABLE (object);

  tutti_job_cancel (&self->job);
  g_clear_object (&self->context);
  g_clear_pointer (&self->words, g_strfreev);
  G_OBJECT_CLASS (tutti_controller_table_parent_class)->dispose (object);
}

static void
tutti_controller_table_class_init (TuttiControllerTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_controller_table_dispose;
  widget_class->map = tutti_controller_table_map;

  g_type_ensure (TUTTI_TYPE_BUSY);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/controller-table.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiControllerTable, search);
  gtk_widget_class_bind_template_child (widget_class, TuttiControllerTable, columns);
  gtk_widget_class_bind_template_child (widget_class, TuttiControllerTable, caption);
  gtk_widget_class_bind_template_child (widget_class, TuttiControllerTable, busy);
  gtk_widget_class_bind_template_callback (widget_class, search_changed);
}

static void
tutti_controller_table_init (TuttiControllerTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = gtk_string_list_new (NULL);
  self->found = gtk_filter_list_model_new (
      G_LIST_MODEL (self->rows), GTK_FILTER (gtk_custom_filter_new (has_every_word, self, NULL)));

  g_autoptr (GtkSelectionModel) selection =
      GTK_SELECTION_MODEL (gtk_no_selection_new (G_LIST_MODEL (self->found)));
  gtk_column_view_set_model (self->columns, selection);
  for (TuttiControlColumn column = 0; column < TUTTI_N_CONTROL_COLUMNS; column++)
    add_column (self, column);
  tutti_label_tip_when_cut (self->caption);
}

void
tutti_controller_table_bind (TuttiControllerTable *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
}
