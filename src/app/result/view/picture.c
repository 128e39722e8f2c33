#include "config.h"

#include <glib/gi18n.h>

#include "app/document/places.h"
#include "app/result/view/links.h"
#include "app/result/view/picture-private.h"
#include "app/result/widgets/mark.h"
#include "app/result/widgets/text.h"

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

G_DEFINE_FINAL_TYPE_WITH_CODE (TuttiPicture, tutti_picture, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

/* The range holds the diagram and the screen, so that zooming never has to shift the picture. */
static void
configure_adjustment (GtkAdjustment *adjustment, double start, double length, double value,
                      double page)
{
  /* Rounding must not bring up a scrollbar. */
  double lower = start < value - 1 ? start : value;
  double upper = start + length > value + page + 1 ? start + length : value + page;

  if (adjustment != NULL)
    gtk_adjustment_configure (adjustment, value, lower, upper, page / 10, page * 0.9, page);
}

static void
show_camera (TuttiPicture *self)
{
  const TuttiCamera *camera = &self->camera;
  TuttiBox content = self->scene != NULL ? tutti_camera_scale (camera, self->scene->bounds)
                                         : tutti_box_around (camera->corner, 0, 0);

  self->configuring = TRUE;
  configure_adjustment (self->adjustments[GTK_ORIENTATION_HORIZONTAL], content.x, content.width,
                        camera->corner.x, camera->width);
  configure_adjustment (self->adjustments[GTK_ORIENTATION_VERTICAL], content.y, content.height,
                        camera->corner.y, camera->height);
  self->configuring = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
reframe (TuttiPicture *self)
{
  const TuttiScene *scene = self->scene;

  if (scene != NULL && self->framing == TUTTI_FRAMING_WHOLE)
    tutti_camera_fit (&self->camera, scene->bounds);
  else if (scene != NULL && self->framing == TUTTI_FRAMING_READABLE)
    tutti_camera_frame (&self->camera, scene->bounds,
                        tutti_box_centre (self->interest != TUTTI_NONE
                                              ? tutti_scene_node (scene, self->interest)->box
                                              : scene->bounds));
  show_camera (self);
}

void
tutti_picture_camera_moved (TuttiPicture *self)
{
  self->framing = TUTTI_FRAMING_MANUAL;
  show_camera (self);
}

static void
scrolled (TuttiPicture *self, GtkAdjustment *adjustment)
{
  gboolean horizontal = adjustment == self->adjustments[GTK_ORIENTATION_HORIZONTAL];

  if (self->configuring)
    return;
  *(horizontal ? &self->camera.corner.x : &self->camera.corner.y) =
      gtk_adjustment_get_value (adjustment);
  self->framing = TUTTI_FRAMING_MANUAL;
  gtk_widget_queue_draw (GTK_WIDGET (self));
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

static void
tutti_picture_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TuttiPicture *self = TUTTI_PICTURE (widget);
  const TuttiCamera *camera = &self->camera;
  graphene_rect_t area = GRAPHENE_RECT_INIT (0, 0, camera->width, camera->height);
  TuttiPaintStyle style = { tutti_style_get_palette (), get_node_emphasis, get_label_emphasis,
                            self };
  TuttiColour paper = style.palette->paper;
  cairo_t *cr;

  gtk_snapshot_append_color (
      snapshot, &(GdkRGBA){ (float) paper.red, (float) paper.green, (float) paper.blue, 1 }, &area);
  if (self->scene == NULL)
    return;
  if (self->outdated)
    style = (TuttiPaintStyle){ style.palette };

  cr = gtk_snapshot_append_cairo (snapshot, &area);
  cairo_rectangle (cr, 0, 0, camera->width, camera->height);
  cairo_clip (cr);
  cairo_translate (cr, -camera->corner.x, -camera->corner.y);
  cairo_scale (cr, camera->zoom, camera->zoom);
  tutti_paint_scene (cr, self->scene, &style);
  cairo_destroy (cr);
}

static void
tutti_picture_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  TuttiPicture *self = TUTTI_PICTURE (widget);

  self->camera.width = width;
  self->camera.height = height;
  reframe (self);
}

static void
set_adjustment (TuttiPicture *self, GtkAdjustment **slot, GtkAdjustment *adjustment)
{
  if (*slot != NULL)
    g_signal_handlers_disconnect_by_data (*slot, self);
  g_clear_object (slot);
  if (adjustment == NULL)
    return;
  *slot = g_object_ref_sink (adjustment);
  g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (scrolled), self);
}

static void
tutti_picture_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  TuttiPicture *self = TUTTI_PICTURE (object);

  if (id <= PROP_VADJUSTMENT)
    set_adjustment (self, &self->adjustments[id - PROP_HADJUSTMENT], g_value_get_object (value));
}

static void
tutti_picture_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id <= PROP_VADJUSTMENT)
    g_value_set_object (value, TUTTI_PICTURE (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
tutti_picture_dispose (GObject *object)
{
  TuttiPicture *self = TUTTI_PICTURE (object);

  set_adjustment (self, &self->adjustments[GTK_ORIENTATION_HORIZONTAL], NULL);
  set_adjustment (self, &self->adjustments[GTK_ORIENTATION_VERTICAL], NULL);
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
  object_class->set_property = tutti_picture_set_property;
  object_class->get_property = tutti_picture_get_property;
  widget_class->snapshot = tutti_picture_snapshot;
  widget_class->size_allocate = tutti_picture_size_allocate;

  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  g_signal_new ("state-activated", TUTTI_TYPE_PICTURE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_set_css_name (widget_class, "result-picture");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
tutti_picture_init (TuttiPicture *self)
{
  self->camera.zoom = 1;
  self->hover = TUTTI_NO_HIT;
  self->cursor = TUTTI_NONE;
  self->interest = TUTTI_NONE;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  tutti_style_follow (GTK_WIDGET (self));
  tutti_picture_init_input (self);
  tutti_picture_describe (self);
}

void
tutti_picture_bind (TuttiPicture *self, TuttiContext *context)
{
  self->context = g_object_ref (context);
  g_signal_connect_object (context->highlight, "changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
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
    self->framing = TUTTI_FRAMING_READABLE;

  reframe (self);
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
  if (self->framing == TUTTI_FRAMING_MANUAL)
    tutti_camera_reveal (&self->camera, tutti_scene_node (self->scene, node)->box);
  reframe (self);
}

void
tutti_picture_zoom (TuttiPicture *self, double factor)
{
  tutti_camera_zoom (&self->camera, factor,
                     (TuttiPoint){ self->camera.width / 2, self->camera.height / 2 });
  tutti_picture_camera_moved (self);
}

void
tutti_picture_fit (TuttiPicture *self)
{
  self->framing = TUTTI_FRAMING_WHOLE;
  reframe (self);
}
