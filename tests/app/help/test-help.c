#include "app/help/help.h"
#include "app/help/manual.h"
#include "app/ui.h"

static GtkWidget *
show (const char *link)
{
  tutti_help_show (NULL, link);

  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  g_assert_cmpuint (g_list_length (windows), ==, 1);
  return windows->data;
}

static gpointer
part (GtkWidget *window, const char *name)
{
  return gtk_widget_get_template_child (window, G_OBJECT_TYPE (window), name);
}

static void
wait_for_layout (GtkWidget *window)
{
  while (gtk_widget_get_width (adw_clamp_get_child (part (window, "clamp"))) == 0)
    g_main_context_iteration (NULL, TRUE);
}

/* Bad markup is a warning, which is fatal here. */
static void
test_every_page_fits (void)
{
  const GPtrArray *pages = tutti_manual_get_pages ();

  for (guint i = 0; i < pages->len; i++)
    {
      const TuttiPage *page = pages->pdata[i];
      GtkWidget *window = show (page->name);
      int least_width = 0;

      wait_for_layout (window);
      gtk_widget_measure (window, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
      g_assert_cmpstr (adw_window_title_get_subtitle (part (window, "title")), ==, page->title);
      g_assert_cmpint (least_width, <=, 1024);
    }
}

static void
test_links_and_back (void)
{
  GtkWidget *window = show ("contributing.md");
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment (part (window, "scroller"));

  gtk_widget_activate_action (window, "help.follow", "s", "installing.md#flatpak");
  g_assert_cmpstr (adw_window_title_get_subtitle (part (window, "title")), ==, "Installing");
  while (gtk_adjustment_get_value (scroll) == 0)
    g_main_context_iteration (NULL, TRUE);

  gtk_widget_activate_action (window, "help.back", NULL);
  g_assert_cmpstr (adw_window_title_get_subtitle (part (window, "title")), ==, "Contributing");
  g_assert_cmpfloat (gtk_adjustment_get_value (scroll), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  tutti_ui_init ();
  g_test_add_func ("/help/every-page-fits", test_every_page_fits);
  g_test_add_func ("/help/links-and-back", test_links_and_back);
  return g_test_run ();
}
