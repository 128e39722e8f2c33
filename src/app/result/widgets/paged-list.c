#include "config.h"

#include "app/result/widgets/paged-list.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

/* What one click on “Show More” adds. */
#define LATER_PAGE_SIZE 50

struct _TuttiPagedList
{
  GtkBox parent_instance;

  GtkLabel *heading;
  GtkListBox *rows;
  GtkWidget *more;
  GtkLabel *more_label;

  guint page_size;
  guint n_items, n_rows;
  TuttiRowFunc make_row;
  gpointer data;
  guint pointed;
  gboolean filling;
};

enum
{
  PROP_TITLE = 1,
  PROP_PAGE_SIZE,
  PROP_SELECTABLE,
};

enum
{
  SELECTED,
  ACTIVATED,
  POINTED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (TuttiPagedList, tutti_paged_list, GTK_TYPE_BOX)

static guint
get_index (GtkListBoxRow *row)
{
  return row != NULL ? (guint) gtk_list_box_row_get_index (row) : TUTTI_NONE;
}

static GtkWidget *
get_row (TuttiPagedList *self, guint index)
{
  return GTK_WIDGET (gtk_list_box_get_row_at_index (self->rows, (int) index));
}

static void
make_rows_up_to (TuttiPagedList *self, guint n_rows)
{
  for (; self->n_rows < MIN (n_rows, self->n_items); self->n_rows++)
    gtk_list_box_append (self->rows, GTK_WIDGET (self->make_row (self->data, self->n_rows)));

  guint left = self->n_items - self->n_rows;
  g_autofree char *text =
      g_strdup_printf (ngettext ("Show More (%u left)", "Show More (%u left)", left), left);
  gtk_label_set_text (self->more_label, text);
  tutti_widget_describe (self->more, text, gtk_label_get_text (self->heading));
  gtk_widget_set_visible (self->more, left > 0);
}

static void
show_more (TuttiPagedList *self)
{
  guint first = self->n_rows;

  make_rows_up_to (self, first + LATER_PAGE_SIZE);
  gtk_widget_grab_focus (get_row (self, first - 1));
}

static void
row_selected (TuttiPagedList *self, GtkListBoxRow *row)
{
  if (!self->filling && !gtk_widget_in_destruction (GTK_WIDGET (self->rows)))
    g_signal_emit (self, signals[SELECTED], 0, get_index (row));
}

static void
row_activated (TuttiPagedList *self, GtkListBoxRow *row)
{
  g_signal_emit (self, signals[ACTIVATED], 0, get_index (row));
}

static void
point_at (TuttiPagedList *self, guint index)
{
  if (index == self->pointed)
    return;
  self->pointed = index;
  g_signal_emit (self, signals[POINTED], 0, index);
}

static void
pointer_moved (TuttiPagedList *self, double x, double y)
{
  point_at (self, get_index (gtk_list_box_get_row_at_y (self->rows, (int) y)));
}

static void
pointer_left (TuttiPagedList *self)
{
  point_at (self, TUTTI_NONE);
}

/* The arrow keys go on into the neighbouring list. */
static gboolean
leave_by_arrow (TuttiPagedList *self, GtkDirectionType direction)
{
  GtkWidget *(*step) (GtkWidget *) =
      direction == GTK_DIR_UP ? gtk_widget_get_prev_sibling : gtk_widget_get_next_sibling;

  if (direction != GTK_DIR_UP && direction != GTK_DIR_DOWN)
    return FALSE;
  if (direction == GTK_DIR_DOWN && gtk_widget_get_visible (self->more))
    return gtk_widget_grab_focus (self->more);

  for (GtkWidget *other = step (GTK_WIDGET (self)); other != NULL; other = step (other))
    if (gtk_widget_child_focus (other, direction))
      return TRUE;
  return FALSE;
}

static void
tutti_paged_list_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TuttiPagedList *self = TUTTI_PAGED_LIST (object);

  switch (id)
    {
    case PROP_TITLE:
      tutti_label_show (self->heading, g_value_get_string (value));
      tutti_widget_describe (self->rows, g_value_get_string (value), NULL);
      break;
    case PROP_PAGE_SIZE:
      self->page_size = g_value_get_uint (value);
      break;
    case PROP_SELECTABLE:
      gtk_list_box_set_selection_mode (
          self->rows, g_value_get_boolean (value) ? GTK_SELECTION_SINGLE : GTK_SELECTION_NONE);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
    }
}

