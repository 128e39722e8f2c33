#include "config.h"

#include <glib/gi18n.h>

#include "app/document/places.h"
#include "app/document/signals.h"
#include "app/result/view/links.h"
#include "app/result/view/picture-private.h"
#include "app/result/widgets/mark.h"
#include "app/widget-helpers.h"

#define MAX_FITTED_ZOOM 1.15
#define HALO 16.0

/* Seeing all of a diagram is worth small text; seeing a part of it is not. */
#define MIN_READABLE_ZOOM 0.5
#define PARTIAL_ZOOM 0.75

G_DEFINE_FINAL_TYPE (TuttiPicture, tutti_picture, TUTTI_TYPE_CANVAS)

/* Follows the size of the scene and of the widget, until the person zooms or pans. */
static void
reframe (TuttiPicture *self)
{
  const TuttiScene *scene = self->scene;

  if (scene == NULL || !self->canvas.fitted)
    return;

  double zoom = MIN (tutti_canvas_get_fitting_zoom (&self->canvas, scene->bounds), MAX_FITTED_ZOOM);
  tutti_canvas_aim (&self->canvas, self->whole || zoom >= MIN_READABLE_ZOOM ? zoom : PARTIAL_ZOOM,
                    tutti_box_centre (self->interest != TUTTI_NONE
                                          ? tutti_scene_node (scene, self->interest)->box
                                          : scene->bounds));
}

static TuttiEmphasis
get_place_emphasis (TuttiPicture *self, TuttiPlace place)
{
  static const TuttiEmphasis emphases[TUTTI_N_HIGHLIGHTS] = {
    [TUTTI_HIGHLIGHT_POINTED] = TUTTI_EMPHASIS_LIT,
    [TUTTI_HIGHLIGHT_PATH] = TUTTI_EMPHASIS_LIT,
    [TUTTI_HIGHLIGHT_CURRENT] = TUTTI_EMPHASIS_CURRENT,
    [TUTTI_HIGHLIGHT_CHOSEN] = TUTTI_EMPHASIS_CURRENT,
  };
  TuttiEmphasis emphasis = TUTTI_EMPHASIS_NONE;

  for (TuttiHighlightLayer layer = 0; layer < TUTTI_N_HIGHLIGHTS; layer++)
    if (tutti_highlight_contains (self->context->highlight, layer, place))
      emphasis |= emphases[layer];
  return emphasis;
}

/* Whether another view points at a device's state or frame that one of @places names. */
static gboolean
is_pointed_at_elsewhere (TuttiPicture *self, const GArray *places)
{
  if (self->hover.kind != TUTTI_HIT_NOTHING)
    return FALSE;
  for (guint i = 0; i < places->len; i++)
    if (tutti_highlight_contains (self->context->highlight, TUTTI_HIGHLIGHT_POINTED,
                                  g_array_index (places, TuttiPlace, i)))
      return TRUE;
  return FALSE;
}

static TuttiEmphasis
get_node_emphasis (const TuttiScene *scene, const TuttiSceneNode *node, gpointer data)
{
  TuttiPicture *self = data;
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  TuttiEmphasis emphasis = get_place_emphasis (self, node->place);
  guint index = node - tutti_scene_node (scene, 0);

  tutti_node_list_places (scene, node, tutti_document_get_model (self->context->document), places);
  if (is_pointed_at_elsewhere (self, places))
    emphasis |= TUTTI_EMPHASIS_LIT;
  if (index == self->hover.node)
    emphasis |= TUTTI_EMPHASIS_HOVERED;
  if (index == self->cursor && gtk_widget_has_visible_focus (GTK_WIDGET (self)))
    emphasis |= TUTTI_EMPHASIS_SELECTED;
  return emphasis;
}

static TuttiEmphasis
get_label_emphasis (const TuttiScene *scene, const TuttiLabel *label, gpointer data)
{
  TuttiPicture *self = data;
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));
  TuttiEmphasis emphasis = get_place_emphasis (self, label->place);
  guint length;
  const TuttiPlace *path =
      tutti_highlight_get (self->context->highlight, TUTTI_HIGHLIGHT_PATH, &length);

  tutti_label_list_places (label, tutti_document_get_model (self->context->document), places);
  if (is_pointed_at_elsewhere (self, places))
    emphasis |= TUTTI_EMPHASIS_LIT;
  if (self->view == TUTTI_VIEW_TARGET && length > 1
      && tutti_place_equal (path[length - 1], label->place))
    emphasis |= TUTTI_EMPHASIS_FAILING;
  return emphasis;
}

