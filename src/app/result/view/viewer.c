#include "config.h"

#include "app/result/view/viewer.h"

#include <glib/gi18n.h>

#include "app/document/signals.h"
#include "app/result/view/controller-table.h"
#include "app/result/view/drawing.h"
#include "app/result/view/legend.h"
#include "app/result/view/picture.h"
#include "app/result/widgets/busy.h"
#include "app/ui.h"
#include "app/widget-helpers.h"

/* The room that a diagram is laid out for before the pane has a size. */
#define USUAL_WIDTH 350
#define USUAL_HEIGHT 360

/* A diagram is laid out again once its room is this many times wider or narrower. */
#define ANOTHER_ROOM 1.5

/* What is known of one view of the present solution. */
typedef struct
{
  TuttiScene *scene; /* nullable */
  guint focus;       /* or TUTTI_NONE */
  guint turned;      /* the page of the focus's transitions */
  GArray *pinned;    /* nullable */
  double width;      /* of the room that it was last laid out for */
} Page;

struct _TuttiViewer
{
  GtkBox parent_instance;

  GtkWidget *forms;
  GtkToggleButton *as_table;
  TuttiControllerTable *table;
  GtkWidget *scroller;
  TuttiPicture *picture;
  GtkLabel *message;
  GtkLabel *caption;
  GtkWidget *home;
  GtkWidget *pager;
  GtkLabel *range;
  TuttiBusy *busy;
  TuttiPagedList *legend;

  TuttiContext *context;
  TuttiSubject *subject; /* the present solution, if there is one */
  TuttiMachine *target;  /* as drawn when the losses were last asked for */
  TuttiView view;
  Page pages[TUTTI_N_VIEWS];
  guint n_pages; /* of the transitions of the focus on screen */
  TuttiJob job;
  guint resize_idle;
};

G_DEFINE_FINAL_TYPE (TuttiViewer, tutti_viewer, GTK_TYPE_BOX)

static void
forget_pages (TuttiViewer *self)
{
  tutti_job_cancel (&self->job);
  tutti_clear_later (&self->subject, tutti_subject_unref);
  g_clear_pointer (&self->target, tutti_machine_unref);
  for (TuttiView view = 0; view < TUTTI_N_VIEWS; view++)
    {
      g_clear_pointer (&self->pages[view].scene, tutti_scene_unref);
      g_clear_pointer (&self->pages[view].pinned, g_array_unref);
      self->pages[view].focus = TUTTI_NONE;
      self->pages[view].turned = 0;
    }
}

static void
show_paging (TuttiViewer *self, const TuttiScene *scene)
{
  self->n_pages = scene != NULL ? scene->paging.n_pages : 0;
  gtk_widget_set_visible (self->pager,
                          self->n_pages > 1 && !gtk_widget_get_visible (GTK_WIDGET (self->table)));
  if (scene == NULL || self->n_pages < 2)
    return;

  g_autofree char *range = g_strdup_printf (
      /* Translators: a state, then which of its transitions are drawn */
      _ ("Transitions from %s: %u–%u of %u"), tutti_scene_node (scene, scene->focus)->name,
      scene->paging.first + 1, scene->paging.end, scene->paging.n_transitions);
  gtk_label_set_text (self->range, range);
}

/* Whether @view opens on the parts of an answer, from which its states are explored. */
static gboolean
has_parts (TuttiViewer *self, TuttiView view)
{
  const TuttiSolution *solution = tutti_context_get_solution (self->context);

  return view == TUTTI_VIEW_APPROXIMATION && solution != NULL
         && !tutti_approximation_is_listed (solution->approximation);
}

static void
name_home (TuttiViewer *self)
{
  const char *name =
      has_parts (self, self->view) ? _ ("Back to the Parts") : _ ("Back to the Initial State");

  gtk_widget_set_tooltip_text (self->home, name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->home), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  -1);
}

/* Shows @scene, or else @message. Both may be NULL. */
static void
show (TuttiViewer *self, const TuttiScene *scene, const char *message)
{
  guint n = scene != NULL ? scene->n_states : 0;
  g_autofree char *size = g_strdup_printf (ngettext ("%u state", "%u states", n), n);
  guint focus = self->pages[self->view].focus;
  guint node =
      scene != NULL && focus != TUTTI_NONE ? tutti_scene_find_node (scene, focus) : TUTTI_NONE;

  tutti_busy_set (self->busy, FALSE);
  tutti_picture_set_scene (self->picture, scene, self->view);
  if (node != TUTTI_NONE)
    tutti_picture_reveal (self->picture, node);

  show_paging (self, scene);
  tutti_label_show (self->message, message);
  gtk_label_set_text (self->caption, scene == NULL            ? ""
                                     : scene->caption != NULL ? scene->caption
                                                              : size);
  gtk_widget_set_visible (self->home,
                          scene != NULL && scene->focus != TUTTI_NONE
                              && (scene->focus != scene->initial || has_parts (self, self->view)));
  name_home (self);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "viewer.zoom", scene != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "viewer.fit", scene != NULL);
}

