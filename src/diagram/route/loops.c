/* What hangs on a single state, on whichever side is free: its loops and the initial arrow. */

#include "diagram/hit.h"
#include "diagram/route/router.h"

#define LOOP_SIZE 28.0
#define LEAST_LOOP_SIZE 20.0
#define LOOP_ROOT_DEPTH 9.0
#define INITIAL_ARROW_LENGTH 26.0

/* In turns from the right, clockwise, best first. */
static const double loop_sides[] = { 0.75,  0.25,  0,     0.5,   0.875, 0.625, 0.125, 0.375,
                                     0.812, 0.688, 0.188, 0.312, 0.938, 0.062, 0.562, 0.438 };
static const double arrow_sides[] = { 0.5, 0.75, 0.625, 0.375, 0.25, 0.875, 0, 0.125 };

/* Returns: the point of the rim on that side, where the outline faces @normal */
static TuttiPoint
find_foot (const TuttiSceneNode *node, double turns, TuttiPoint *normal)
{
  TuttiPoint centre = tutti_box_centre (node->box);
  TuttiPoint direction = tutti_point_at_angle (2 * G_PI * turns);
  TuttiPoint towards = { centre.x + direction.x * node->box.width,
                         centre.y + direction.y * node->box.height };
  TuttiPoint foot = tutti_node_get_rim (node, towards);
  TuttiBox core = tutti_box_grow (node->box, -node->radius);
  TuttiPoint pivot = { CLAMP (foot.x, core.x, core.x + core.width),
                       CLAMP (foot.y, core.y, core.y + core.height) };

  *normal = tutti_point_direction (pivot, foot);
  return foot;
}

void
tutti_route_initial_arrow (TuttiRouter *router)
{
  TuttiScene *scene = router->scene;
  double least = G_MAXDOUBLE;

  if (scene->initial == TUTTI_NONE)
    return;

  for (guint i = 0; i < G_N_ELEMENTS (arrow_sides) && 2.0 * i < least; i++)
    {
      TuttiPoint normal;
      TuttiPoint foot =
          find_foot (tutti_scene_node (scene, scene->initial), arrow_sides[i], &normal);
      TuttiPoint tip = tutti_point_step (foot, normal, 1);
      TuttiPoint tail = tutti_point_step (tip, normal, INITIAL_ARROW_LENGTH);
      TuttiPolyline line = { 3, { tail, tutti_point_mix (tail, tip, 0.6), tip } };
      TuttiBox room = tutti_box_around (tutti_point_mix (tail, tip, 0.1), 24, 24);
      double cost =
          2.0 * i
          + tutti_obstacles_rate_line (router->obstacles, &line, scene->initial, scene->initial)
          + fmin (tutti_obstacles_rate_label (router->obstacles, room, TUTTI_NONE), 12);

      if (cost < least)
        {
          least = cost;
          scene->initial_tail = tail;
          scene->initial_tip = tip;
        }
    }

  TuttiPolyline line = { 2, { scene->initial_tail, scene->initial_tip } };
  tutti_obstacles_add_line (router->obstacles, &line, TUTTI_NONE);

  /* A loop could enclose the arrow without crossing it, so the arrow claims some room as well. */
  tutti_obstacles_add_label (
      router->obstacles,
      tutti_box_around (tutti_point_mix (scene->initial_tail, scene->initial_tip, 0.35), 15, 15));
  router->cost += least;
}

/* Returns: the cost of the loop, and in @label_cost that of its labels at the apex */
static double
try_loop (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiPoint foot, TuttiPoint apex,
          TuttiCurve *curve, double *label_cost)
{
  TuttiPoint normal = tutti_point_direction (foot, apex);
  TuttiBox labels =
      tutti_labels_set_beside (tutti_edge_measure_labels (router->scene, edge), apex, normal, 4);

  *label_cost = tutti_obstacles_rate_label (router->obstacles, labels, TUTTI_NONE);
  tutti_curve_make_loop (curve, tutti_point_step (foot, normal, -LOOP_ROOT_DEPTH), apex);

  /* A line through so small a shape is worse than a crossing in the open. */
  double cost = 3 * tutti_router_try (router, edge, curve);
  TuttiBox inside = tutti_box_around (tutti_point_mix (foot, apex, 0.55), 8, 8);
  return cost
         + (tutti_obstacles_rate_label (router->obstacles, inside, TUTTI_NONE) >= TUTTI_COLLISION
                ? TUTTI_COLLISION
                : 0);
}

static double
choose_side (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiCurve *best)
{
  const TuttiSceneNode *node = tutti_scene_node (router->scene, edge->from);
  double least = G_MAXDOUBLE;
  double best_cost = 0;

  for (guint i = 0; i < G_N_ELEMENTS (loop_sides) && i < least; i++)
    {
      TuttiCurve curve;
      TuttiPoint normal;
      TuttiPoint foot = find_foot (node, loop_sides[i], &normal);
      TuttiPoint apex = tutti_point_step (foot, normal, LOOP_SIZE);
      double label_cost = 0;
      double cost = try_loop (router, edge, foot, apex, &curve, &label_cost);

      /* Where lines pass close by, their labels will want the room. */
      TuttiBox room = tutti_box_around (tutti_point_mix (foot, apex, 0.9), 34, 34);
      double crowding = fmin (tutti_obstacles_rate_label (router->obstacles, room, TUTTI_NONE), 6);

      if (i + cost + label_cost + crowding < least)
        {
          least = i + cost + label_cost + crowding;
          best_cost = cost;
          *best = curve;
        }
    }
  return best_cost;
}

static double
follow_bend (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiCurve *curve)
{
  const TuttiSceneNode *node = tutti_scene_node (router->scene, edge->from);
  TuttiPoint foot = tutti_node_get_rim (node, edge->via);
  TuttiPoint direction = tutti_point_direction (tutti_box_centre (node->box), foot);
  double size = tutti_point_dot (tutti_point_subtract (edge->via, foot), direction);
  double label_cost = 0;

  return try_loop (router, edge, foot,
                   tutti_point_step (foot, direction, MAX (size, LEAST_LOOP_SIZE)), curve,
                   &label_cost);
}

static void
route_loops (TuttiRouter *router, gboolean bent, const TuttiSceneEdge **last_bent)
{
  for (guint i = 0; i < router->scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (router->scene, i);
      if (edge->from != edge->to || edge->n_points > 0 || (bent && !edge->bent))
        continue;

      /* Loops that were bent as one stack, and differ in status now, cannot share the place. */
      const TuttiSceneEdge *other = last_bent[edge->from];
      if (bent && other != NULL && tutti_point_distance (other->via, edge->via) < 8)
        continue;

      TuttiCurve curve = { 0 };
      double cost = bent ? follow_bend (router, edge, &curve) : choose_side (router, edge, &curve);
      tutti_router_commit (router, edge, &curve, cost);
      tutti_place_labels (router, edge, NULL);
      last_bent[edge->from] = edge;
    }
}

void
tutti_route_loops (TuttiRouter *router)
{
  g_autofree const TuttiSceneEdge **last_bent =
      g_new0 (const TuttiSceneEdge *, router->scene->n_states + 1);

  route_loops (router, TRUE, last_bent);
  route_loops (router, FALSE, last_bent);
}
