#include "config.h"

#include "app/shell/sidebar.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/shell/list.h"
#include "app/shell/sidebar-rows.h"
#include "app/ui.h"
#include "model/edit/edit.h"

struct _TuttiSidebar
{
  AdwBin parent_instance;

  GtkEditable *filter;
  GtkListView *list;
  GtkEditable *name;
  GtkSwitch *dead_ends;
  GtkSwitch *must_finish;
  GMenuModel *machine_menu;

  GtkWidget *popover;
  GtkSelectionModel *selection;
  TuttiContext *context;
  TuttiDocument *document;
  TuttiOutline *outline; /* nullable: it is made when it is needed */
  GHashTable *opened;    /* the keys of groups */
  gboolean syncing;      /* the widgets and the document are being made to agree */
};

G_DEFINE_FINAL_TYPE (TuttiSidebar, tutti_sidebar, ADW_TYPE_BIN)

static guint chosen_signal;

static const TuttiOutline *
get_outline (TuttiSidebar *self)
{
  const TuttiModel *model = tutti_document_get_model (self->document);

  if (self->outline != NULL && tutti_outline_get_model (self->outline) != model)
    g_clear_pointer (&self->outline, tutti_outline_free);
  if (self->outline == NULL)
    self->outline = tutti_outline_new (model, gtk_editable_get_text (self->filter), self->opened);
  return self->outline;
}

static TuttiSidebarRow
get_row (TuttiSidebar *self, guint position)
{
  return tutti_outline_get_row (get_outline (self), position);
}

static guint
count_rows (TuttiSidebar *self)
{
  return tutti_outline_count_rows (get_outline (self));
}

G_STATIC_ASSERT (TUTTI_NONE == GTK_INVALID_LIST_POSITION);

static guint
find_current_row (TuttiSidebar *self)
{
  return tutti_outline_find (get_outline (self),
                             tutti_document_get_current_machine (self->document));
}

static guint
find_focused_row (TuttiSidebar *self)
{
  return tutti_list_locate (self->list, gtk_widget_get_focus_child (GTK_WIDGET (self->list)));
}

static void
fill_row (GtkListItem *item, guint position, gpointer self)
{
  tutti_sidebar_fill_row (item, get_row (self, position), TUTTI_SIDEBAR (self)->context->scheduler);
}

static const TuttiListRows rows = { tutti_sidebar_make_row, fill_row };

/* From the document */

static void
show_selection (TuttiSidebar *self)
{
  guint position = find_current_row (self);
  GtkSingleSelection *selection = GTK_SINGLE_SELECTION (self->selection);
  gboolean was_syncing = self->syncing;

  if (position == gtk_single_selection_get_selected (selection))
    return;

  self->syncing = TRUE;
  gtk_single_selection_set_selected (selection, position);
  tutti_list_scroll_to (self->list, position == 1 ? 0 : position);
  self->syncing = was_syncing;
}

static void
show_rows (TuttiSidebar *self)
{
  gboolean was_syncing = self->syncing;

  self->syncing = TRUE;
  tutti_list_refresh (self->list, count_rows (self));
  self->syncing = was_syncing;
  show_selection (self);
}

static void
show_model (TuttiSidebar *self)
{
  const TuttiModel *model = tutti_document_get_model (self->document);
  const char *name = model->name != NULL ? model->name : "";

  if (self->syncing)
    return;

  self->syncing = TRUE;
  if (!g_str_equal (gtk_editable_get_text (self->name), name))
    gtk_editable_set_text (self->name, name);
  gtk_switch_set_active (self->dead_ends, model->keep_dead_ends);
  gtk_switch_set_active (self->must_finish, model->must_finish);
  self->syncing = FALSE;
  show_rows (self);
}

static void
list_afresh (TuttiSidebar *self)
{
  g_clear_pointer (&self->outline, tutti_outline_free);
  show_rows (self);
}

static void
toggle_group (TuttiSidebar *self, guint position)
{
  const TuttiDeviceGroup *group = get_row (self, position).group;

  if (!g_hash_table_remove (self->opened, group->key))
    g_hash_table_add (self->opened, g_strdup (group->key));
  list_afresh (self);
  tutti_list_focus (self->list, position);
}

/* To the document */

static void
select_row (TuttiSidebar *self, guint position)
{
  const TuttiMachine *machine = get_row (self, position).machine;
  if (machine == NULL)
    return;

  TuttiPlace place = TUTTI_PLACE_MACHINE (machine->id);
  tutti_document_select (self->document, &place, 1);
  tutti_context_reveal (self->context, place);
}

static void
choose_row (TuttiSidebar *self, guint position)
{
  const TuttiMachine *machine = get_row (self, position).machine;
  if (machine == NULL)
    return;

  g_signal_emit (self, chosen_signal, 0, &TUTTI_PLACE_MACHINE (machine->id));
  select_row (self, position);
}

static void
on_selection_changed (TuttiSidebar *self)
{
  if (!self->syncing)
    choose_row (self, gtk_single_selection_get_selected (GTK_SINGLE_SELECTION (self->selection)));
}

