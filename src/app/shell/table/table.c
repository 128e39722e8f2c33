#include "config.h"

#include "app/shell/table/table-private.h"

#include <glib/gi18n.h>

#include "app/document/places.h"
#include "app/document/signals.h"
#include "app/shell/list.h"
#include "app/ui.h"
#include "app/widget-helpers.h"
#include "model/edit/edit.h"

G_DEFINE_FINAL_TYPE (TuttiMachineTable, tutti_machine_table, GTK_TYPE_BOX)

static guint
count_rows (TuttiMachineTable *self)
{
  return self->machine != NULL ? self->listing->count (self->machine) : 0;
}

static TuttiMachineTable *
find_table (GtkWidget *widget)
{
  return TUTTI_MACHINE_TABLE (gtk_widget_get_ancestor (widget, TUTTI_TYPE_MACHINE_TABLE));
}

static guint
find_focused_row (TuttiMachineTable *self)
{
  return tutti_list_locate (self->list, gtk_widget_get_focus_child (GTK_WIDGET (self->list)));
}

/* Edits */

gboolean
tutti_machine_table_write_row (TuttiMachineTable *self, guint row, GStrv cells, TuttiRowForm *form)
{
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  g_autoptr (GError) error = NULL;
  guint machine = self->machine->id;
  guint written = self->listing->write (draft, machine, row, (const char *const *) cells, &error);

  if (written == TUTTI_NONE)
    {
      if (form != NULL)
        tutti_row_form_refuse (form, error->message);
      tutti_context_tell (self->context, error->message);
      return FALSE;
    }

  TuttiPlace place = self->listing->get_place (machine, written);
  tutti_document_commit (
      self->document, draft,
      _ (row == TUTTI_NONE ? self->listing->add_label : self->listing->change_label));
  tutti_document_select (self->document, &place, 1);
  tutti_context_reveal (self->context, place);
  return TRUE;
}

/* The next transition starts where this one ended, unless the person types over that. */
static void
add_row (TuttiMachineTable *self)
{
  g_auto (GStrv) cells = tutti_row_form_dup_cells (self->new_row);
  const char *next[TUTTI_MAX_COLUMNS];

  if (self->machine == NULL
      || !tutti_machine_table_write_row (self, TUTTI_NONE, cells, self->new_row))
    return;

  for (guint i = 0; i < TUTTI_MAX_COLUMNS; i++)
    {
      next[i] = "";
      if (self->listing->columns[i].kind == TUTTI_COLUMN_STATE)
        next[0] = cells[i];
    }
  tutti_row_form_set_cells (self->new_row, next);
  tutti_machine_table_start_typing (self);
}

static void
toggle_cell (TuttiMachineTable *self, guint row, guint column)
{
  if (row >= count_rows (self) || (self->columns & (1U << column)) == 0)
    return;

  g_auto (GStrv) cells = self->listing->read (self->machine, row);
  g_autofree char *old = cells[column];
  cells[column] = g_strdup (*old == '\0' ? TUTTI_TICK : "");
  tutti_machine_table_write_row (self, row, cells, NULL);
}

static GArray *
list_selected_places (TuttiMachineTable *self)
{
  g_autoptr (GtkBitset) rows = gtk_selection_model_get_selection (self->selection);
  GArray *places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  GtkBitsetIter iter;
  guint row = 0;

  for (gboolean more = gtk_bitset_iter_init_first (&iter, rows, &row); more;
       more = gtk_bitset_iter_next (&iter, &row))
    tutti_append_place (places, self->listing->get_place (self->machine->id, row));
  return places;
}

static void
delete_rows (TuttiMachineTable *self)
{
  guint focused = find_focused_row (self);
  g_autoptr (GArray) places = list_selected_places (self);
  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);

  tutti_edit_delete (draft, (const TuttiPlace *) (gpointer) places->data, places->len);
  tutti_document_commit (self->document, draft, _ (self->listing->delete_label));
  if (focused == GTK_INVALID_LIST_POSITION || count_rows (self) == 0)
    {
      tutti_machine_table_start_typing (self);
      return;
    }

  focused = MIN (focused, count_rows (self) - 1);
  tutti_list_focus (self->list, focused);
  gtk_selection_model_select_item (self->selection, focused, TRUE);
}

