#include "app/shell/list.h"
#include "app/ui.h"

static GtkWidget *
make_row (gpointer data)
{
  return gtk_label_new (NULL);
}

static void
fill_row (GtkListItem *item, guint position, gpointer round)
{
  g_autofree char *text = g_strdup_printf ("%u %u", *(guint *) round, position);

  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)), text);
}

static void
assert_rows_are_current (GtkListView *view, guint n_rows, guint round)
{
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (view)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    {
      guint position = tutti_list_locate (view, row);
      g_autofree char *text = g_strdup_printf ("%u %u", round, position);

      g_assert_cmpuint (position, <, n_rows);
      g_assert_cmpstr (gtk_label_get_text (GTK_LABEL (gtk_widget_get_first_child (row))), ==, text);
    }
}

/* As when one goes from the end of a large machine to a small one, and back. */
static void
test_shrink_and_grow (void)
{
  static const TuttiListRows rows = { make_row, fill_row };
  static const guint sizes[] = { 1600, 6, 1600, 1599, 700, 0, 3, 900, 250 };
  GtkListView *view = GTK_LIST_VIEW (gtk_list_view_new (NULL, NULL));
  GtkWidget *scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", view, NULL);
  GtkWindow *window = g_object_new (GTK_TYPE_WINDOW, "child", scroller, NULL);
  guint round = 0;

  tutti_list_set_up (view, &rows, TRUE, &round);
  gtk_window_present (window);
  while (gtk_widget_get_height (GTK_WIDGET (view)) == 0)
    g_main_context_iteration (NULL, TRUE);

  for (; round < G_N_ELEMENTS (sizes); round++)
    {
      tutti_list_refresh (view, sizes[round]);
      assert_rows_are_current (view, sizes[round], round);
      tutti_list_scroll_to (view, sizes[round] - 1);
      assert_rows_are_current (view, sizes[round], round);
      g_assert_true (sizes[round] == 0 || tutti_list_find_row (view, sizes[round] - 1) != NULL);
    }
  gtk_window_destroy (window);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  tutti_ui_init ();
  g_test_add_func ("/list/shrink-and-grow", test_shrink_and_grow);
  return g_test_run ();
}