/* The owner of the rows' data may be gone by now. */
static void
tutti_paged_list_unroot (GtkWidget *widget)
{
  TUTTI_PAGED_LIST (widget)->pointed = TUTTI_NONE;
  TUTTI_PAGED_LIST (widget)->filling = TRUE;
  GTK_WIDGET_CLASS (tutti_paged_list_parent_class)->unroot (widget);
}

static void
tutti_paged_list_class_init (TuttiPagedListClass *klass)
{
  static const char *const signal_names[] = { "selected", "activated", "pointed" };
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = tutti_paged_list_set_property;
  widget_class->unroot = tutti_paged_list_unroot;

  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, NULL, flags));
  g_object_class_install_property (
      object_class, PROP_PAGE_SIZE,
      g_param_spec_uint ("page-size", NULL, NULL, 1, G_MAXINT, 1, flags));
  g_object_class_install_property (object_class, PROP_SELECTABLE,
                                   g_param_spec_boolean ("selectable", NULL, NULL, TRUE, flags));
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = tutti_signal_new (klass, signal_names[i], G_TYPE_UINT);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/paged-list.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiPagedList, heading);
  gtk_widget_class_bind_template_child (widget_class, TuttiPagedList, rows);
  gtk_widget_class_bind_template_child (widget_class, TuttiPagedList, more);
  gtk_widget_class_bind_template_child (widget_class, TuttiPagedList, more_label);
  gtk_widget_class_bind_template_callback (widget_class, show_more);
  gtk_widget_class_bind_template_callback (widget_class, row_selected);
  gtk_widget_class_bind_template_callback (widget_class, row_activated);
  gtk_widget_class_bind_template_callback (widget_class, pointer_moved);
  gtk_widget_class_bind_template_callback (widget_class, pointer_left);
  gtk_widget_class_bind_template_callback (widget_class, leave_by_arrow);
}

static void
tutti_paged_list_init (TuttiPagedList *self)
{
  self->page_size = 12;
  self->pointed = TUTTI_NONE;
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tutti_paged_list_fill (TuttiPagedList *self, guint n_items, TuttiRowFunc make_row, gpointer data)
{
  gboolean had_focus = tutti_widget_holds_focus (self);

  if (had_focus)
    gtk_root_set_focus (gtk_widget_get_root (GTK_WIDGET (self)), NULL);

  self->filling = TRUE;
  for (; self->n_rows > 0; self->n_rows--)
    gtk_list_box_remove (self->rows, get_row (self, self->n_rows - 1));
  self->filling = FALSE;

  self->n_items = n_items;
  self->make_row = make_row;
  self->data = data;
  self->pointed = TUTTI_NONE;
  /* A button in place of one last row would save nothing. */
  make_rows_up_to (self, n_items == self->page_size + 1 ? n_items : self->page_size);
  gtk_widget_set_visible (GTK_WIDGET (self), n_items > 0);

  if (had_focus)
    tutti_paged_list_focus (self);
}

void
tutti_paged_list_clear (TuttiPagedList *self)
{
  tutti_paged_list_fill (self, 0, NULL, NULL);
}

static void
scroll_to_row (GtkWidget *row)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (row, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  if (viewport == NULL || gtk_widget_get_height (row) == 0
      || !gtk_widget_compute_bounds (row, gtk_viewport_get_child (GTK_VIEWPORT (viewport)),
                                     &bounds))
    return;

  GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
  gtk_adjustment_clamp_page (adjustment, bounds.origin.y, bounds.origin.y + bounds.size.height);
}

void
tutti_paged_list_select (TuttiPagedList *self, guint index)
{
  if (index >= self->n_items)
    {
      gtk_list_box_unselect_all (self->rows);
      return;
    }

  make_rows_up_to (self, index + 1);
  gtk_list_box_select_row (self->rows, GTK_LIST_BOX_ROW (get_row (self, index)));
  scroll_to_row (get_row (self, index));
}

gboolean
tutti_paged_list_focus (TuttiPagedList *self)
{
  GtkListBoxRow *selected = gtk_list_box_get_selected_row (self->rows);

  return self->n_rows > 0
         && gtk_widget_grab_focus (selected != NULL ? GTK_WIDGET (selected) : get_row (self, 0));
}
