#include "config.h"

#include "app/shell/window-private.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/files/recent.h"
#include "app/shell/start-page.h"
#include "app/ui.h"
#include "diagram/scene/text.h"
#include "model/edit/edit.h"

G_DEFINE_FINAL_TYPE (TuttiWindow, tutti_window, ADW_TYPE_APPLICATION_WINDOW)

char *
tutti_name_document (const TuttiModel *model, const char *path)
{
  if (model->name != NULL)
    return g_strdup (model->name);
  return path != NULL ? g_filename_display_basename (path) : g_strdup (_ ("Untitled Model"));
}

AdwToast *
tutti_make_toast (const char *text)
{
  g_autofree char *shown = tutti_text_dup_undirected (text);
  g_autofree char *markup = g_markup_escape_text (shown, -1);

  return adw_toast_new (markup);
}

void
tutti_window_toast (TuttiWindow *self, const char *text)
{
  AdwToast *toast = tutti_make_toast (text);

  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

/* What the header bar says */

static char *
describe_file (TuttiWindow *self)
{
  const char *path = tutti_storage_get_path (self->storage);
  if (path == NULL)
    return g_strdup (_ ("Not saved yet"));

  g_autofree char *folder = tutti_describe_folder (path);
  g_autofree char *name = g_filename_display_basename (path);
  if (tutti_document_get_model (self->document)->name == NULL)
    return g_steal_pointer (&folder);
  return g_build_filename (folder, name, NULL);
}

static void
update_title (TuttiWindow *self)
{
  if (tutti_window_is_blank (self))
    return;

  g_autofree char *name = tutti_name_document (tutti_document_get_model (self->document),
                                               tutti_storage_get_path (self->storage));
  g_autofree char *title =
      g_strconcat (tutti_document_get_modified (self->document) ? "• " : "", name, NULL);
  g_autofree char *subtitle = describe_file (self);

  if (g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_title (self->title, title);
  adw_window_title_set_subtitle (self->title, subtitle);
  gtk_revealer_set_reveal_child (self->stale_bar, tutti_storage_get_stale (self->storage));
}

static void
update_history (TuttiWindow *self)
{
  const char *undo = tutti_document_get_undo_label (self->document);
  const char *redo = tutti_document_get_redo_label (self->document);
  /* Translators: %s names an edit, such as “Add State” */
  g_autofree char *undo_tip = undo != NULL ? g_strdup_printf (_ ("Undo “%s”"), undo) : NULL;
  /* Translators: %s names an edit, such as “Add State” */
  g_autofree char *redo_tip = redo != NULL ? g_strdup_printf (_ ("Redo “%s”"), redo) : NULL;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "win.undo", undo != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "win.redo", redo != NULL);
  gtk_widget_set_tooltip_text (self->undo_button, undo != NULL ? undo_tip : _ ("Undo"));
  gtk_widget_set_tooltip_text (self->redo_button, redo != NULL ? redo_tip : _ ("Redo"));
}

static void
step_through_history (GtkWidget *widget, const char *action, GVariant *parameter)
{
  TuttiDocument *document = TUTTI_WINDOW (widget)->document;

  if (g_str_equal (action, "win.undo"))
    tutti_document_undo (document);
  else
    tutti_document_redo (document);
}

/* Documents */

gboolean
tutti_window_is_blank (TuttiWindow *self)
{
  return g_str_equal (gtk_stack_get_visible_child_name (self->pages), "start");
}

static gboolean
is_editor (TuttiWindow *self, const char *page)
{
  return g_strcmp0 (page, "editor") == 0;
}

static void
enable_document_actions (TuttiWindow *self, gboolean enabled)
{
  static const char *const names[] = { "save",       "save-as",     "export",
                                       "copy-image", "focus",       "show-sidebar",
                                       "show-table", "show-result", "maximize-result" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), names[i])), enabled);
  if (enabled)
    {
      GtkWidget *widget = GTK_WIDGET (self);
      gtk_widget_insert_action_group (widget, "board", tutti_board_get_actions (self->board));
      gtk_widget_insert_action_group (widget, "result",
                                      tutti_result_pane_get_actions (self->result));
    }
}

void
tutti_window_show_editor (TuttiWindow *self)
{
  if (tutti_window_is_blank (self))
    {
      GtkWidget *start = gtk_stack_get_visible_child (self->pages);
      gtk_widget_show (GTK_WIDGET (self->flap));
      gtk_stack_set_visible_child_name (self->pages, "editor");
      gtk_stack_remove (self->pages, start);
      enable_document_actions (self, TRUE);
    }
  update_title (self);
  gtk_widget_grab_focus (GTK_WIDGET (self->board));
}

void
tutti_window_start_new (TuttiWindow *self)
{
  g_autoptr (TuttiModel) model = tutti_model_new ();
  guint target = tutti_edit_add_machine (model, TUTTI_ROLE_TARGET, NULL, NULL);

  tutti_edit_add_machine (model, TUTTI_ROLE_BEHAVIOR, NULL, NULL);
  tutti_window_open (self, &(TuttiContents){ .model = model });
  tutti_document_set_current_machine (self->document, target);
  g_clear_pointer (&self->untouched, tutti_model_unref);
  self->untouched = g_steal_pointer (&model);
}

void
tutti_window_finish_typing (TuttiWindow *self)
{
  tutti_board_finish_typing (self->board);
  tutti_tables_finish_typing (self->tables);
}