static void
drawn (gpointer owner, gpointer result, const GError *error)
{
  TuttiViewer *self = owner;

  self->pages[self->view].scene = result;
  show (self, result, error != NULL ? error->message : NULL);
}

static const TuttiJobKind draw = { tutti_drawing_make, drawn, tutti_drawing_free,
                                   (GDestroyNotify) tutti_scene_unref };

static const TuttiMachine *
get_drawn_target (TuttiViewer *self)
{
  TuttiDocument *document = self->context->document;

  return tutti_model_target (tutti_document_get_model (document),
                             tutti_document_get_target (document));
}

/* Shows the present view, at once if it has been drawn before. */
static void
update (TuttiViewer *self)
{
  const Page *page = &self->pages[self->view];
  TuttiDrawing drawing = { self->subject, self->view, page->focus, page->turned, page->pinned };

  tutti_job_cancel (&self->job);
  if (self->subject == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (page->scene != NULL)
    {
      show (self, page->scene, NULL);
      return;
    }

  drawing.target = self->target;
  drawing.width = gtk_widget_get_width (self->scroller);
  drawing.height = gtk_widget_get_height (self->scroller);
  if (drawing.width < 1 || drawing.height < 1)
    {
      drawing.width = USUAL_WIDTH;
      drawing.height = USUAL_HEIGHT;
    }
  self->pages[self->view].width = drawing.width;
  tutti_busy_set (self->busy, TRUE);
  tutti_job_start (&self->job, &draw, tutti_drawing_copy (&drawing), self);
}

static void
redraw (TuttiViewer *self, TuttiView view)
{
  g_clear_pointer (&self->pages[view].scene, tutti_scene_unref);
  if (view == self->view)
    update (self);
}

static void
forget_misfits (gpointer data)
{
  TuttiViewer *self = data;
  double width = gtk_widget_get_width (self->scroller);

  self->resize_idle = 0;
  for (TuttiView view = 0; view < TUTTI_N_VIEWS; view++)
    {
      double before = self->pages[view].width;

      if (before > 0 && width > 0 && MAX (before / width, width / before) > ANOTHER_ROOM)
        redraw (self, view);
    }
}

/* Not at once, since no widget may be shown or hidden while sizes are handed out. */
static void
resized (TuttiViewer *self)
{
  if (self->resize_idle == 0)
    self->resize_idle = g_idle_add_once (forget_misfits, self);
}

static void
context_changed (TuttiViewer *self)
{
  const TuttiSolution *solution = tutti_context_get_solution (self->context);

  forget_pages (self);
  tutti_picture_outdate (self->picture);
  tutti_busy_set (self->busy, FALSE);

  if (solution != NULL)
    {
      self->subject = tutti_subject_new (solution);
      self->target = tutti_machine_ref (get_drawn_target (self));
      update (self);
    }
  else if (self->context->stage == TUTTI_STAGE_BLANK)
    show (self, NULL, NULL);
  else if (self->context->stage == TUTTI_STAGE_UNSOLVABLE)
    show (self, NULL,
          _ ("Draw the devices that you have and the target that you wish you had. What is "
             "possible appears here as you draw."));
}

/* The losses follow the board's drawing, which can change with no new solution. */
static void
document_changed (TuttiViewer *self)
{
  if (self->subject == NULL || self->target == get_drawn_target (self))
    return;

  tutti_machine_unref (self->target);
  self->target = tutti_machine_ref (get_drawn_target (self));
  redraw (self, TUTTI_VIEW_TARGET);
}

/* Counts from the page that was last asked for, so that quick clicks add up. */
static void
turn_page (TuttiViewer *self, int step)
{
  Page *page = &self->pages[self->view];

  if (self->n_pages < 2)
    return;
  page->turned = (page->turned + self->n_pages + step) % self->n_pages;
  redraw (self, self->view);
}

static void
state_activated (TuttiViewer *self, guint index)
{
  const TuttiScene *scene = tutti_viewer_get_scene (self);

  if (scene == NULL)
    return;
  tutti_context_reveal (self->context, tutti_scene_node (scene, index)->place);
  if (index == scene->focus && self->n_pages > 1)
    turn_page (self, 1);
  else if (scene->focus != TUTTI_NONE || (self->subject != NULL && has_parts (self, self->view)))
    tutti_viewer_spotlight (
        self, &(TuttiSpotlight){ self->view, tutti_scene_node (scene, index)->state });
}

/* The picture stays until the next one is ready, but must not pass for it for long. */
static void
busy_changed (TuttiViewer *self)
{
  gtk_widget_set_opacity (self->scroller,
                          gtk_widget_get_visible (GTK_WIDGET (self->busy)) ? 0.45 : 1);
}

static void
show_form (TuttiViewer *self)
{
  gboolean is_controller = self->view == TUTTI_VIEW_CONTROLLER;

  gtk_widget_set_visible (self->forms, is_controller);
  gtk_widget_set_visible (GTK_WIDGET (self->table),
                          is_controller && gtk_toggle_button_get_active (self->as_table));
  show_paging (self, self->pages[self->view].scene);
}

static void
fill_legend (TuttiViewer *self)
{
  tutti_legend_fill (self->legend, self->view);
}

static void
zoom (GtkWidget *widget, const char *name, GVariant *factor)
{
  tutti_picture_zoom (TUTTI_VIEWER (widget)->picture, g_variant_get_double (factor));
}

static void
fit (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tutti_picture_fit (TUTTI_VIEWER (widget)->picture);
}

static void
turn (GtkWidget *widget, const char *name, GVariant *step)
{
  turn_page (TUTTI_VIEWER (widget), g_variant_get_int32 (step));
}

static void
go_home (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TuttiViewer *self = TUTTI_VIEWER (widget);

  gtk_widget_grab_focus (GTK_WIDGET (self->picture));
  tutti_viewer_spotlight (self, &(TuttiSpotlight){ self->view, TUTTI_NONE });
}

static void
tutti_viewer_map (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (tutti_viewer_parent_class)->map (widget);
  update (TUTTI_VIEWER (widget));
}

static void
tutti_viewer_dispose (GObject *object)
{
  forget_pages (TUTTI_VIEWER (object));
  g_clear_handle_id (&TUTTI_VIEWER (object)->resize_idle, g_source_remove);
  g_clear_object (&TUTTI_VIEWER (object)->context);
  G_OBJECT_CLASS (tutti_viewer_parent_class)->dispose (object);
}

static void
tutti_viewer_class_init (TuttiViewerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tutti_viewer_dispose;
  widget_class->map = tutti_viewer_map;

  gtk_widget_class_install_action (widget_class, "viewer.zoom", "d", zoom);
  gtk_widget_class_install_action (widget_class, "viewer.fit", NULL, fit);
  gtk_widget_class_install_action (widget_class, "viewer.turn", "i", turn);
  gtk_widget_class_install_action (widget_class, "viewer.home", NULL, go_home);

  g_type_ensure (TUTTI_TYPE_BUSY);
  g_type_ensure (TUTTI_TYPE_CONTROLLER_TABLE);
  g_type_ensure (TUTTI_TYPE_PICTURE);
  g_type_ensure (TUTTI_TYPE_PAGED_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               TUTTI_RESOURCE_PATH "/result/viewer.ui");
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, forms);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, as_table);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, table);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, scroller);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, picture);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, message);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, caption);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, home);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, pager);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, range);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, busy);
  gtk_widget_class_bind_template_child (widget_class, TuttiViewer, legend);
  gtk_widget_class_bind_template_callback (widget_class, state_activated);
  gtk_widget_class_bind_template_callback (widget_class, busy_changed);
  gtk_widget_class_bind_template_callback (widget_class, fill_legend);
  gtk_widget_class_bind_template_callback (widget_class, show_form);
}

