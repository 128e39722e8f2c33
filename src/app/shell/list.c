#include "app/shell/list.h"

typedef struct
{
  const TuttiListRows *rows;
  gpointer data;
  GListStore *positions;
  GPtrArray *bound; /* of GtkListItem */
  guint n_rows;
} List;

static void
clear_list (gpointer data)
{
  List *list = data;

  g_ptr_array_unref (list->bound);
  g_object_unref (list->positions);
}

static void
release_list (gpointer list)
{
  g_rc_box_release_full (list, clear_list);
}

static List *
get_list (GtkListView *view)
{
  return g_object_get_data (G_OBJECT (view), "tutti-list");
}

static void
fill (List *list, GtkListItem *item)
{
  guint position = gtk_list_item_get_position (item);

  if (position < list->n_rows)
    list->rows->fill (item, position, list->data);
}

static void
on_setup (List *list, GtkListItem *item)
{
  gtk_list_item_set_child (item, list->rows->make (list->data));
}

static void
on_bind (List *list, GtkListItem *item)
{
  g_ptr_array_add (list->bound, item);
  fill (list, item);
}

static void
on_unbind (List *list, GtkListItem *item)
{
  g_ptr_array_remove_fast (list->bound, item);
}

/* GTK before 4.12 stops at every row. */
static gboolean
pass_list (GtkWidget *view, GVariant *arguments, gpointer direction)
{
  GtkWidget *root = GTK_WIDGET (gtk_widget_get_root (view));

  if (gtk_widget_get_parent (gtk_root_get_focus (GTK_ROOT (root))) != view)
    return FALSE;

  gtk_widget_set_can_focus (view, FALSE);
  g_signal_emit_by_name (root, "move-focus", GPOINTER_TO_INT (direction));
  gtk_widget_set_can_focus (view, TRUE);
  return TRUE;
}

GtkSelectionModel *
tutti_list_set_up (GtkListView *view, const TuttiListRows *rows, gboolean multiple, gpointer data)
{
  List *list = g_rc_box_new0 (List);
  list->rows = rows;
  list->data = data;
  list->positions = g_list_store_new (G_TYPE_OBJECT);
  list->bound = g_ptr_array_new ();
  g_object_set_data_full (G_OBJECT (view), "tutti-list", list, release_list);

  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();
  g_object_set_data_full (G_OBJECT (factory), "tutti-list", g_rc_box_acquire (list), release_list);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), list);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), list);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), list);
  gtk_list_view_set_factory (view, factory);

  g_autoptr (GtkSelectionModel) selection =
      multiple ? g_object_new (GTK_TYPE_MULTI_SELECTION, "model", list->positions, NULL)
               : g_object_new (GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "model",
                               list->positions, NULL);
  gtk_list_view_set_model (view, selection);

  tutti_add_key (GTK_WIDGET (view), GTK_PHASE_CAPTURE, "Tab",
                 gtk_callback_action_new (pass_list, GINT_TO_POINTER (GTK_DIR_TAB_FORWARD), NULL));
  tutti_add_key (GTK_WIDGET (view), GTK_PHASE_CAPTURE, "<Shift>Tab",
                 gtk_callback_action_new (pass_list, GINT_TO_POINTER (GTK_DIR_TAB_BACKWARD), NULL));
  return gtk_list_view_get_model (view);
}

/* GTK 4.8 drops the wrong rows if a range starts among rows that have no widget and goes on into
 * rows that have. So each of the two parts is dropped by itself. */
static void
drop_rows (List *list, guint start, guint end)
{
  guint first_bound = end;

  for (guint i = 0; i < list->bound->len; i++)
    {
      guint position = gtk_list_item_get_position (g_ptr_array_index (list->bound, i));
      if (position >= start)
        first_bound = MIN (first_bound, position);
    }
  if (first_bound > start)
    g_list_store_splice (list->positions, start, first_bound - start, NULL, 0);
  if (end > first_bound)
    g_list_store_splice (list->positions, start, end - first_bound, NULL, 0);
}

void
tutti_list_refresh (GtkListView *view, guint n_rows)
{
  List *list = get_list (view);
  guint before = list->n_rows;

  list->n_rows = n_rows;
  if (n_rows < before)
    drop_rows (list, n_rows, before);
  for (guint i = 0; i < list->bound->len; i++)
    fill (list, g_ptr_array_index (list->bound, i));

  g_autoptr (GPtrArray) added = g_ptr_array_new_with_free_func (g_object_unref);
  for (guint i = before; i < n_rows; i++)
    g_ptr_array_add (added, g_object_new (G_TYPE_OBJECT, NULL));
  if (added->len > 0)
    g_list_store_splice (list->positions, before, 0, added->pdata, added->len);
}

GtkWidget *
tutti_list_find_row (GtkListView *view, guint position)
{
  GPtrArray *bound = get_list (view)->bound;

  for (guint i = 0; i < bound->len; i++)
    if (gtk_list_item_get_position (g_ptr_array_index (bound, i)) == position)
      return gtk_list_item_get_child (g_ptr_array_index (bound, i));
  return NULL;
}

guint
tutti_list_locate (GtkListView *view, GtkWidget *widget)
{
  GPtrArray *bound = get_list (view)->bound;

  for (guint i = 0; widget != NULL && i < bound->len; i++)
    {
      GtkListItem *item = g_ptr_array_index (bound, i);
      GtkWidget *row = gtk_widget_get_parent (gtk_list_item_get_child (item));
      if (row == widget || gtk_widget_is_ancestor (widget, row))
        return gtk_list_item_get_position (item);
    }
  return GTK_INVALID_LIST_POSITION;
}

void
tutti_list_scroll_to (GtkListView *view, guint position)
{
  if (position < get_list (view)->n_rows && gtk_widget_get_height (GTK_WIDGET (view)) > 0)
    gtk_widget_activate_action (GTK_WIDGET (view), "list.scroll-to-item", "u", position);
}

gboolean
tutti_list_focus (GtkListView *view, guint position)
{
  tutti_list_scroll_to (view, position);

  GtkWidget *row = tutti_list_find_row (view, position);
  if (row != NULL && gtk_widget_grab_focus (gtk_widget_get_parent (row)))
    return TRUE;
  return gtk_widget_child_focus (GTK_WIDGET (view), GTK_DIR_TAB_FORWARD);
}
