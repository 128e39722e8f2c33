#include "app/result/view/links.h"
#include "app/result/view/picture-private.h"

static TuttiHit
hit_at (TuttiPicture *self, TuttiPoint pixel)
{
  const TuttiScene *scene = tutti_picture_get_scene (self);

  if (scene == NULL)
    return TUTTI_NO_HIT;
  return tutti_scene_hit (scene, tutti_canvas_to_drawing (&self->canvas, pixel), self->canvas.zoom);
}

/* Lights in the other views what @hit stands for. */
static void
point_at (TuttiPicture *self, TuttiHit hit)
{
  const TuttiModel *model = tutti_document_get_model (self->context->document);
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (TuttiPlace));

  if (hit.node != TUTTI_NONE)
    tutti_node_list_places (self->scene, tutti_scene_node (self->scene, hit.node), model, places);
  else if (hit.label != TUTTI_NONE)
    tutti_label_list_places (tutti_scene_label (self->scene, hit.label), model, places);

  self->hover = hit;
  tutti_context_light (self->context, TUTTI_HIGHLIGHT_POINTED, places);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
hover (TuttiPicture *self, TuttiHit hit)
{
  gboolean moves_focus = hit.node != TUTTI_NONE && self->scene->focus != TUTTI_NONE;

  if (hit.node == self->hover.node && hit.label == self->hover.label)
    return;
  point_at (self, hit);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), moves_focus ? "pointer" : NULL);
}

static void
pointer_moved (TuttiPicture *self, double x, double y)
{
  /* GTK repeats the last motion after a redraw, which must not undo what the keys did. */
  if (x == self->pointer.x && y == self->pointer.y)
    return;
  self->pointer = (TuttiPoint){ x, y };
  if (!self->canvas.panning)
    hover (self, hit_at (self, self->pointer));
}

static void
leave (TuttiPicture *self)
{
  hover (self, TUTTI_NO_HIT);
}

static gboolean
query_tooltip (TuttiPicture *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  TuttiHit hit = hit_at (self, (TuttiPoint){ x, y });
  g_autofree char *text = NULL;

  if (by_keyboard || self->canvas.panning)
    return FALSE;
  if (hit.node != TUTTI_NONE)
    text = tutti_node_describe (self->scene, tutti_scene_node (self->scene, hit.node), self->view);
  else if (hit.label != TUTTI_NONE)
    text =
        tutti_label_describe (self->scene, tutti_scene_label (self->scene, hit.label), self->view);
  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

/* A drag that has not panned is a click. */
static void
drag_ended (TuttiPicture *self, double x, double y, GtkGestureDrag *drag)
{
  TuttiPoint start;

  if (self->canvas.panning
      || gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (drag)) != GDK_BUTTON_PRIMARY
      || !gtk_gesture_drag_get_start_point (drag, &start.x, &start.y))
    return;

  TuttiHit hit = hit_at (self, start);
  if (hit.node != TUTTI_NONE)
    g_signal_emit_by_name (self, "state-activated", hit.node);
  else if (hit.label != TUTTI_NONE)
    tutti_context_reveal (self->context, tutti_scene_label (self->scene, hit.label)->place);
}

/* Returns: the nearest state in @direction, favouring those straight ahead; else @from */
static guint
find_neighbour (const TuttiScene *scene, guint from, TuttiPoint direction)
{
  TuttiPoint origin = tutti_scene_centre (scene, from);
  double least_cost = G_MAXDOUBLE;
  guint nearest = from;

  for (guint i = 0; i < scene->n_states; i++)
    {
      TuttiPoint way = tutti_point_subtract (tutti_scene_centre (scene, i), origin);
      double ahead = tutti_point_dot (way, direction);
      double cost = ahead + 2 * fabs (tutti_point_dot (way, tutti_point_left (direction)));

      if (ahead > 1 && cost < least_cost)
        {
          least_cost = cost;
          nearest = i;
        }
    }
  return nearest;
}

/* Returns: the state that @key leads to, or TUTTI_NONE if it is no key for walking */
static guint
find_destination (TuttiPicture *self, guint key)
{
  static const TuttiPoint directions[] = { { -1, 0 }, { 0, -1 }, { 1, 0 }, { 0, 1 } };
  const TuttiScene *scene = self->scene;
  guint home = scene->focus != TUTTI_NONE ? scene->focus : scene->initial;

  if (key < GDK_KEY_Home || key > GDK_KEY_Page_Down)
    return TUTTI_NONE;
  if (key == GDK_KEY_Home || self->cursor == TUTTI_NONE)
    return home;
  if (key == GDK_KEY_Page_Down)
    return (self->cursor + 1) % scene->n_states;
  if (key == GDK_KEY_Page_Up)
    return (self->cursor + scene->n_states - 1) % scene->n_states;
  return find_neighbour (scene, self->cursor, directions[key - GDK_KEY_Left]);
}

static gboolean
walk (TuttiPicture *self, guint key)
{
  guint node = find_destination (self, key);

  if (node == TUTTI_NONE)
    return GDK_EVENT_PROPAGATE;

  self->cursor = node;
  point_at (self, (TuttiHit){ TUTTI_HIT_STATE, node, TUTTI_NONE, TUTTI_NONE });
  tutti_picture_reveal (self, node);
  tutti_picture_describe (self);
  return GDK_EVENT_STOP;
}

static gboolean
key_pressed (TuttiPicture *self, guint key, guint code, GdkModifierType modifiers)
{
  if (tutti_picture_get_scene (self) == NULL || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
    return GDK_EVENT_PROPAGATE;

  switch (key)
    {
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      tutti_picture_zoom (self, TUTTI_ZOOM_STEP);
      return GDK_EVENT_STOP;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      tutti_picture_zoom (self, 1 / TUTTI_ZOOM_STEP);
      return GDK_EVENT_STOP;
    case GDK_KEY_0:
    case GDK_KEY_KP_0:
      tutti_picture_fit (self);
      return GDK_EVENT_STOP;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_space:
      if (self->cursor != TUTTI_NONE)
        g_signal_emit_by_name (self, "state-activated", self->cursor);
      return GDK_EVENT_STOP;
    default:
      return walk (self, key);
    }
}

void
tutti_picture_init_input (TuttiPicture *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (self->canvas.pan), 0);
  gtk_widget_set_has_tooltip (widget, TRUE);

  g_signal_connect (self, "query-tooltip", G_CALLBACK (query_tooltip), NULL);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (pointer_moved), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (leave), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (leave), self);
  g_signal_connect_swapped (self->canvas.pan, "drag-begin", G_CALLBACK (gtk_widget_grab_focus),
                            self);
  g_signal_connect_swapped (self->canvas.pan, "drag-end", G_CALLBACK (drag_ended), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed), self);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, focus);
}