static void
tutti_viewer_init (TuttiViewer *self)
{
  self->view = TUTTI_VIEW_TARGET;
  gtk_widget_init_template (GTK_WIDGET (self));
  tutti_label_tip_when_cut (self->caption);
  tutti_connect (self->picture, "resized", G_CALLBACK (resized), self);
}

void
tutti_viewer_bind (TuttiViewer *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_picture_bind (self->picture, context);
  tutti_controller_table_bind (self->table, context);
  tutti_connect (context, "changed", G_CALLBACK (context_changed), self);
  g_signal_connect_object (context->document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  context_changed (self);
}

TuttiView
tutti_viewer_get_view (TuttiViewer *self)
{
  return self->view;
}

void
tutti_viewer_set_view (TuttiViewer *self, TuttiView view)
{
  if (view == self->view)
    return;
  self->view = view;
  show_form (self);
  tutti_picture_outdate (self->picture);
  if (self->context->stage == TUTTI_STAGE_SLOW)
    show (self, NULL, NULL);
  update (self);
}

void
tutti_viewer_spotlight (TuttiViewer *self, const TuttiSpotlight *spotlight)
{
  Page *page = &self->pages[spotlight->view];

  page->focus = spotlight->focus;
  page->turned = 0;
  g_clear_pointer (&page->pinned, g_array_unref);
  page->pinned = spotlight->pinned != NULL ? g_array_copy (spotlight->pinned) : NULL;

  if (page->scene == NULL || page->scene->focus != TUTTI_NONE || has_parts (self, spotlight->view))
    redraw (self, spotlight->view);
  else if (spotlight->view == self->view)
    update (self);
}

const TuttiScene *
tutti_viewer_get_scene (TuttiViewer *self)
{
  return tutti_picture_get_scene (self->picture);
}