/* Rows */

static guint
find_column (GtkWidget *cell)
{
  guint column = 0;

  for (cell = gtk_widget_get_prev_sibling (cell); cell != NULL;
       cell = gtk_widget_get_prev_sibling (cell))
    column++;
  return column;
}

static void
on_cell_toggled (GtkWidget *check, TuttiMachineTable *self)
{
  if (self->syncing)
    return;

  /* The tick follows the document, which may refuse. */
  self->syncing = TRUE;
  gtk_check_button_set_active (GTK_CHECK_BUTTON (check),
                               !gtk_check_button_get_active (GTK_CHECK_BUTTON (check)));
  self->syncing = FALSE;
  toggle_cell (self, tutti_list_locate (self->list, check), find_column (check));
}

static GtkWidget *
make_text_cell (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "ellipsize",
                       PANGO_ELLIPSIZE_END, NULL);
}

static GtkWidget *
make_row (gpointer data)
{
  TuttiMachineTable *self = data;
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *cells = tutti_cells_new ();

  for (guint i = 0; i < self->listing->n_columns; i++)
    {
      const TuttiColumn *column = &self->listing->columns[i];
      GtkWidget *cell = column->key == NULL
                            ? make_text_cell ("")
                            : g_object_new (GTK_TYPE_CHECK_BUTTON, "can-focus", FALSE, "focusable",
                                            FALSE, "halign", GTK_ALIGN_START, NULL);
      if (column->key != NULL)
        {
          tutti_set_accessible_name (cell, _ (column->title));
          g_signal_connect (cell, "toggled", G_CALLBACK (on_cell_toggled), self);
        }
      gtk_box_append (GTK_BOX (cells), cell);
    }
  gtk_box_append (GTK_BOX (box), cells);
  return box;
}

/* @texts: (nullable): NULL leaves them */
static void
fill_cells (TuttiMachineTable *self, GtkWidget *cells, GStrv texts)
{
  GtkWidget *cell = gtk_widget_get_first_child (cells);
  gboolean was_syncing = self->syncing;

  self->syncing = TRUE;
  for (guint i = 0; cell != NULL; i++, cell = gtk_widget_get_next_sibling (cell))
    {
      gtk_widget_set_visible (cell, (self->columns & (1U << i)) != 0);
      if (texts != NULL && GTK_IS_CHECK_BUTTON (cell))
        gtk_check_button_set_active (GTK_CHECK_BUTTON (cell), *texts[i] != '\0');
      else if (texts != NULL && !g_str_equal (gtk_label_get_text (GTK_LABEL (cell)), texts[i]))
        tutti_label_set_plain (GTK_LABEL (cell), texts[i]);
    }
  self->syncing = was_syncing;
}

static void
fill_row (GtkListItem *item, guint position, gpointer data)
{
  TuttiMachineTable *self = data;
  GtkWidget *box = gtk_list_item_get_child (item);
  g_auto (GStrv) texts = self->listing->read (self->machine, position);
  g_autofree char *spoken = self->listing->describe (self->machine, position);

  fill_cells (self, gtk_widget_get_first_child (box), texts);
  tutti_set_accessible_name (gtk_widget_get_parent (box), spoken);
}

static const TuttiListRows rows = { make_row, fill_row };

static void
start_editing (TuttiMachineTable *self, guint row)
{
  if (row != self->edited_row)
    tutti_machine_table_edit_cell (self, row, 0);
}

/* The list would activate the row too, but then take the focus out of the editor. */
static void
on_pressed (TuttiMachineTable *self, int n_presses, double x, double y, GtkGesture *gesture)
{
  GtkWidget *cell = gtk_widget_pick (GTK_WIDGET (self->list), x, y, GTK_PICK_DEFAULT);
  guint row = tutti_list_locate (self->list, cell);

  if (n_presses != 2 || row >= count_rows (self) || row == self->edited_row
      || gtk_widget_get_ancestor (cell, GTK_TYPE_CHECK_BUTTON) != NULL)
    return;

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  tutti_machine_table_edit_cell (self, row, GTK_IS_LABEL (cell) ? find_column (cell) : 0);
}