/* The lights change all over a small diagram, so it is painted afresh and not in tiles. */
static void
tutti_picture_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TuttiPicture *self = TUTTI_PICTURE (widget);
  graphene_rect_t area =
      GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  TuttiPaintStyle style = { tutti_style_get_palette (), get_node_emphasis, get_label_emphasis,
                            self };
  TuttiColour paper = style.palette->paper;

  gtk_snapshot_append_color (
      snapshot, &(GdkRGBA){ (float) paper.red, (float) paper.green, (float) paper.blue, 1 }, &area);
  if (self->scene == NULL)
    return;
  if (self->outdated)
    style = (TuttiPaintStyle){ style.palette };

  cairo_t *cr = tutti_canvas_append_cairo (&self->canvas, snapshot,
                                           tutti_box_grow (self->scene->bounds, HALO));
  if (cr == NULL)
    return;
  tutti_paint_scene (cr, self->scene, &style);
  cairo_destroy (cr);
}

static void
tutti_picture_dispose (GObject *object)
{
  TuttiPicture *self = TUTTI_PICTURE (object);

  g_clear_pointer (&self->scene, tutti_scene_unref);
  g_clear_object (&self->context);
  G_OBJECT_CLASS (tutti_picture_parent_class)->dispose (object);
}

static void
tutti_picture_class_init (TuttiPictureClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->dispose = tutti_picture_dispose;
  widget_class->snapshot = tutti_picture_snapshot;

  tutti_signal_new (klass, "state-activated", G_TYPE_UINT);

  gtk_widget_class_set_css_name (widget_class, "result-picture");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tutti_picture_init (TuttiPicture *self)
{
  self->hover = TUTTI_NO_HIT;
  self->cursor = TUTTI_NONE;
  self->interest = TUTTI_NONE;
  tutti_style_follow (GTK_WIDGET (self));
  g_signal_connect (self, "resized", G_CALLBACK (reframe), NULL);
  tutti_picture_init_input (self);
  tutti_picture_describe (self);
}

void
tutti_picture_bind (TuttiPicture *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  tutti_connect (context->highlight, "changed", G_CALLBACK (gtk_widget_queue_draw), self);
}

static char *
describe_size (TuttiView view, guint n)
{
  if (view == TUTTI_VIEW_TARGET)
    return g_strdup_printf (
        ngettext ("Diagram of the losses, %u state", "Diagram of the losses, %u states", n), n);
  if (view == TUTTI_VIEW_APPROXIMATION)
    return g_strdup_printf (ngettext ("Diagram of the approximation, %u state",
                                      "Diagram of the approximation, %u states", n),
                            n);
  return g_strdup_printf (
      ngettext ("Diagram of the controller, %u state", "Diagram of the controller, %u states", n),
      n);
}

void
tutti_picture_describe (TuttiPicture *self)
{
  const TuttiScene *scene = self->scene;
  g_autofree char *name = NULL;
  g_autofree char *description = NULL;

  if (scene == NULL)
    name = g_strdup (_ ("No diagram"));
  else if (self->cursor == TUTTI_NONE)
    {
      name = describe_size (self->view, scene->n_states);
      description = g_strdup (_ ("The arrow keys go from state to state"));
    }
  else
    {
      name = tutti_node_describe (scene, tutti_scene_node (scene, self->cursor), self->view);
      description = tutti_node_describe_exits (scene, self->cursor);
    }
  tutti_widget_describe (self, name, description);
}

void
tutti_picture_set_scene (TuttiPicture *self, const TuttiScene *scene, TuttiView view)
{
  gboolean walking = self->cursor != TUTTI_NONE && gtk_widget_has_focus (GTK_WIDGET (self));
  gboolean same_subject = scene != NULL && self->scene != NULL && view == self->view
                          && scene->focus == TUTTI_NONE
                          && tutti_box_overlaps (scene->bounds, self->scene->bounds);
  TuttiScene *old = self->scene;

  self->scene = scene != NULL ? tutti_scene_ref (scene) : NULL;
  g_clear_pointer (&old, tutti_scene_unref);
  self->view = view;
  self->outdated = FALSE;
  self->hover = TUTTI_NO_HIT;
  self->interest = TUTTI_NONE;
  if (scene != NULL)
    self->interest = scene->focus != TUTTI_NONE ? scene->focus : scene->initial;
  self->cursor = walking ? self->interest : TUTTI_NONE;
  if (!same_subject)
    {
      self->canvas.fitted = TRUE;
      self->whole = FALSE;
    }

  tutti_canvas_set_extent (&self->canvas, scene != NULL ? scene->bounds : (TuttiBox){ 0 });
  reframe (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  tutti_picture_describe (self);
}

const TuttiScene *
tutti_picture_get_scene (TuttiPicture *self)
{
  return self->outdated ? NULL : self->scene;
}

void
tutti_picture_outdate (TuttiPicture *self)
{
  self->outdated = TRUE;
}

void
tutti_picture_reveal (TuttiPicture *self, guint node)
{
  self->interest = node;
  if (!self->canvas.fitted)
    tutti_canvas_show (&self->canvas, tutti_scene_node (self->scene, node)->box);
  reframe (self);
}

void
tutti_picture_zoom (TuttiPicture *self, double factor)
{
  tutti_canvas_zoom (&self->canvas, self->canvas.zoom * factor, NULL);
}

void
tutti_picture_fit (TuttiPicture *self)
{
  self->canvas.fitted = self->whole = TRUE;
  reframe (self);
}
