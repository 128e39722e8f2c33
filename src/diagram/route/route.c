#include "diagram/route/router.h"

#include <string.h>

#define MAX_CAREFUL_EDGES 250

/* Room for line widths, arrowheads, badges and emphasis. */
#define PAINT_MARGIN 7.0

double
tutti_router_try (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiCurve *curve)
{
  TuttiPolyline line;

  tutti_curve_cut (curve, tutti_scene_node (router->scene, edge->from),
                   tutti_scene_node (router->scene, edge->to));
  if (router->hasty)
    return 0;

  tutti_curve_flatten (curve, &line);
  return tutti_obstacles_rate_line (router->obstacles, &line, edge->from, edge->to);
}

void
tutti_router_commit (TuttiRouter *router, TuttiSceneEdge *edge, const TuttiCurve *curve,
                     double cost)
{
  TuttiScene *scene = router->scene;
  TuttiPolyline line;
  TuttiPoint direction;

  edge->first_point = scene->points->len;
  edge->n_points = curve->n;
  edge->start = curve->points[0];
  edge->tip = curve->tip;
  g_array_append_vals (scene->points, curve->points, curve->n);

  tutti_curve_flatten (curve, &line);
  edge->bounds = tutti_box_around (edge->start, 0, 0);
  for (guint i = 1; i < line.n; i++)
    edge->bounds = tutti_box_union (edge->bounds, tutti_box_around (line.points[i], 0, 0));
  if (!edge->bent)
    edge->via = tutti_polyline_walk (&line, tutti_polyline_measure (&line) / 2, &direction);

  if (!router->hasty)
    tutti_obstacles_add_line (router->obstacles, &line, edge - tutti_scene_edge (scene, 0));
  router->cost += cost;
}

static gboolean
is_usable (const TuttiSpline *spline)
{
  return spline->n_points >= 4 && spline->n_points <= TUTTI_MAX_CURVE_POINTS
         && spline->n_points % 3 == 1;
}

static void
follow_spline (TuttiRouter *router, TuttiSceneEdge *edge, const TuttiSpline *spline)
{
  TuttiCurve curve = { .n = spline->n_points };

  memcpy (curve.points, spline->points, curve.n * sizeof (TuttiPoint));
  if (edge->kind == TUTTI_EDGE_OUTCOME)
    curve.points[0] = tutti_scene_centre (router->scene, edge->from);
  if (edge->kind == TUTTI_EDGE_STEM)
    curve.points[curve.n - 1] = tutti_scene_centre (router->scene, edge->to);

  double cost = tutti_router_try (router, edge, &curve);
  tutti_router_commit (router, edge, &curve, edge->kind == TUTTI_EDGE_OUTCOME ? cost / 2 : cost);
}

/* A fork follows its splines as a whole or not at all. */
static void
follow_splines (TuttiRouter *router, const TuttiSpline *splines)
{
  TuttiScene *scene = router->scene;

  for (guint first = 0, n = 0; first < scene->edges->len; first += n)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (scene, first);
      gboolean usable = edge->from != edge->to;

      n = 1 + edge->n_outcomes;
      for (guint i = 0; i < n; i++)
        usable = usable && is_usable (&splines[first + i]);
      for (guint i = 0; usable && i < n; i++)
        follow_spline (router, edge + i, &splines[first + i]);
      if (usable && edge->kind == TUTTI_EDGE_STEM)
        tutti_obstacles_add_node (router->obstacles, tutti_scene_node (scene, edge->to), edge->to);
    }
}

/* The shorter a line, the fewer places it has for a label, so it chooses first. */
static int
compare_extents (gconstpointer first, gconstpointer second)
{
  const TuttiSceneEdge *a = *(const TuttiSceneEdge *const *) first;
  const TuttiSceneEdge *b = *(const TuttiSceneEdge *const *) second;
  double difference = a->bounds.width + a->bounds.height - b->bounds.width - b->bounds.height;

  return (difference > 0) - (difference < 0);
}

static void
place_remaining_labels (TuttiRouter *router, const TuttiSpline *splines)
{
  TuttiScene *scene = router->scene;
  g_autoptr (GPtrArray) edges = g_ptr_array_sized_new (scene->edges->len);

  for (guint i = 0; i < scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (scene, i);

      if (edge->kind != TUTTI_EDGE_OUTCOME && edge->from != edge->to)
        g_ptr_array_add (edges, edge);
    }
  g_ptr_array_sort (edges, compare_extents);

  for (guint i = 0; i < edges->len; i++)
    {
      TuttiSceneEdge *edge = edges->pdata[i];
      const TuttiSpline *spline =
          splines != NULL ? &splines[edge - tutti_scene_edge (scene, 0)] : NULL;

      tutti_place_labels (router, edge,
                          spline != NULL && is_usable (spline) ? &spline->label : NULL);
    }
}

static void
find_bounds (TuttiScene *scene)
{
  TuttiBox bounds = { 0 };

  if (scene->n_states > 0)
    bounds = tutti_scene_node (scene, 0)->box;
  for (guint i = 0; i < scene->nodes->len; i++)
    bounds =
        tutti_box_union (bounds, tutti_box_grow (tutti_scene_node (scene, i)->box, PAINT_MARGIN));
  if (scene->initial != TUTTI_NONE)
    bounds = tutti_box_union (bounds,
                              tutti_box_around (scene->initial_tail, PAINT_MARGIN, PAINT_MARGIN));

  for (guint i = 0; i < scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (scene, i);

      edge->bounds = tutti_box_grow (edge->bounds, PAINT_MARGIN);
      bounds = tutti_box_union (bounds, edge->bounds);
    }
  scene->bounds = bounds;
}

double
tutti_route_scene (TuttiScene *scene, const TuttiSpline *splines)
{
  g_autoptr (TuttiObstacles) obstacles = tutti_obstacles_new (scene);
  TuttiRouter router = { scene, obstacles, scene->edges->len > MAX_CAREFUL_EDGES, 0 };

  for (guint i = 0; i < scene->n_states; i++)
    router.middle =
        tutti_point_step (router.middle, tutti_scene_centre (scene, i), 1.0 / scene->n_states);

  g_array_set_size (scene->points, 0);
  for (guint i = 0; i < scene->edges->len; i++)
    tutti_scene_edge (scene, i)->n_points = 0;

  if (splines != NULL)
    follow_splines (&router, splines);
  tutti_route_lanes (&router);
  tutti_route_forks (&router);
  tutti_route_initial_arrow (&router);
  tutti_route_loops (&router);
  place_remaining_labels (&router, splines);
  find_bounds (scene);
  scene->laid_out = TRUE;
  return router.cost;
}
