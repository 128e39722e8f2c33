#include "config.h"

#include "app/shell/table/row-form.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/list.h"

struct _TuttiRowForm
{
  GtkBox parent_instance;

  const TuttiListing *listing;
  TuttiDocument *document;
  GtkWidget *fields[TUTTI_MAX_COLUMNS];

  gboolean touched; /* since the cells were set */
  gboolean refused;
  char *prefix; /* nullable: what was typed before Up or Down replaced it */
};

G_DEFINE_FINAL_TYPE (TuttiRowForm, tutti_row_form, GTK_TYPE_BOX)

static guint submitted_signal;

static guint
find_column (TuttiRowForm *self, GtkWidget *field)
{
  guint column = 0;

  while (self->fields[column] != field)
    column++;
  return column;
}

static TuttiRowForm *
find_form (GtkWidget *field)
{
  return TUTTI_ROW_FORM (gtk_widget_get_ancestor (field, TUTTI_TYPE_ROW_FORM));
}

void
tutti_row_form_refuse (TuttiRowForm *self, const char *cause)
{
  self->refused = cause != NULL;
  for (guint i = 0; i < self->listing->n_columns; i++)
    {
      tutti_widget_set_style (self->fields[i], "error", self->refused);
      gtk_accessible_update_property (GTK_ACCESSIBLE (self->fields[i]),
                                      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                      self->refused ? cause : "", -1);
    }
}

static void
on_changed (TuttiRowForm *self)
{
  self->touched = TRUE;
  g_clear_pointer (&self->prefix, g_free);
  if (self->refused)
    tutti_row_form_refuse (self, NULL);
}

/* Enter goes to the first needed field that is empty, if there is one. */
static void
submit (TuttiRowForm *self)
{
  for (guint i = 0; i < self->listing->n_columns; i++)
    if (tutti_column_is_required (&self->listing->columns[i])
        && gtk_entry_get_text_length (GTK_ENTRY (self->fields[i])) == 0)
      {
        tutti_row_form_focus (self, i);
        return;
      }
  g_signal_emit (self, submitted_signal, 0);
}

static gboolean
submit_from_check (GtkWidget *check, GVariant *arguments, gpointer data)
{
  submit (find_form (check));
  return TRUE;
}

static gboolean
cycle_names (GtkWidget *field, GVariant *arguments, gpointer forward)
{
  TuttiRowForm *self = find_form (field);
  const char *text = gtk_editable_get_text (GTK_EDITABLE (field));
  g_autofree char *prefix = g_strdup (self->prefix != NULL ? self->prefix : text);
  g_autoptr (GPtrArray) names = tutti_column_suggest (
      &self->listing->columns[find_column (self, field)], tutti_document_get_model (self->document),
      tutti_document_get_current_machine (self->document), prefix);
  guint index = 0;

  if (names->len == 0)
    {
      gtk_widget_error_bell (field);
      return TRUE;
    }

  if (g_ptr_array_find_with_equal_func (names, text, g_str_equal, &index))
    index = (index + (forward != NULL ? 1 : names->len - 1)) % names->len;
  else if (forward == NULL)
    index = names->len - 1;
  gtk_editable_set_text (GTK_EDITABLE (field), g_ptr_array_index (names, index));
  gtk_editable_set_position (GTK_EDITABLE (field), -1);
  g_free (self->prefix);
  self->prefix = g_steal_pointer (&prefix);
  return TRUE;
}

static void
forget_prefix (TuttiRowForm *self)
{
  g_clear_pointer (&self->prefix, g_free);
}

/* With nothing typed, there is nothing in the field to undo: the last row is meant. */
static gboolean
pass_to_window (GtkWidget *widget, GVariant *arguments, gpointer action)
{
  return !TUTTI_ROW_FORM (widget)->touched && gtk_widget_activate_action (widget, action, NULL);
}

static GtkWidget *
make_entry (TuttiRowForm *self, const TuttiColumn *column)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 2, "max-width-chars", 6,
                                   "truncate-multiline", TRUE, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  if (column->kind == TUTTI_COLUMN_GUARD)
    /* Translators: shown in place of a guard, where a transition has none */
    gtk_entry_set_placeholder_text (GTK_ENTRY (entry), _ ("always"));
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (submit), self);
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_changed), self);
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (forget_prefix), self);
  gtk_widget_add_controller (entry, focus);
  tutti_add_key (entry, GTK_PHASE_BUBBLE, "Down",
                 gtk_callback_action_new (cycle_names, self, NULL));
  tutti_add_key (entry, GTK_PHASE_BUBBLE, "Up", gtk_callback_action_new (cycle_names, NULL, NULL));
  return entry;
}

static GtkWidget *
make_check (TuttiRowForm *self)
{
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_START, "valign",
                                   GTK_ALIGN_CENTER, NULL);

  g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_changed), self);
  tutti_add_key (check, GTK_PHASE_CAPTURE, "Return|KP_Enter",
                 gtk_callback_action_new (submit_from_check, NULL, NULL));
  return check;
}