static void
on_row_activated (TuttiSidebar *self, guint position)
{
  const TuttiSection *section = get_row (self, position).section;

  choose_row (self, position);
  if (get_row (self, position).group != NULL)
    toggle_group (self, position);
  else if (section != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), section->add_action, NULL);
  else
    gtk_widget_activate_action (GTK_WIDGET (self), "win.focus", "s", "board");
}

/* The list itself says nothing about a click on the row that is selected already. */
static void
on_pressed (TuttiSidebar *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  GtkWidget *list = GTK_WIDGET (self->list);
  guint position = tutti_list_locate (self->list, gtk_widget_pick (list, x, y, GTK_PICK_DEFAULT));

  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_SECONDARY)
    {
      if (get_row (self, position).group != NULL)
        toggle_group (self, position);
      else
        choose_row (self, position);
      return;
    }
  if (get_row (self, position).machine == NULL)
    return;

  graphene_point_t point;
  select_row (self, position);
  if (!gtk_widget_compute_point (list, GTK_WIDGET (self),
                                 &GRAPHENE_POINT_INIT ((float) x, (float) y), &point))
    return;
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover),
                               &(GdkRectangle){ (int) point.x, (int) point.y, 1, 1 });
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

static gboolean
act_on_focused_row (GtkWidget *list, GVariant *arguments, gpointer action)
{
  TuttiSidebar *self = TUTTI_SIDEBAR (gtk_widget_get_ancestor (list, TUTTI_TYPE_SIDEBAR));
  guint position = find_focused_row (self);

  if (get_row (self, position).machine == NULL)
    return FALSE;

  select_row (self, position);
  gtk_widget_activate_action (list, action, NULL);
  if (gtk_widget_get_focus_child (list) != NULL)
    tutti_list_focus (self->list, find_current_row (self));
  return TRUE;
}

/* The list's own keys would get stuck at the headings. */
static gboolean
step_to_machine (GtkWidget *list, GVariant *arguments, gpointer distance)
{
  TuttiSidebar *self = TUTTI_SIDEBAR (gtk_widget_get_ancestor (list, TUTTI_TYPE_SIDEBAR));
  int left = GPOINTER_TO_INT (distance);
  int step = left > 0 ? 1 : -1;
  guint reached = find_focused_row (self);

  for (guint position = reached + step; left != 0 && position < count_rows (self); position += step)
    if (get_row (self, position).section == NULL)
      {
        reached = position;
        left -= step;
      }
  choose_row (self, reached);
  tutti_list_focus (self->list, reached);
  if (reached == 1)
    tutti_list_scroll_to (self->list, 0);
  return TRUE;
}

static gboolean
set_group_open (GtkWidget *list, GVariant *arguments, gpointer wish)
{
  gboolean open = GPOINTER_TO_INT (wish);
  TuttiSidebar *self = TUTTI_SIDEBAR (gtk_widget_get_ancestor (list, TUTTI_TYPE_SIDEBAR));
  guint position = find_focused_row (self);

  while (!open && get_row (self, position).indented)
    position--;

  const TuttiDeviceGroup *group = get_row (self, position).group;
  if (group != NULL && group->open != open)
    toggle_group (self, position);
  return group != NULL;
}

/* The filter */

/* Returns: the first row that is not a section's heading, or the number of rows */
static guint
find_first_match (TuttiSidebar *self)
{
  guint position = 0;

  while (get_row (self, position).section != NULL)
    position++;
  return position;
}

static void
on_filter_changed (TuttiSidebar *self)
{
  /* Typing in the list comes here, and its rows are about to go. */
  if (tutti_widget_holds_focus (self->list))
    {
      gtk_widget_grab_focus (GTK_WIDGET (self->filter));
      gtk_editable_set_position (self->filter, -1);
    }
  list_afresh (self);
  tutti_list_scroll_to (self->list, 0);
  tutti_widget_set_style (self->filter, "error",
                          gtk_editable_get_text (self->filter)[0] != '\0'
                              && find_first_match (self) == count_rows (self));
}

static void
on_filter_entered (TuttiSidebar *self)
{
  guint position = find_first_match (self);

  if (position == count_rows (self))
    return;
  choose_row (self, position);
  tutti_list_focus (self->list, position);
}

static void
on_filter_stopped (TuttiSidebar *self)
{
  gtk_editable_set_text (self->filter, "");
  gtk_widget_grab_focus (GTK_WIDGET (self));
}

/* The model's settings */

static void
on_name_changed (TuttiSidebar *self)
{
  if (self->syncing)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  self->syncing = TRUE;
  if (tutti_edit_rename_model (draft, gtk_editable_get_text (self->name), NULL))
    tutti_document_commit_merging (self->document, draft, _ ("Rename Model"));
  self->syncing = FALSE;
}

static void
on_name_entered (TuttiSidebar *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.focus", "s", "board");
}

