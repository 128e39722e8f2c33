#include "app/canvas/canvas.h"

#include "app/document/signals.h"

#define MARGIN 14.0
#define PAN_THRESHOLD 4.0
#define WHEEL_ZOOM_STEP 1.15
#define TOUCHPAD_PIXELS_PER_STEP 25.0

/* Microseconds of painting in one frame. */
#define HURRIED_PAINT_TIME 4000
#define PAINT_TIME 30000

G_DEFINE_TYPE_WITH_CODE (TuttiCanvas, tutti_canvas, GTK_TYPE_WIDGET,
                         G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum
{
  PROP_HADJUSTMENT = 1,
  PROP_VADJUSTMENT,
  PROP_HSCROLL_POLICY,
  PROP_VSCROLL_POLICY,
};

static guint paint_signal;
static guint decorate_signal;
static guint resized_signal;
static guint moved_signal;
static guint pointed_signal;

static TuttiViewport
get_viewport (TuttiCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  return (TuttiViewport){ self->zoom,
                          { round (self->offset.x), round (self->offset.y) },
                          gtk_widget_get_width (widget),
                          gtk_widget_get_height (widget),
                          gtk_widget_get_scale_factor (widget) };
}

/* The range always holds the present position, which a zoom may have put beyond the extent. */
static void
configure (GtkAdjustment *adjustment, double value, double page, double start, double end)
{
  if (adjustment != NULL)
    gtk_adjustment_configure (adjustment, value, MIN (start, value), MAX (end, value + page),
                              page / 10, page * 0.9, page);
}

static void
update_adjustments (TuttiCanvas *self)
{
  TuttiViewport view = get_viewport (self);
  TuttiBox extent = self->extent;

  /* The half pixels keep rounding from bringing up a scroll bar around a fitted drawing. */
  self->adjusting = TRUE;
  configure (self->adjustments[0], self->offset.x, view.width, extent.x * view.zoom - MARGIN + 0.5,
             (extent.x + extent.width) * view.zoom + MARGIN - 0.5);
  configure (self->adjustments[1], self->offset.y, view.height, extent.y * view.zoom - MARGIN + 0.5,
             (extent.y + extent.height) * view.zoom + MARGIN + self->controls_height - 0.5);
  self->adjusting = FALSE;
}

static void
move_to (TuttiCanvas *self, double zoom, TuttiPoint offset)
{
  self->zoom = zoom;
  self->offset = offset;
  update_adjustments (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, moved_signal, 0);
}

static void
on_scrolled (TuttiCanvas *self, GtkAdjustment *adjustment)
{
  if (self->adjusting)
    return;

  *(adjustment == self->adjustments[0] ? &self->offset.x : &self->offset.y) =
      gtk_adjustment_get_value (adjustment);
  self->fitted = FALSE;
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, moved_signal, 0);
}

static void
set_adjustment (TuttiCanvas *self, guint axis, GtkAdjustment *adjustment)
{
  if (self->adjustments[axis] != NULL)
    g_signal_handlers_disconnect_by_data (self->adjustments[axis], self);
  g_set_object (&self->adjustments[axis], adjustment);
  if (adjustment != NULL)
    g_signal_connect_swapped (adjustment, "value-changed", G_CALLBACK (on_scrolled), self);
}

static void
on_motion (TuttiCanvas *self, double x, double y)
{
  self->pointer = (TuttiPoint){ x, y };
  self->has_pointer = TRUE;
  g_signal_emit (self, pointed_signal, 0);
}

static void
on_leave (TuttiCanvas *self)
{
  self->has_pointer = FALSE;
  g_signal_emit (self, pointed_signal, 0);
}