TuttiDocument *
tutti_window_get_document (TuttiWindow *self)
{
  return self->document;
}

TuttiStorage *
tutti_window_get_storage (TuttiWindow *self)
{
  return self->storage;
}

/* Between the parts */

static void
on_scheduler_changed (TuttiWindow *self)
{
  tutti_board_set_solution (self->board, tutti_solve_scheduler_get_solution (self->scheduler));
}

static void
on_reveal (TuttiWindow *self, const TuttiPlace *place)
{
  tutti_board_reveal (self->board, *place);
}

static void
on_chosen (TuttiWindow *self, const TuttiPlace *machine)
{
  tutti_board_zoom_to (self->board, *machine);
}

/* The object */

TuttiWindow *
tutti_window_new (GtkApplication *application)
{
  TuttiWindow *self = g_object_new (TUTTI_TYPE_WINDOW, "application", application, NULL);
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  /* A dialog then blocks its own window only. */
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  return self;
}

static gboolean
tutti_window_close_request (GtkWindow *window)
{
  TuttiWindow *self = TUTTI_WINDOW (window);

  tutti_window_finish_typing (self);
  if (tutti_window_ask_before_closing (self))
    return GDK_EVENT_STOP;

  tutti_window_remember_layout (self);
  tutti_storage_close (self->storage);
  g_cancellable_cancel (self->closed);
  g_cancellable_cancel (self->copying);
  return GTK_WINDOW_CLASS (tutti_window_parent_class)->close_request (window);
}

static void
tutti_window_dispose (GObject *object)
{
  TuttiWindow *self = TUTTI_WINDOW (object);

  g_cancellable_cancel (self->closed);
  g_cancellable_cancel (self->copying);
  g_clear_weak_pointer (&self->toast);
  G_OBJECT_CLASS (tutti_window_parent_class)->dispose (object);
}

static void
tutti_window_finalize (GObject *object)
{
  TuttiWindow *self = TUTTI_WINDOW (object);

  g_clear_object (&self->copying);
  g_clear_pointer (&self->untouched, tutti_model_unref);
  g_free (self->last_export);
  g_object_unref (self->closed);
  g_object_unref (self->scheduler);
  g_object_unref (self->storage);
  g_object_unref (self->context);
  g_object_unref (self->document);
  G_OBJECT_CLASS (tutti_window_parent_class)->finalize (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  g_type_ensure (TUTTI_TYPE_START_PAGE);
  g_type_ensure (TUTTI_TYPE_SIDEBAR);
  g_type_ensure (TUTTI_TYPE_BOARD);
  g_type_ensure (TUTTI_TYPE_TABLES);
  g_type_ensure (TUTTI_TYPE_RESULT_PANE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/window.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, title);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, stale_bar);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, examples_menu);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, flap);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, result_paned);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, table_paned);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, board);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, tables);
  gtk_widget_class_bind_template_child (widget_class, TuttiWindow, result);
  gtk_widget_class_bind_template_callback (widget_class, is_editor);
  gtk_widget_class_bind_template_callback (widget_class, tutti_window_toast);
}

static void
tutti_window_class_init (TuttiWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = tutti_window_finalize;
  GTK_WINDOW_CLASS (klass)->close_request = tutti_window_close_request;
  bind_template (widget_class);

  /* Not accelerators, which would take these keys away from text fields. */
  gtk_widget_class_install_action (widget_class, "win.undo", NULL, step_through_history);
  gtk_widget_class_install_action (widget_class, "win.redo", NULL, step_through_history);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "win.redo", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                       "win.redo", NULL);
}

static void
tutti_window_init (TuttiWindow *self)
{
  g_autoptr (TuttiHighlight) highlight = g_object_new (TUTTI_TYPE_HIGHLIGHT, NULL);

  self->closed = g_cancellable_new ();
  self->document = tutti_document_new (NULL);
  self->storage = tutti_storage_new (self->document);
  self->scheduler = tutti_solve_scheduler_new (self->document);
  self->context = tutti_context_new (self->scheduler, highlight);

  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_board_set_document (self->board, self->document);
  tutti_board_set_highlight (self->board, highlight);
  tutti_result_pane_bind (self->result, self->context);
  tutti_sidebar_bind (self->sidebar, self->context);
  tutti_tables_bind (self->tables, self->context);

  tutti_connect (self->context, "reveal", G_CALLBACK (on_reveal), self);
  tutti_connect (self->sidebar, "chosen", G_CALLBACK (on_chosen), self);
  tutti_connect (self->context, "preview", G_CALLBACK (tutti_board_preview), self->board);
  tutti_connect (self->context, "message", G_CALLBACK (tutti_window_toast), self);
  tutti_connect (self->scheduler, "changed", G_CALLBACK (on_scheduler_changed), self);
  tutti_connect (self->storage, "changed", G_CALLBACK (update_title), self);
  tutti_connect (self->document, "changed", G_CALLBACK (update_title), self);
  tutti_connect (self->document, "modified-changed", G_CALLBACK (update_title), self);
  tutti_connect (self->document, "changed", G_CALLBACK (update_history), self);

  tutti_window_init_files (self);
  tutti_window_init_exchange (self);
  tutti_window_init_layout (self);
  enable_document_actions (self, FALSE);
  update_history (self);
}