static void
on_dead_ends_switched (TuttiSidebar *self)
{
  if (self->syncing)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  tutti_edit_set_keep_dead_ends (draft, gtk_switch_get_active (self->dead_ends));
  tutti_document_commit (self->document, draft,
                         draft->keep_dead_ends ? _ ("Keep Dead Ends") : _ ("Remove Dead Ends"));
}

static void
on_must_finish_switched (TuttiSidebar *self)
{
  if (self->syncing)
    return;

  g_autoptr (TuttiModel) draft = tutti_document_draft (self->document);
  tutti_edit_set_must_finish (draft, gtk_switch_get_active (self->must_finish));
  tutti_document_commit (self->document, draft,
                         draft->must_finish ? _ ("Require Finishing")
                                            : _ ("Do Not Require Finishing"));
}

/* The object */

void
tutti_sidebar_bind (TuttiSidebar *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  self->document = context->document;
  tutti_connect (self->document, "changed", G_CALLBACK (show_model), self);
  tutti_connect (self->document, "selection-changed", G_CALLBACK (show_selection), self);
  tutti_connect (context->scheduler, "verdicts-changed", G_CALLBACK (show_rows), self);
  show_model (self);
}

static gboolean
tutti_sidebar_grab_focus (GtkWidget *widget)
{
  TuttiSidebar *self = TUTTI_SIDEBAR (widget);

  return tutti_list_focus (self->list, find_current_row (self));
}

static void
tutti_sidebar_dispose (GObject *object)
{
  TuttiSidebar *self = TUTTI_SIDEBAR (object);

  self->syncing = TRUE;
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  G_OBJECT_CLASS (tutti_sidebar_parent_class)->dispose (object);
  g_clear_object (&self->context);
}

static void
tutti_sidebar_finalize (GObject *object)
{
  TuttiSidebar *self = TUTTI_SIDEBAR (object);

  g_clear_pointer (&self->outline, tutti_outline_free);
  g_hash_table_unref (self->opened);
  G_OBJECT_CLASS (tutti_sidebar_parent_class)->finalize (object);
}

static void
tutti_sidebar_class_init (TuttiSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_sidebar_dispose;
  G_OBJECT_CLASS (klass)->finalize = tutti_sidebar_finalize;
  widget_class->grab_focus = tutti_sidebar_grab_focus;
  chosen_signal = tutti_signal_new (klass, "chosen", G_TYPE_POINTER);

  gtk_widget_class_set_css_name (widget_class, "machines");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/shell/sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, filter);
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, list);
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, name);
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, dead_ends);
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, must_finish);
  gtk_widget_class_bind_template_child (widget_class, TuttiSidebar, machine_menu);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_pressed);
  gtk_widget_class_bind_template_callback (widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_filter_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_filter_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_name_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_name_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_dead_ends_switched);
  gtk_widget_class_bind_template_callback (widget_class, on_must_finish_switched);
}

static void
tutti_sidebar_init (TuttiSidebar *self)
{
  static const char *const keys[][2] = {
    { "Delete|KP_Delete", "board.delete" }, { "F2", "board.rename" },
    { "<Alt>Return", "board.properties" },  { "<Control>d", "board.duplicate" },
    { "<Control>c", "board.copy" },         { "<Control>v", "board.paste" },
    { "<Alt>Up", "board.move-earlier" },    { "<Alt>Down", "board.move-later" },
  };

  static const struct
  {
    const char *trigger;
    int distance;
  } steps[] = {
    { "Up", -1 },        { "Down", 1 },         { "Page_Up", -10 },
    { "Page_Down", 10 }, { "Home", -G_MAXINT }, { "End", G_MAXINT },
  };

  self->opened = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_search_entry_set_key_capture_widget (GTK_SEARCH_ENTRY (self->filter),
                                           GTK_WIDGET (self->list));
  self->selection = tutti_list_set_up (self->list, &rows, FALSE, self);
  g_signal_connect_swapped (self->selection, "selection-changed", G_CALLBACK (on_selection_changed),
                            self);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    tutti_add_key (GTK_WIDGET (self->list), GTK_PHASE_CAPTURE, keys[i][0],
                   gtk_callback_action_new (act_on_focused_row, (gpointer) keys[i][1], NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    tutti_add_key (
        GTK_WIDGET (self->list), GTK_PHASE_CAPTURE, steps[i].trigger,
        gtk_callback_action_new (step_to_machine, GINT_TO_POINTER (steps[i].distance), NULL));
  tutti_add_key (GTK_WIDGET (self->list), GTK_PHASE_CAPTURE, "Left",
                 gtk_callback_action_new (set_group_open, GINT_TO_POINTER (FALSE), NULL));
  tutti_add_key (GTK_WIDGET (self->list), GTK_PHASE_CAPTURE, "Right",
                 gtk_callback_action_new (set_group_open, GINT_TO_POINTER (TRUE), NULL));

  self->popover = gtk_popover_menu_new_from_model (self->machine_menu);
  gtk_popover_set_has_arrow (GTK_POPOVER (self->popover), FALSE);
  gtk_widget_set_halign (self->popover, GTK_ALIGN_START);
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
}