/* These three are keys on a row, and do nothing while that is being changed. */

static gboolean
on_delete_key (GtkWidget *list, GVariant *arguments, gpointer data)
{
  if (find_table (list)->edited_row != TUTTI_NONE)
    return FALSE;
  delete_rows (find_table (list));
  return TRUE;
}

static gboolean
on_edit_key (GtkWidget *list, GVariant *arguments, gpointer data)
{
  if (find_table (list)->edited_row != TUTTI_NONE)
    return FALSE;
  start_editing (find_table (list), find_focused_row (find_table (list)));
  return TRUE;
}

static gboolean
on_toggle_key (GtkWidget *list, GVariant *arguments, gpointer column)
{
  if (find_table (list)->edited_row != TUTTI_NONE)
    return FALSE;
  toggle_cell (find_table (list), find_focused_row (find_table (list)), GPOINTER_TO_UINT (column));
  return TRUE;
}

/* In step with the document */

static void
on_rows_selected (TuttiMachineTable *self)
{
  g_autoptr (GArray) places = list_selected_places (self);

  if (self->syncing)
    return;

  if (self->edited_row != TUTTI_NONE)
    tutti_machine_table_finish_editing (self);
  tutti_document_select (self->document, (const TuttiPlace *) (gpointer) places->data, places->len);
  if (places->len == 1)
    tutti_context_reveal (self->context, g_array_index (places, TuttiPlace, 0));
}

static void
show_selection (TuttiMachineTable *self)
{
  g_autoptr (GtkBitset) selected = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, count_rows (self));
  g_autoptr (GtkBitset) before = gtk_selection_model_get_selection (self->selection);
  guint n_places = 0;
  const TuttiPlace *places = tutti_document_get_selection (self->document, &n_places);

  for (guint i = 0; i < n_places; i++)
    if (self->listing->get_row (places[i]) < count_rows (self))
      gtk_bitset_add (selected, self->listing->get_row (places[i]));
  gtk_widget_set_sensitive (self->delete_button, !gtk_bitset_is_empty (selected));
  if (gtk_bitset_equals (selected, before))
    return;

  gtk_selection_model_set_selection (self->selection, selected, all);
  tutti_list_scroll_to (self->list, gtk_bitset_get_minimum (selected));
}

static void
show_machine (TuttiMachineTable *self, const TuttiMachine *machine, guint columns)
{
  g_autoptr (TuttiMachine) before = self->machine;
  gboolean same_machine = before != NULL && machine != NULL && before->id == machine->id;

  if (!same_machine || !tutti_machine_matches (before, machine, TUTTI_GUARANTEE | TUTTI_ODDS))
    tutti_machine_table_stop_editing (self);
  if (!same_machine)
    tutti_row_form_set_cells (self->new_row, NULL);

  self->machine = machine != NULL ? tutti_machine_ref (machine) : NULL;
  self->columns = columns;
  fill_cells (self, self->titles, NULL);
  tutti_row_form_show_columns (self->new_row, columns);
  tutti_row_form_show_columns (self->editor, columns);
  tutti_list_refresh (self->list, count_rows (self));
  if (!same_machine)
    tutti_list_scroll_to (self->list, 0);
  gtk_widget_set_visible (GTK_WIDGET (self->hint), count_rows (self) == 0);
}

static void
follow_document (TuttiMachineTable *self)
{
  const TuttiModel *model = tutti_document_get_model (self->document);
  const TuttiMachine *machine = tutti_document_get_current_machine (self->document);
  guint columns = 0;

  for (guint i = 0; i < self->listing->n_columns; i++)
    if (machine == NULL || tutti_column_applies (&self->listing->columns[i], model, machine))
      columns |= 1U << i;

  self->syncing = TRUE;
  if (machine != self->machine || columns != self->columns)
    show_machine (self, machine, columns);
  show_selection (self);
  self->syncing = FALSE;
}

