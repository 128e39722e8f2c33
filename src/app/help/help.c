#include "config.h"

#include "app/help/help.h"

#include "app/help/block-widget.h"
#include "app/help/manual.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

#define TUTTI_TYPE_HELP_WINDOW (tutti_help_window_get_type ())
G_DECLARE_FINAL_TYPE (TuttiHelpWindow, tutti_help_window, TUTTI, HELP_WINDOW, AdwWindow)

/* The room left above a block that is scrolled to. */
#define HEADROOM 12

typedef struct
{
  const TuttiPage *page;
  guint block;   /* to scroll to */
  double offset; /* from there */
} Place;

struct _TuttiHelpWindow
{
  AdwWindow parent_instance;

  AdwWindowTitle *title;
  GtkEditable *search;
  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;

  Place place;
  GArray *history; /* of Place */
  guint scroll_tick;
};

G_DEFINE_FINAL_TYPE (TuttiHelpWindow, tutti_help_window, ADW_TYPE_WINDOW)

static const TuttiPage *
page_of_row (GtkListBoxRow *row)
{
  return g_object_get_data (G_OBJECT (row), "page");
}

/* A block has no position until the frame after its page was filled. */
static gboolean
scroll_when_laid_out (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  TuttiHelpWindow *self = TUTTI_HELP_WINDOW (widget);
  GtkWidget *page = adw_clamp_get_child (self->clamp);
  GtkWidget *block = gtk_widget_get_first_child (page);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, HEADROOM, 0, 0);

  if (gtk_widget_get_width (page) == 0)
    return G_SOURCE_CONTINUE;

  for (guint i = 0; block != NULL && i < self->place.block; i++)
    block = gtk_widget_get_next_sibling (block);
  if (self->place.block == 0 || block == NULL
      || gtk_widget_compute_bounds (block, GTK_WIDGET (self->clamp), &bounds))
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller),
                              bounds.origin.y - HEADROOM + self->place.offset);
  self->scroll_tick = 0;
  return G_SOURCE_REMOVE;
}

static void
fill_page (TuttiHelpWindow *self, const TuttiPage *page)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 12);

  /* Or else the focus goes astray with the link that had it. */
  if (tutti_widget_holds_focus (self->clamp))
    gtk_widget_grab_focus (GTK_WIDGET (self->scroller));

  gtk_widget_add_css_class (box, "manual-page");
  for (guint i = 0; i < page->blocks->len; i++)
    gtk_box_append (GTK_BOX (box), tutti_block_widget_new (page->blocks->pdata[i]));
  adw_clamp_set_child (self->clamp, box);
  adw_window_title_set_subtitle (self->title, page->title);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);

  GtkListBoxRow *row = NULL;
  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->contents, i)) != NULL; i++)
    if (page_of_row (row) == page)
      gtk_list_box_select_row (self->contents, row);
}

static void
show_place (TuttiHelpWindow *self, Place place)
{
  if (place.page != self->place.page)
    fill_page (self, place.page);
  self->place = place;
  if (self->scroll_tick == 0)
    self->scroll_tick =
        gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_when_laid_out, NULL, NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "help.back", self->history->len > 0);
}

static void
go_to (TuttiHelpWindow *self, const TuttiPage *page, guint block)
{
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment (self->scroller);
  Place here = { self->place.page, 0, gtk_adjustment_get_value (scroll) };

  if (here.page != NULL)
    g_array_append_val (self->history, here);
  show_place (self, (Place){ page, block < page->blocks->len ? block : 0, 0 });
}

static void
follow (TuttiHelpWindow *self, const char *link)
{
  guint block = 0;
  const TuttiPage *page = tutti_manual_follow (self->place.page, link, &block);

  if (page != NULL)
    go_to (self, page, block);
}

static void
follow_action (GtkWidget *widget, const char *name, GVariant *link)
{
  follow (TUTTI_HELP_WINDOW (widget), g_variant_get_string (link, NULL));
}

static void
back_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiHelpWindow *self = TUTTI_HELP_WINDOW (widget);
  Place place = g_array_index (self->history, Place, self->history->len - 1);

  g_array_set_size (self->history, self->history->len - 1);
  show_place (self, place);
}

static void
search_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_widget_grab_focus (GTK_WIDGET (TUTTI_HELP_WINDOW (widget)->search));
}

