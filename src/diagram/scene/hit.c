#include "diagram/hit.h"

#include "diagram/route/curve.h"

/* In pixels on the screen. */
#define RIM_OUTSIDE 6.0
#define RIM_INSIDE 5.0
#define CURVE_REACH 6.0
#define END_REACH 6.0

/* How far along its curve the handle at the start lies. */
#define START_OFFSET 12.0

/* Returns: the state that @point is deepest in or nearest to, or TUTTI_NONE */
static guint
find_nearest_state (const TuttiScene *scene, TuttiPoint point, double *distance)
{
  guint nearest = TUTTI_NONE;

  *distance = G_MAXDOUBLE;
  for (guint i = 0; i < scene->n_states; i++)
    {
      const TuttiSceneNode *node = tutti_scene_node (scene, i);
      double here = tutti_box_distance (node->box, node->radius, point);

      /* Of two states that overlap, the later one is painted on top. */
      if (here <= 0 || here < *distance)
        {
          nearest = i;
          *distance = here;
        }
    }
  return nearest;
}

static TuttiHit
hit_labels (const TuttiScene *scene, TuttiPoint point)
{
  for (guint i = scene->labels->len; i-- > 0;)
    {
      const TuttiLabel *label = tutti_scene_label (scene, i);
      TuttiBox box = { label->box.x - 3, label->box.y, label->box.width + 6, label->box.height };

      if (tutti_box_contains (box, point)
          && tutti_scene_edge (scene, label->edge)->kind != TUTTI_EDGE_OUTCOME)
        return (TuttiHit){ TUTTI_HIT_LABEL, TUTTI_NONE, label->edge, i };
    }
  return TUTTI_NO_HIT;
}

static double
measure_to_edge (const TuttiScene *scene, const TuttiSceneEdge *edge, TuttiPoint point)
{
  TuttiPolyline line;
  double distance = G_MAXDOUBLE;

  tutti_edge_flatten (scene, edge, &line);
  for (guint i = 1; i < line.n; i++)
    {
      TuttiPoint nearest = tutti_segment_nearest (line.points[i - 1], line.points[i], point);
      distance = fmin (distance, tutti_point_distance (nearest, point));
    }
  return distance;
}

static TuttiHitKind
classify_on_edge (const TuttiScene *scene, const TuttiSceneEdge *edge, TuttiPoint point,
                  double zoom)
{
  const TuttiPoint *points = tutti_scene_edge_points (scene, edge);
  TuttiPoint head = tutti_point_mix (points[edge->n_points - 1], edge->tip, 0.4);
  double reach = END_REACH / zoom;

  if (edge->kind != TUTTI_EDGE_STEM && tutti_point_distance (head, point) <= MAX (reach, 6))
    return TUTTI_HIT_END;
  if (edge->kind != TUTTI_EDGE_OUTCOME
      && tutti_point_distance (edge->start, point) <= START_OFFSET + reach)
    return TUTTI_HIT_START;
  return TUTTI_HIT_CURVE;
}

static TuttiHit
hit_edges (const TuttiScene *scene, TuttiPoint point, double zoom)
{
  double least = CURVE_REACH / zoom;
  guint nearest = TUTTI_NONE;

  for (guint i = 0; i < scene->edges->len; i++)
    {
      const TuttiSceneEdge *edge = tutti_scene_edge (scene, i);
      if (!tutti_box_contains (tutti_box_grow (edge->bounds, least), point))
        continue;

      double distance = measure_to_edge (scene, edge, point);
      if (distance < least)
        {
          least = distance;
          nearest = i;
        }
    }
  if (nearest == TUTTI_NONE)
    return TUTTI_NO_HIT;
  const TuttiSceneEdge *edge = tutti_scene_edge (scene, nearest);

  return (TuttiHit){ classify_on_edge (scene, edge, point, zoom), TUTTI_NONE, nearest,
                     edge->first_label };
}

TuttiHit
tutti_scene_hit (const TuttiScene *scene, TuttiPoint point, double zoom)
{
  g_return_val_if_fail (scene->laid_out && zoom > 0, TUTTI_NO_HIT);

  double distance = 0;
  guint node = find_nearest_state (scene, point, &distance);
  TuttiHit rim = { TUTTI_HIT_RIM, node, TUTTI_NONE, TUTTI_NONE };

  /* However far one zooms out, most of a state is for moving it. */
  if (distance < -fmin (RIM_INSIDE / zoom, 7))
    return (TuttiHit){ TUTTI_HIT_STATE, node, TUTTI_NONE, TUTTI_NONE };
  if (distance <= 1)
    return rim;

  TuttiHit label = hit_labels (scene, point);
  if (label.kind != TUTTI_HIT_NOTHING)
    return label;

  TuttiHit edge = hit_edges (scene, point, zoom);
  if (edge.kind != TUTTI_HIT_END && distance <= fmin (RIM_OUTSIDE / zoom, 12))
    return rim;
  return edge;
}

GArray *
tutti_scene_list_transitions (const TuttiScene *scene, TuttiHit hit)
{
  GArray *transitions = g_array_new (FALSE, FALSE, sizeof (guint));

  if (hit.edge == TUTTI_NONE)
    return transitions;

  const TuttiSceneEdge *edge = tutti_scene_edge (scene, hit.edge);
  guint first = hit.kind == TUTTI_HIT_LABEL ? hit.label : edge->first_label;
  guint n = hit.kind == TUTTI_HIT_LABEL ? 1 : edge->n_labels;
  if (edge->kind == TUTTI_EDGE_STEM)
    {
      first = edge->first_label + 1;
      n = edge->n_outcomes;
    }

  for (guint i = first; i < first + n; i++)
    g_array_append_val (transitions, tutti_scene_label (scene, i)->place.transition);
  return transitions;
}

TuttiPoint
tutti_node_get_rim (const TuttiSceneNode *node, TuttiPoint towards)
{
  TuttiPoint centre = tutti_box_centre (node->box);
  TuttiPoint direction = tutti_point_direction (centre, towards);
  double inside = 0;
  double outside = node->box.width + node->box.height;

  while (outside - inside > 0.05)
    {
      double middle = (inside + outside) / 2;
      TuttiPoint point = tutti_point_step (centre, direction, middle);

      if (tutti_box_distance (node->box, node->radius, point) < 0)
        inside = middle;
      else
        outside = middle;
    }
  return tutti_point_step (centre, direction, outside);
}