static void
on_document_changed (TuttiMachineTable *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    follow_document (self);
}

/* The object */

void
tutti_machine_table_start_typing (TuttiMachineTable *self)
{
  follow_document (self);
  tutti_row_form_focus (self->new_row, 0);
}

static void
make_forms (TuttiMachineTable *self)
{
  const TuttiListing *listing = self->listing;

  self->new_row =
      tutti_row_form_new (listing, self->document, "list-add-symbolic", _ (listing->add_label));
  g_signal_connect_swapped (self->new_row, "submitted", G_CALLBACK (add_row), self);
  gtk_box_insert_child_after (GTK_BOX (self), GTK_WIDGET (self->new_row),
                              GTK_WIDGET (self->heading));
  tutti_machine_table_make_editor (self);
}

void
tutti_machine_table_bind (TuttiMachineTable *self, const TuttiListing *listing,
                          TuttiContext *context)
{
  GtkWidget *list = GTK_WIDGET (self->list);

  self->listing = listing;
  self->context = g_object_ref (context);
  self->document = context->document;
  self->titles = tutti_cells_new ();
  gtk_box_prepend (self->heading, self->titles);
  for (guint i = 0; i < listing->n_columns; i++)
    {
      gtk_box_append (GTK_BOX (self->titles), make_text_cell (_ (listing->columns[i].title)));
      if (listing->columns[i].key != NULL)
        tutti_add_key (list, GTK_PHASE_BUBBLE, listing->columns[i].key,
                       gtk_callback_action_new (on_toggle_key, GUINT_TO_POINTER (i), NULL));
    }
  gtk_label_set_text (self->hint, _ (listing->hint));
  gtk_widget_set_tooltip_text (self->delete_button, _ (listing->delete_label));
  tutti_set_accessible_name (self->delete_button, _ (listing->delete_label));
  tutti_set_accessible_name (list, _ (listing->title));
  make_forms (self);

  self->selection = tutti_list_set_up (self->list, &rows, TRUE, self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (on_rows_selected),
                            self);
  tutti_add_key (list, GTK_PHASE_BUBBLE, "Delete|KP_Delete",
                 gtk_callback_action_new (on_delete_key, NULL, NULL));
  tutti_add_key (list, GTK_PHASE_BUBBLE, "F2", gtk_callback_action_new (on_edit_key, NULL, NULL));

  g_signal_connect (self, "map", G_CALLBACK (follow_document), NULL);
  tutti_connect (self->document, "changed", G_CALLBACK (on_document_changed), self);
  tutti_connect (self->document, "selection-changed", G_CALLBACK (on_document_changed), self);
}

static void
tutti_machine_table_dispose (GObject *object)
{
  TuttiMachineTable *self = TUTTI_MACHINE_TABLE (object);

  self->edited_row = TUTTI_NONE;
  g_clear_handle_id (&self->leave_idle, g_source_remove);
  G_OBJECT_CLASS (tutti_machine_table_parent_class)->dispose (object);
  g_clear_object (&self->editor);
  g_clear_object (&self->context);
  g_clear_pointer (&self->machine, tutti_machine_unref);
}

static void
tutti_machine_table_class_init (TuttiMachineTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_machine_table_dispose;

  gtk_widget_class_set_css_name (widget_class, "listing");
  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/shell/table.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiMachineTable, heading);
  gtk_widget_class_bind_template_child (widget_class, TuttiMachineTable, delete_button);
  gtk_widget_class_bind_template_child (widget_class, TuttiMachineTable, list);
  gtk_widget_class_bind_template_child (widget_class, TuttiMachineTable, hint);
  gtk_widget_class_bind_template_callback (widget_class, delete_rows);
  gtk_widget_class_bind_template_callback (widget_class, start_editing);
  gtk_widget_class_bind_template_callback (widget_class, on_pressed);
}

static void
tutti_machine_table_init (TuttiMachineTable *self)
{
  self->edited_row = TUTTI_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}
