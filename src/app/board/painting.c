/* How places look, and the handles, guides and bands that are painted over them. The diagrams
 * themselves are the painter's. */

#include "app/board/private.h"

#include "app/document/signals.h"
#include "app/result/widgets/mark.h"

/* Past this many changed places, their whole frames are repainted. */
#define MAX_PLACES_DAMAGED 24

/* How far an emphasis reaches beyond what it is on. */
#define HALO 16.0

static TuttiEmphasis
get_emphasis (TuttiBoard *self, TuttiPlace place)
{
  guint emphasis = TUTTI_EMPHASIS_NONE;

  if (self->preview != NULL)
    return tutti_preview_get_emphasis (self->preview, place);

  if (tutti_places_contain (&self->selected, place))
    emphasis |= TUTTI_EMPHASIS_SELECTED;
  if (tutti_places_contain (&self->hovered, place))
    emphasis |= TUTTI_EMPHASIS_HOVERED;
  else if (tutti_places_contain (&self->lit[TUTTI_HIGHLIGHT_POINTED], place))
    emphasis |= TUTTI_EMPHASIS_LIT;
  if (tutti_places_contain (&self->lit[TUTTI_HIGHLIGHT_PATH], place)
      || tutti_places_contain (&self->found, place)
      || tutti_places_contain (&self->partners, place))
    emphasis |= TUTTI_EMPHASIS_LIT;
  if (tutti_places_contain (&self->lit[TUTTI_HIGHLIGHT_CURRENT], place)
      || tutti_places_contain (&self->lit[TUTTI_HIGHLIGHT_CHOSEN], place))
    emphasis |= TUTTI_EMPHASIS_CURRENT;
  if (tutti_places_contain (&self->overlay.ghosts, place))
    emphasis = TUTTI_EMPHASIS_DIMMED;
  return emphasis;
}

static TuttiEmphasis
get_node_emphasis (const TuttiScene *scene, const TuttiSceneNode *node, gpointer self)
{
  return get_emphasis (self, node->place);
}

static TuttiEmphasis
get_label_emphasis (const TuttiScene *scene, const TuttiLabel *label, gpointer data)
{
  TuttiBoard *self = data;
  const TuttiPlaces *path = &self->lit[TUTTI_HIGHLIGHT_PATH];
  gboolean fails = path->len > 0 && tutti_place_equal (path->places[path->len - 1], label->place)
                   && (label->status == TUTTI_STATUS_LOST || label->status == TUTTI_STATUS_PARTIAL);

  return get_emphasis (self, label->place) | (fails ? TUTTI_EMPHASIS_FAILING : 0);
}

static void
paint_frame (TuttiBoard *self, cairo_t *cr, const TuttiFrame *frame)
{
  TuttiPaintStyle style = { self->palette, get_node_emphasis, get_label_emphasis, self };

  tutti_paint_frame (cr, frame, &style,
                     get_emphasis (self, TUTTI_PLACE_MACHINE (frame->machine->id)),
                     self->preview == NULL);
}

static void
on_paint (TuttiBoard *self, cairo_t *cr)
{
  const GPtrArray *frames = tutti_sheet_get_frames (self->sheet);

  tutti_paint_set_colour (cr, self->palette->board, 1);
  cairo_paint (cr);

  TuttiBox clip = tutti_box_grow (tutti_paint_get_clip (cr), HALO);
  for (guint i = 0; i < frames->len && self->veil == 0; i++)
    if (tutti_box_overlaps (((const TuttiFrame *) frames->pdata[i])->box, clip))
      paint_frame (self, cr, frames->pdata[i]);
}

/* Returns: the part of the scene in which a state or a transition is painted */
static TuttiBox
find_reach (const TuttiScene *scene, TuttiPlace place)
{
  if (place.state < scene->n_states)
    return tutti_scene_node (scene, place.state)->box;

  guint index = tutti_scene_find_label (scene, place.transition);
  if (index == TUTTI_NONE)
    return (TuttiBox){ 0 };

  guint edge = tutti_scene_label (scene, index)->edge;
  TuttiBox reach = tutti_scene_edge (scene, edge)->bounds;
  while (tutti_scene_edge (scene, edge)->kind == TUTTI_EDGE_OUTCOME)
    edge--;
  return tutti_box_union (reach, tutti_scene_edge (scene, edge)->bounds);
}

