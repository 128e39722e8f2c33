#include "config.h"

#include "app/shell/table/tables.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/actions/page.h"
#include "app/shell/table/table.h"
#include "app/ui.h"
#include "model/check/limits.h"
#include "model/edit/edit.h"

struct _TuttiTables
{
  GtkBox parent_instance;

  GtkEditable *name;
  GtkSpinButton *copies;
  GtkWidget *copies_box;
  GtkStack *pages;
  TuttiMachineTable *transitions;
  TuttiMachineTable *states;
  TuttiActionsPage *actions;
  GtkEntry *filter;

  TuttiContext *context;
  guint machine;         /* whose name and copies are shown */
  gboolean name_touched; /* and not yet committed */
  gboolean syncing;
};

G_DEFINE_FINAL_TYPE (TuttiTables, tutti_tables, GTK_TYPE_BOX)

/* The actions are the whole model's, so the machine's name gives way to their filter. */
static gboolean
shows_actions (TuttiTables *self)
{
  return gtk_stack_get_visible_child (self->pages) == GTK_WIDGET (self->actions);
}

static void
follow_document (TuttiTables *self)
{
  const TuttiMachine *machine = tutti_document_get_current_machine (self->context->document);
  guint id = machine != NULL ? machine->id : TUTTI_NONE;
  const char *name = machine != NULL ? machine->name : "";

  if (id != self->machine)
    self->name_touched = FALSE;
  self->machine = id;

  self->syncing = TRUE;
  if (!self->name_touched && !g_str_equal (gtk_editable_get_text (self->name), name))
    gtk_editable_set_text (self->name, name);
  gtk_spin_button_set_value (self->copies, machine != NULL ? machine->copies : 1);
  gtk_widget_set_visible (self->copies_box, machine != NULL && machine->role == TUTTI_ROLE_BEHAVIOR
                                                && !shows_actions (self));
  gtk_widget_set_visible (GTK_WIDGET (self->name), !shows_actions (self));
  gtk_widget_set_visible (GTK_WIDGET (self->filter), shows_actions (self));
  gtk_widget_set_sensitive (GTK_WIDGET (self->name), machine != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->pages), machine != NULL);
  self->syncing = FALSE;
}

static void
on_name_changed (TuttiTables *self)
{
  self->name_touched = !self->syncing;
}

static void
commit_name (TuttiTables *self)
{
  if (!self->name_touched)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->context->document);
  g_autoptr (GError) error = NULL;
  self->name_touched = FALSE;
  if (tutti_edit_rename_machine (draft, self->machine, gtk_editable_get_text (self->name), &error))
    tutti_document_commit (self->context->document, draft, _ ("Rename Machine"));
  else
    tutti_context_tell (self->context, error->message);
  follow_document (self);
}

static void
on_name_entered (TuttiTables *self)
{
  commit_name (self);
  tutti_tables_start_typing (self, NULL);
}

static void
on_copies_changed (TuttiTables *self)
{
  if (self->syncing || self->machine == TUTTI_NONE)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->context->document);
  guint copies = (guint) gtk_spin_button_get_value_as_int (self->copies);
  if (tutti_edit_set_copies (draft, self->machine, copies, NULL))
    tutti_document_commit_merging (self->context->document, draft, _ ("Change Copies"));
}

void
tutti_tables_start_typing (TuttiTables *self, const char *page)
{
  if (page != NULL && gtk_stack_get_child_by_name (self->pages, page) != NULL)
    gtk_stack_set_visible_child_name (self->pages, page);
  if (shows_actions (self))
    gtk_widget_grab_focus (GTK_WIDGET (self->filter));
  else
    tutti_machine_table_start_typing (
        TUTTI_MACHINE_TABLE (gtk_stack_get_visible_child (self->pages)));
}

void
tutti_tables_finish_typing (TuttiTables *self)
{
  if (gtk_widget_get_focus_child (self->copies_box) != NULL)
    gtk_spin_button_update (self->copies);
  commit_name (self);
  tutti_machine_table_finish_editing (self->transitions);
  tutti_machine_table_finish_editing (self->states);
  tutti_actions_page_finish_typing (self->actions);
}

void
tutti_tables_bind (TuttiTables *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_machine_table_bind (self->transitions, &tutti_listing_of_transitions, context);
  tutti_machine_table_bind (self->states, &tutti_listing_of_states, context);
  tutti_actions_page_bind (self->actions, context, self->filter);
  tutti_connect (self->pages, "notify::visible-child", G_CALLBACK (follow_document), self);
  tutti_connect (context->document, "changed", G_CALLBACK (follow_document), self);
  tutti_connect (context->document, "selection-changed", G_CALLBACK (follow_document), self);
  follow_document (self);
}

static void
tutti_tables_dispose (GObject *object)
{
  TuttiTables *self = TUTTI_TABLES (object);

  self->name_touched = FALSE;
  self->syncing = TRUE;
  G_OBJECT_CLASS (tutti_tables_parent_class)->dispose (object);
  g_clear_object (&self->context);
}

static void
tutti_tables_class_init (TuttiTablesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_tables_dispose;

  g_type_ensure (TUTTI_TYPE_ACTIONS_PAGE);
  g_type_ensure (TUTTI_TYPE_MACHINE_TABLE);
  gtk_widget_class_set_css_name (widget_class, "tables");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/tables.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, name);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, copies);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, copies_box);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, pages);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, transitions);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, states);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, actions);
  gtk_widget_class_bind_template_child (widget_class, TuttiTables, filter);
  gtk_widget_class_bind_template_callback (widget_class, on_name_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_name_entered);
  gtk_widget_class_bind_template_callback (widget_class, commit_name);
  gtk_widget_class_bind_template_callback (widget_class, on_copies_changed);
}

static void
tutti_tables_init (TuttiTables *self)
{
  self->machine = TUTTI_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->copies, 1, TUTTI_MAX_COPIES);
  gtk_spin_button_set_increments (self->copies, 1, 10);
}