static gboolean
on_wheel (TuttiCanvas *self, double dx, double dy, GtkEventControllerScroll *wheel)
{
  if (!(gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (wheel))
        & GDK_CONTROL_MASK))
    return GDK_EVENT_PROPAGATE;

  if (gtk_event_controller_scroll_get_unit (wheel) == GDK_SCROLL_UNIT_SURFACE)
    dy /= TOUCHPAD_PIXELS_PER_STEP;
  tutti_canvas_zoom (self, self->zoom * pow (WHEEL_ZOOM_STEP, -dy),
                     self->has_pointer ? &self->pointer : NULL);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (TuttiCanvas *self, GdkEventSequence *sequence, GtkGesture *pinch)
{
  self->zoom_before_pinch = self->zoom;
  gtk_gesture_get_bounding_box_center (pinch, &self->last_pan.x, &self->last_pan.y);
  gtk_gesture_set_state (pinch, GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
pan_to (TuttiCanvas *self, double x, double y)
{
  tutti_canvas_scroll (self, self->last_pan.x - x, self->last_pan.y - y);
  self->last_pan = (TuttiPoint){ x, y };
}

static void
on_pinch (TuttiCanvas *self, double scale, GtkGesture *pinch)
{
  TuttiPoint centre;

  if (!gtk_gesture_get_bounding_box_center (pinch, &centre.x, &centre.y))
    return;
  pan_to (self, centre.x, centre.y);
  tutti_canvas_zoom (self, self->zoom_before_pinch * scale, &centre);
}

/* A press that moves less than the threshold is a click. */
static void
on_pan (TuttiCanvas *self, double x, double y)
{
  if (!self->panning && hypot (x, y) < PAN_THRESHOLD)
    return;
  if (!self->panning)
    {
      self->last_pan = (TuttiPoint){ 0, 0 };
      self->panning = TRUE;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
    }
  pan_to (self, x, y);
}

static void
on_pan_end (TuttiCanvas *self)
{
  if (self->panning)
    gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  self->panning = FALSE;
}

static void
paint_tile (cairo_t *cr, gpointer self)
{
  g_signal_emit (self, paint_signal, 0, cr);
}

static gboolean
catch_up (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  TUTTI_CANVAS (widget)->catch_up = 0;
  gtk_widget_queue_draw (widget);
  return G_SOURCE_REMOVE;
}

static void
tutti_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  TuttiCanvas *self = TUTTI_CANVAS (widget);
  TuttiViewport view = get_viewport (self);

  view.software = GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (gtk_widget_get_native (widget)));
  if (!tutti_tiles_snapshot (self->tiles, snapshot, &view,
                             self->hurry || self->panning ? HURRIED_PAINT_TIME : PAINT_TIME)
      && self->catch_up == 0)
    self->catch_up = gtk_widget_add_tick_callback (widget, catch_up, NULL, NULL);
  g_signal_emit (self, decorate_signal, 0, snapshot);
}

static void
tutti_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  TuttiCanvas *self = TUTTI_CANVAS (widget);
  gboolean resized = self->adjustments[0] == NULL || self->adjustments[1] == NULL
                     || gtk_adjustment_get_page_size (self->adjustments[0]) != width
                     || gtk_adjustment_get_page_size (self->adjustments[1]) != height;

  update_adjustments (self);
  if (resized || self->extent.width == 0)
    g_signal_emit (self, resized_signal, 0);
}

static void
tutti_canvas_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, TUTTI_CANVAS (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
tutti_canvas_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    set_adjustment (TUTTI_CANVAS (object), id - PROP_HADJUSTMENT, g_value_get_object (value));
}

static void
tutti_canvas_finalize (GObject *object)
{
  TuttiCanvas *self = TUTTI_CANVAS (object);

  set_adjustment (self, 0, NULL);
  set_adjustment (self, 1, NULL);
  tutti_tiles_free (self->tiles);

  G_OBJECT_CLASS (tutti_canvas_parent_class)->finalize (object);
}

static void
tutti_canvas_class_init (TuttiCanvasClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->finalize = tutti_canvas_finalize;
  object_class->get_property = tutti_canvas_get_property;
  object_class->set_property = tutti_canvas_set_property;
  widget_class->snapshot = tutti_canvas_snapshot;
  widget_class->size_allocate = tutti_canvas_size_allocate;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

  paint_signal = tutti_signal_new (klass, "paint", G_TYPE_POINTER);
  decorate_signal = tutti_signal_new (klass, "decorate", G_TYPE_POINTER);
  resized_signal = tutti_signal_new (klass, "resized", G_TYPE_NONE);
  moved_signal = tutti_signal_new (klass, "moved", G_TYPE_NONE);
  pointed_signal = tutti_signal_new (klass, "pointed", G_TYPE_NONE);
}

static void
tutti_canvas_init (TuttiCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *wheel =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
  GtkGesture *pinch = gtk_gesture_zoom_new ();
  GtkGesture *pan = self->pan = gtk_gesture_drag_new ();

  self->zoom = 1;
  self->fitted = TRUE;
  self->tiles = tutti_tiles_new (paint_tile, self);
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (pan), GDK_BUTTON_MIDDLE);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (wheel, "scroll", G_CALLBACK (on_wheel), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (pan, "drag-update", G_CALLBACK (on_pan), self);
  g_signal_connect_object (pan, "drag-end", G_CALLBACK (on_pan_end), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, wheel);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pinch));
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (pan));
}

void
tutti_canvas_set_extent (TuttiCanvas *self, TuttiBox extent)
{
  self->extent = extent;
  update_adjustments (self);
}