static void
damage_place (TuttiBoard *self, TuttiPlace place, gboolean whole_frame)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, place.machine);

  /* One that is out of date is repainted when its successor arrives. */
  if (frame == NULL)
    return;

  TuttiBox box = whole_frame || tutti_place_is_machine (place)
                     ? frame->box
                     : tutti_box_move (find_reach (frame->scene, place), frame->origin);
  box = tutti_box_grow (box, HALO);
  tutti_canvas_damage (self->canvas, &box);
}

void
tutti_board_mark (TuttiBoard *self, TuttiPlaces *set, const TuttiPlace *places, guint n_places)
{
  g_auto (TuttiPlaces) old = *set;
  guint n_damaged = 0;

  *set = (TuttiPlaces){ 0 };
  tutti_places_set (set, places, n_places);

  /* The last place of a path may look different from the others, so it always counts. */
  for (guint side = 0; side < 2; side++)
    {
      const TuttiPlaces *these = side == 0 ? &old : set;
      const TuttiPlaces *others = side == 0 ? set : &old;
      for (guint i = 0; i < these->len; i++)
        if (!tutti_places_contain (others, these->places[i])
            || (set == &self->lit[TUTTI_HIGHLIGHT_PATH] && i + 1 == these->len))
          damage_place (self, these->places[i], ++n_damaged > MAX_PLACES_DAMAGED);
    }
  if (n_places == 0)
    tutti_places_clear (set);
}

/* The part's nodes have other indices than the machine's, but the same names. */
static TuttiEmphasis
get_overlaid_node_emphasis (const TuttiScene *scene, const TuttiSceneNode *node, gpointer data)
{
  TuttiBoard *self = data;
  const TuttiMachine *machine = self->overlay.machine;

  return tutti_places_contain (
             &self->selected,
             TUTTI_PLACE_STATE (machine->id, tutti_machine_find_state (machine, node->name)))
             ? TUTTI_EMPHASIS_SELECTED
             : TUTTI_EMPHASIS_NONE;
}

static void
decorate_overlay (TuttiBoard *self, GtkSnapshot *snapshot)
{
  const TuttiEditOverlay *overlay = &self->overlay;
  TuttiBox box = overlay->frame != NULL ? overlay->frame->box
                                        : tutti_box_move (overlay->part->bounds, overlay->origin);
  cairo_t *cr = tutti_canvas_append_cairo (self->canvas, snapshot, tutti_box_grow (box, HALO));

  if (cr == NULL)
    return;

  if (overlay->frame != NULL)
    paint_frame (self, cr, overlay->frame);
  else
    {
      cairo_translate (cr, overlay->origin.x, overlay->origin.y);
      tutti_paint_scene (
          cr, overlay->part,
          &(TuttiPaintStyle){ self->palette, get_overlaid_node_emphasis, NULL, self });
    }
  cairo_destroy (cr);
}

/* @box: on the board. @margin: in pixels */
static void
fill_box (TuttiBoard *self, GtkSnapshot *snapshot, TuttiBox box, double margin, double alpha)
{
  TuttiBox area = tutti_box_grow (tutti_canvas_to_widget (self->canvas, box), margin);
  TuttiColour accent = self->palette->accent;
  GdkRGBA colour = { accent.red, accent.green, accent.blue, alpha };

  gtk_snapshot_append_color (snapshot, &colour,
                             &GRAPHENE_RECT_INIT (round (area.x), round (area.y),
                                                  round (area.width), round (area.height)));
}

static void
decorate_band (TuttiBoard *self, GtkSnapshot *snapshot)
{
  TuttiBox band = tutti_box_between (self->drag.start.point,
                                     tutti_canvas_to_drawing (self->canvas, self->drag.pointer));

  fill_box (self, snapshot, band, 0, 0.15);
  for (int side = 0; side < 2; side++)
    {
      fill_box (self, snapshot, (TuttiBox){ band.x, band.y + side * band.height, band.width, 0 },
                0.5, 1);
      fill_box (self, snapshot, (TuttiBox){ band.x + side * band.width, band.y, 0, band.height },
                0.5, 1);
    }
}