TuttiRowForm *
tutti_row_form_new (const TuttiListing *listing, TuttiDocument *document, const char *button_icon,
                    const char *button_label)
{
  TuttiRowForm *self = g_object_new (TUTTI_TYPE_ROW_FORM, NULL);
  GtkWidget *cells = tutti_cells_new ();

  self->listing = listing;
  self->document = g_object_ref (document);
  for (guint i = 0; i < listing->n_columns; i++)
    {
      const TuttiColumn *column = &listing->columns[i];
      self->fields[i] = column->key != NULL ? make_check (self) : make_entry (self, column);
      tutti_set_accessible_name (self->fields[i], _ (column->title));
      gtk_box_append (GTK_BOX (cells), self->fields[i]);
    }
  gtk_box_append (GTK_BOX (self), cells);

  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", button_icon, "has-frame", FALSE,
                                    "tooltip-text", button_label, "focus-on-click", FALSE, NULL);
  tutti_set_accessible_name (button, button_label);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (submit), self);
  gtk_box_append (GTK_BOX (self), button);
  return self;
}

GtkWidget *
tutti_cells_new (void)
{
  GtkWidget *cells =
      g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "hexpand", TRUE, "spacing", 4, NULL);

  gtk_widget_add_css_class (cells, "cells");
  return cells;
}

void
tutti_row_form_set_cells (TuttiRowForm *self, const char *const *cells)
{
  for (guint i = 0; i < self->listing->n_columns; i++)
    {
      const char *text = cells != NULL ? cells[i] : "";
      if (GTK_IS_ENTRY (self->fields[i]))
        gtk_editable_set_text (GTK_EDITABLE (self->fields[i]), text);
      else
        gtk_check_button_set_active (GTK_CHECK_BUTTON (self->fields[i]), *text != '\0');
    }
  self->touched = FALSE;
}

GStrv
tutti_row_form_dup_cells (TuttiRowForm *self)
{
  g_autoptr (GStrvBuilder) cells = g_strv_builder_new ();

  for (guint i = 0; i < self->listing->n_columns; i++)
    if (GTK_IS_ENTRY (self->fields[i]))
      g_strv_builder_add (cells, gtk_editable_get_text (GTK_EDITABLE (self->fields[i])));
    else
      g_strv_builder_add (cells, gtk_check_button_get_active (GTK_CHECK_BUTTON (self->fields[i]))
                                     ? TUTTI_TICK
                                     : "");
  return g_strv_builder_end (cells);
}

void
tutti_row_form_show_columns (TuttiRowForm *self, guint columns)
{
  for (guint i = 0; i < self->listing->n_columns; i++)
    gtk_widget_set_visible (self->fields[i], (columns & (1U << i)) != 0);
}

void
tutti_row_form_focus (TuttiRowForm *self, guint column)
{
  gtk_widget_grab_focus (self->fields[column]);
  if (GTK_IS_ENTRY (self->fields[column]))
    gtk_editable_select_region (GTK_EDITABLE (self->fields[column]), 0, -1);
}

/* GTK orders the fields by where they are, and one that was shown a moment ago is nowhere yet. */
static gboolean
tutti_row_form_move_focus (GtkWidget *widget, GtkDirectionType direction)
{
  TuttiRowForm *self = TUTTI_ROW_FORM (widget);
  GtkWidget *field = gtk_widget_get_focus_child (gtk_widget_get_first_child (widget));
  gboolean forward = direction == GTK_DIR_TAB_FORWARD;

  if (field == NULL || (!forward && direction != GTK_DIR_TAB_BACKWARD))
    return GTK_WIDGET_CLASS (tutti_row_form_parent_class)->focus (widget, direction);

  do
    field = forward ? gtk_widget_get_next_sibling (field) : gtk_widget_get_prev_sibling (field);
  while (field != NULL && !gtk_widget_get_visible (field));
  if (field == NULL)
    return forward && gtk_widget_grab_focus (gtk_widget_get_last_child (widget));

  tutti_row_form_focus (self, find_column (self, field));
  return TRUE;
}

static void
tutti_row_form_finalize (GObject *object)
{
  TuttiRowForm *self = TUTTI_ROW_FORM (object);

  g_object_unref (self->document);
  g_free (self->prefix);
  G_OBJECT_CLASS (tutti_row_form_parent_class)->finalize (object);
}

static void
tutti_row_form_class_init (TuttiRowFormClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tutti_row_form_finalize;
  GTK_WIDGET_CLASS (klass)->focus = tutti_row_form_move_focus;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "rowform");
  submitted_signal = tutti_signal_new (klass, "submitted", G_TYPE_NONE);
}

static void
tutti_row_form_init (TuttiRowForm *self)
{
  tutti_add_key (GTK_WIDGET (self), GTK_PHASE_CAPTURE, "<Control>z",
                 gtk_callback_action_new (pass_to_window, "win.undo", NULL));
  tutti_add_key (GTK_WIDGET (self), GTK_PHASE_CAPTURE, "<Control><Shift>z|<Control>y",
                 gtk_callback_action_new (pass_to_window, "win.redo", NULL));
}