void
tutti_canvas_damage (TuttiCanvas *self, const TuttiBox *box)
{
  tutti_tiles_damage (self->tiles, box);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

TuttiPoint
tutti_canvas_to_drawing (TuttiCanvas *self, TuttiPoint point)
{
  return (TuttiPoint){ (point.x + round (self->offset.x)) / self->zoom,
                       (point.y + round (self->offset.y)) / self->zoom };
}

TuttiBox
tutti_canvas_to_widget (TuttiCanvas *self, TuttiBox box)
{
  return (TuttiBox){ box.x * self->zoom - round (self->offset.x),
                     box.y * self->zoom - round (self->offset.y), box.width * self->zoom,
                     box.height * self->zoom };
}

cairo_t *
tutti_canvas_append_cairo (TuttiCanvas *self, GtkSnapshot *snapshot, TuttiBox box)
{
  TuttiViewport view = get_viewport (self);
  TuttiBox area = tutti_box_grow (tutti_canvas_to_widget (self, box), 8);
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (area.x, area.y, area.width, area.height);

  graphene_rect_round_extents (&bounds, &bounds);
  if (!graphene_rect_intersection (&bounds, &GRAPHENE_RECT_INIT (0, 0, view.width, view.height),
                                   &bounds))
    return NULL;

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  cairo_rectangle (cr, bounds.origin.x, bounds.origin.y, bounds.size.width, bounds.size.height);
  cairo_clip (cr);
  cairo_translate (cr, -view.offset.x, -view.offset.y);
  cairo_scale (cr, view.zoom, view.zoom);
  return cr;
}

TuttiBox
tutti_canvas_get_room (TuttiCanvas *self)
{
  TuttiViewport view = get_viewport (self);

  return (TuttiBox){ MARGIN, MARGIN, MAX (view.width - 2 * MARGIN, 100),
                     MAX (view.height - 2 * MARGIN - self->controls_height, 100) };
}

void
tutti_canvas_zoom (TuttiCanvas *self, double zoom, const TuttiPoint *still)
{
  TuttiPoint anchor = still != NULL ? *still : tutti_box_centre (tutti_canvas_get_room (self));

  zoom = CLAMP (zoom, TUTTI_MIN_ZOOM, TUTTI_MAX_ZOOM);
  self->fitted = FALSE;
  move_to (self, zoom,
           (TuttiPoint){ (self->offset.x + anchor.x) * zoom / self->zoom - anchor.x,
                         (self->offset.y + anchor.y) * zoom / self->zoom - anchor.y });
}

void
tutti_canvas_scroll (TuttiCanvas *self, double dx, double dy)
{
  self->fitted = FALSE;
  move_to (self, self->zoom, tutti_point_add (self->offset, (TuttiPoint){ dx, dy }));
}

static double
distance_to_show (double start, double length, double room_start, double room_length)
{
  if (start < room_start || length > room_length)
    return start <= room_start && start + length >= room_start + room_length ? 0
                                                                             : start - room_start;
  return MAX (0, start + length - room_start - room_length);
}

void
tutti_canvas_show (TuttiCanvas *self, TuttiBox box)
{
  TuttiBox room = tutti_box_grow (tutti_canvas_get_room (self), 1);
  TuttiBox area = tutti_canvas_to_widget (self, box);
  TuttiPoint step = { distance_to_show (area.x, area.width, room.x, room.width),
                      distance_to_show (area.y, area.height, room.y, room.height) };

  if (step.x != 0 || step.y != 0)
    move_to (self, self->zoom, tutti_point_add (self->offset, step));
}

double
tutti_canvas_get_fitting_zoom (TuttiCanvas *self, TuttiBox box)
{
  TuttiBox room = tutti_canvas_get_room (self);

  return MAX (TUTTI_MIN_ZOOM,
              MIN (room.width / MAX (box.width, 1), room.height / MAX (box.height, 1)));
}

static double
shrink_to_fit (TuttiCanvas *self, TuttiBox box)
{
  double zoom = tutti_canvas_get_fitting_zoom (self, box);

  return zoom > 0.999 ? 1 : zoom;
}

static void
centre_on (TuttiCanvas *self, double zoom, TuttiPoint point)
{
  TuttiPoint middle = tutti_box_centre (tutti_canvas_get_room (self));

  move_to (self, zoom, (TuttiPoint){ point.x * zoom - middle.x, point.y * zoom - middle.y });
}

void
tutti_canvas_frame (TuttiCanvas *self, TuttiBox box)
{
  self->fitted = FALSE;
  centre_on (self, shrink_to_fit (self, box), tutti_box_centre (box));
}

void
tutti_canvas_fit (TuttiCanvas *self)
{
  TuttiBox room = tutti_canvas_get_room (self);
  double zoom = shrink_to_fit (self, self->extent);

  self->fitted = TRUE;
  move_to (self, zoom,
           (TuttiPoint){ tutti_box_centre (self->extent).x * zoom - tutti_box_centre (room).x,
                         self->extent.y * zoom - room.y });
}

void
tutti_canvas_aim (TuttiCanvas *self, double zoom, TuttiPoint interest)
{
  TuttiBox room = tutti_canvas_get_room (self);
  TuttiPoint middle = tutti_box_centre (self->extent);
  TuttiPoint slack = { MAX (0, self->extent.width - room.width / zoom) / 2,
                       MAX (0, self->extent.height - room.height / zoom) / 2 };

  self->fitted = TRUE;
  centre_on (self, zoom,
             (TuttiPoint){ CLAMP (interest.x, middle.x - slack.x, middle.x + slack.x),
                           CLAMP (interest.y, middle.y - slack.y, middle.y + slack.y) });
}