/* A bar in the gap where a dragged frame would land. */
static void
decorate_drop (TuttiBoard *self, GtkSnapshot *snapshot)
{
  const TuttiFrame *dragged = tutti_sheet_lookup (self->sheet, self->drag.start.place.machine);
  const TuttiFrame *over = tutti_sheet_lookup (self->sheet, self->drag.over);

  if (dragged == NULL)
    return;

  TuttiPoint moved = tutti_point_subtract (
      tutti_canvas_to_drawing (self->canvas, self->drag.pointer), self->drag.start.point);
  fill_box (self, snapshot, tutti_box_move (dragged->box, moved), 0, 0.12);
  if (over == NULL)
    return;

  gboolean later = over->box.y > dragged->box.y
                   || (over->box.y == dragged->box.y && over->box.x > dragged->box.x);
  double x = later ? over->box.x + over->box.width + TUTTI_FRAME_GAP / 2
                   : over->box.x - TUTTI_FRAME_GAP / 2;
  fill_box (self, snapshot, (TuttiBox){ x, over->box.y, 0, over->box.height }, 2, 1);
}

static void
decorate_handle (TuttiBoard *self, GtkSnapshot *snapshot, TuttiPoint centre, double radius,
                 TuttiMark mark)
{
  radius /= self->canvas->zoom;
  cairo_t *cr = tutti_canvas_append_cairo (self->canvas, snapshot,
                                           tutti_box_around (centre, 2 * radius, 2 * radius));
  if (cr == NULL)
    return;

  cairo_arc (cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  tutti_paint_set_colour (cr, self->palette->accent, 1);
  cairo_fill_preserve (cr);
  tutti_paint_set_colour (cr, self->palette->paper, 1);
  cairo_set_line_width (cr, radius / 5);
  cairo_stroke (cr);
  if (mark != TUTTI_MARK_NONE)
    tutti_paint_mark (cr, mark, centre, radius * 1.1, self->palette->paper);
  cairo_destroy (cr);
}

/* The handle on a state's rim, or those on the ends of a transition. */
static void
decorate_hover (TuttiBoard *self, GtkSnapshot *snapshot)
{
  const TuttiFrame *frame = tutti_sheet_lookup (self->sheet, self->hover.place.machine);
  TuttiHit hit = self->hover.hit;

  if (frame == NULL || hit.kind == TUTTI_HIT_NOTHING)
    return;

  if (hit.node != TUTTI_NONE)
    {
      const TuttiSceneNode *node = tutti_scene_node (frame->scene, hit.node);
      TuttiPoint towards =
          hit.kind == TUTTI_HIT_RIM
              ? tutti_point_subtract (self->hover.point, frame->origin)
              : tutti_point_add (tutti_box_centre (node->box), (TuttiPoint){ 1, 0 });
      if (tutti_canvas_to_widget (self->canvas, node->box).height >= 2 * TUTTI_HANDLE_RADIUS)
        decorate_handle (self, snapshot,
                         tutti_point_add (tutti_node_get_rim (node, towards), frame->origin),
                         TUTTI_HANDLE_RADIUS, TUTTI_MARK_ADDED);
    }
  else if (hit.kind == TUTTI_HIT_START || hit.kind == TUTTI_HIT_END)
    decorate_handle (self, snapshot, self->hover.point, TUTTI_HANDLE_RADIUS * 0.7, TUTTI_MARK_NONE);
}

static void
on_decorate (TuttiBoard *self, GtkSnapshot *snapshot)
{
  if (self->overlay.machine != NULL)
    decorate_overlay (self, snapshot);

  if (self->drag.kind == TUTTI_DRAG_BAND)
    decorate_band (self, snapshot);
  else if (self->drag.kind == TUTTI_DRAG_FRAME)
    decorate_drop (self, snapshot);
  else if (self->drag.kind == TUTTI_DRAG_NONE && self->overlay.machine == NULL)
    decorate_hover (self, snapshot);

  for (guint i = 0; i < self->drag.guides.n_lines; i++)
    fill_box (self, snapshot, tutti_box_move (self->drag.guides.lines[i], self->overlay.origin),
              0.5, 0.6);
}

static void
on_style_changed (TuttiBoard *self)
{
  self->palette = tutti_style_get_palette ();
  tutti_canvas_damage (self->canvas, NULL);
}

void
tutti_board_init_painting (TuttiBoard *self)
{
  tutti_connect (adw_style_manager_get_default (), "notify", G_CALLBACK (on_style_changed), self);
  g_signal_connect_swapped (self->canvas, "paint", G_CALLBACK (on_paint), self);
  g_signal_connect_swapped (self->canvas, "decorate", G_CALLBACK (on_decorate), self);
  tutti_connect (self->sheet, "damaged", G_CALLBACK (tutti_canvas_damage), self->canvas);
  on_style_changed (self);
}