static guint
find_search_in (TuttiHelpWindow *self, GtkListBoxRow *row)
{
  return tutti_page_search (page_of_row (row), gtk_editable_get_text (self->search));
}

static gboolean
matches_search (GtkListBoxRow *row, gpointer self)
{
  return find_search_in (self, row) != G_MAXUINT;
}

static void
on_row_activated (TuttiHelpWindow *self, GtkListBoxRow *row)
{
  go_to (self, page_of_row (row), find_search_in (self, row));
}

static void
on_search_activated (TuttiHelpWindow *self)
{
  GtkListBoxRow *row = NULL;

  for (int i = 0; (row = gtk_list_box_get_row_at_index (self->contents, i)) != NULL; i++)
    if (matches_search (row, self))
      {
        on_row_activated (self, row);
        return;
      }
}

static void
on_search_stopped (GtkEditable *search)
{
  gtk_editable_set_text (search, "");
}

static void
update_chapter_header (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  const char *chapter = page_of_row (row)->chapter;

  if (before != NULL && g_str_equal (page_of_row (before)->chapter, chapter))
    gtk_list_box_row_set_header (row, NULL);
  else if (gtk_list_box_row_get_header (row) == NULL)
    {
      GtkWidget *header = g_object_new (GTK_TYPE_LABEL, "label", chapter, "xalign", 0.0, NULL);
      gtk_widget_add_css_class (header, "manual-chapter");
      gtk_list_box_row_set_header (row, header);
    }
}

static void
tutti_help_window_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), TUTTI_TYPE_HELP_WINDOW);
  G_OBJECT_CLASS (tutti_help_window_parent_class)->dispose (object);
  g_clear_pointer (&TUTTI_HELP_WINDOW (object)->history, g_array_unref);
}

static void
tutti_help_window_class_init (TuttiHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_help_window_dispose;

  gtk_widget_class_set_template_from_resource (widget_class, TUTTI_RESOURCE_PATH "/help/window.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiHelpWindow, title);
  gtk_widget_class_bind_template_child (widget_class, TuttiHelpWindow, search);
  gtk_widget_class_bind_template_child (widget_class, TuttiHelpWindow, contents);
  gtk_widget_class_bind_template_child (widget_class, TuttiHelpWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, TuttiHelpWindow, clamp);
  gtk_widget_class_bind_template_callback (widget_class, gtk_list_box_invalidate_filter);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);

  gtk_widget_class_install_action (widget_class, "help.follow", "s", follow_action);
  gtk_widget_class_install_action (widget_class, "help.back", NULL, back_action);
  gtk_widget_class_install_action (widget_class, "help.search", NULL, search_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, GDK_CONTROL_MASK, "help.search",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                       NULL);
}

static void
tutti_help_window_init (TuttiHelpWindow *self)
{
  const GPtrArray *pages = tutti_manual_get_pages ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->history = g_array_new (FALSE, FALSE, sizeof (Place));
  gtk_list_box_set_header_func (self->contents, update_chapter_header, NULL, NULL);
  gtk_list_box_set_filter_func (self->contents, matches_search, self, NULL);
  for (guint i = 0; i < pages->len; i++)
    {
      TuttiPage *page = pages->pdata[i];
      GtkWidget *label =
          g_object_new (GTK_TYPE_LABEL, "label", page->title, "xalign", 0.0, "wrap", TRUE, NULL);
      GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);
      tutti_set_accessible_name (row, page->title);
      g_object_set_data (G_OBJECT (row), "page", page);
      gtk_list_box_append (self->contents, row);
    }
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->scroller));
}

void
tutti_help_show (GtkWindow *parent, const char *link)
{
  static TuttiHelpWindow *window;

  /* It is not among the application's windows, which all hold documents. */
  if (window == NULL)
    {
      window = g_object_new (TUTTI_TYPE_HELP_WINDOW, NULL);
      g_object_add_weak_pointer (G_OBJECT (window), (gpointer *) &window);
    }
  if (parent != NULL)
    gtk_window_set_display (GTK_WINDOW (window), gtk_widget_get_display (GTK_WIDGET (parent)));

  if (link != NULL)
    follow (window, link);
  if (window->place.page == NULL)
    go_to (window, tutti_manual_get_pages ()->pdata[0], 0);
  gtk_window_present (GTK_WINDOW (window));
}
