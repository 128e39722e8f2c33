/* Changing a row in place: one form moves into the row, in place of its cells. */

#include "config.h"

#include "app/shell/table/table-private.h"

#include <glib/gi18n.h>

#include "app/shell/list.h"

void
tutti_machine_table_stop_editing (TuttiMachineTable *self)
{
  GtkWidget *editor = GTK_WIDGET (self->editor);
  GtkWidget *box = gtk_widget_get_parent (editor);

  self->edited_row = TUTTI_NONE;
  g_clear_handle_id (&self->leave_idle, g_source_remove);
  if (box == NULL)
    return;

  gboolean had_focus = gtk_widget_get_focus_child (box) != NULL;
  gtk_widget_set_can_focus (editor, FALSE);
  if (had_focus)
    gtk_widget_grab_focus (gtk_widget_get_parent (box));
  gtk_box_remove (GTK_BOX (box), editor);
  gtk_widget_show (gtk_widget_get_first_child (box));
}

void
tutti_machine_table_finish_editing (TuttiMachineTable *self)
{
  g_auto (GStrv) cells = tutti_row_form_dup_cells (self->editor);

  if (self->edited_row != TUTTI_NONE
      && tutti_machine_table_write_row (self, self->edited_row, cells, self->editor))
    tutti_machine_table_stop_editing (self);
}

void
tutti_machine_table_edit_cell (TuttiMachineTable *self, guint row, guint column)
{
  tutti_machine_table_finish_editing (self);
  tutti_machine_table_stop_editing (self);

  GtkWidget *box = tutti_list_find_row (self->list, row);
  if (box == NULL)
    return;

  g_auto (GStrv) cells = self->listing->read (self->machine, row);
  self->edited_row = row;
  tutti_row_form_set_cells (self->editor, (const char *const *) cells);
  gtk_widget_hide (gtk_widget_get_first_child (box));
  gtk_widget_set_can_focus (GTK_WIDGET (self->editor), TRUE);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->editor));
  tutti_row_form_focus (self->editor, column);
}

static void
finish_after_leaving (gpointer data)
{
  TuttiMachineTable *self = data;

  self->leave_idle = 0;
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->editor)) != NULL)
    return;
  tutti_machine_table_finish_editing (self);
  tutti_machine_table_stop_editing (self);
}

/* The editor cannot be taken away while the focus is still moving. */
static void
on_editor_left (TuttiMachineTable *self)
{
  if (self->edited_row != TUTTI_NONE && self->leave_idle == 0)
    self->leave_idle = g_idle_add_once (finish_after_leaving, self);
}

static gboolean
on_editor_escaped (GtkWidget *editor, GVariant *arguments, gpointer self)
{
  tutti_machine_table_stop_editing (self);
  return TRUE;
}

void
tutti_machine_table_make_editor (TuttiMachineTable *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->editor = g_object_ref_sink (tutti_row_form_new (
      self->listing, self->document, "object-select-symbolic", _ (self->listing->change_label)));
  gtk_widget_add_css_class (GTK_WIDGET (self->editor), "in-place");
  g_signal_connect_swapped (self->editor, "submitted",
                            G_CALLBACK (tutti_machine_table_finish_editing), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_editor_left), self);
  gtk_widget_add_controller (GTK_WIDGET (self->editor), focus);
  tutti_add_key (GTK_WIDGET (self->editor), GTK_PHASE_BUBBLE, "Escape",
                 gtk_callback_action_new (on_editor_escaped, self, NULL));
}
