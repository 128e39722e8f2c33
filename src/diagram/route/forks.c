/* One action with several outcomes: a stem up to a junction, and a branch from there to each. */

#include "diagram/hit.h"
#include "diagram/route/router.h"
#include "diagram/scene/builder.h"

/* Beyond this, trying each place of the junction with each outcome takes too long. */
#define MAX_CAREFUL_OUTCOMES 8

static void
shape_outcome (const TuttiRouter *router, const TuttiSceneEdge *stem, const TuttiSceneEdge *outcome,
               double swing, TuttiCurve *curve)
{
  TuttiPoint source = tutti_scene_centre (router->scene, stem->from);
  TuttiPoint junction = tutti_scene_centre (router->scene, stem->to);
  TuttiPoint goal = tutti_scene_centre (router->scene, outcome->to);
  TuttiPoint ahead = tutti_point_direction (source, junction);
  TuttiPoint towards = tutti_point_direction (junction, goal);
  TuttiPoint side = tutti_point_left (towards);
  double distance = tutti_point_distance (junction, goal);

  /* A branch leaves the way that the stem points, as rails do at a switch. */
  TuttiPoint first = tutti_point_step (junction, ahead, CLAMP (distance * 0.3, 16, 44));
  TuttiPoint second = tutti_point_mix (first, goal, 0.45);
  gboolean turns_back = tutti_point_dot (ahead, towards) < -0.5;

  if (turns_back)
    first = tutti_point_step (tutti_point_step (first, ahead, 18), side, swing * 0.45);
  else
    first = tutti_point_step (first, side, swing * 0.5);
  tutti_curve_make_cubic (curve, junction, first, tutti_point_step (second, side, swing), goal);
}

static double
choose_outcome (TuttiRouter *router, const TuttiSceneEdge *stem, const TuttiSceneEdge *outcome,
                TuttiCurve *best)
{
  static const double swings[] = { 0, 62, -62, 110, -110 };
  double least = G_MAXDOUBLE;

  /* The way back to the source has to swing clear of the stem. */
  for (guint i = outcome->to == stem->from ? 1 : 0; i < G_N_ELEMENTS (swings); i++)
    {
      TuttiCurve curve;
      double cost = fabs (swings[i]) / 8;

      if (cost >= least)
        break;
      shape_outcome (router, stem, outcome, swings[i], &curve);
      cost += tutti_router_try (router, outcome, &curve);
      if (cost < least)
        {
          least = cost;
          *best = curve;
        }
    }
  return least;
}

static double
try_stem (TuttiRouter *router, const TuttiSceneEdge *stem, TuttiCurve *curve)
{
  tutti_curve_make_line (curve, tutti_scene_centre (router->scene, stem->from),
                         tutti_scene_centre (router->scene, stem->to));
  return tutti_router_try (router, stem, curve);
}

static double
rate_junction (TuttiRouter *router, const TuttiSceneEdge *stem)
{
  const TuttiSceneNode *junction = tutti_scene_node (router->scene, stem->to);
  TuttiCurve curve;
  double cost =
      tutti_obstacles_rate_label (router->obstacles, tutti_box_grow (junction->box, 5), TUTTI_NONE);

  cost += try_stem (router, stem, &curve);

  TuttiBox labels = tutti_edge_measure_labels (router->scene, stem);
  TuttiPoint middle = tutti_point_mix (curve.points[0], curve.tip, 0.55);
  TuttiPoint left = tutti_point_left (tutti_point_direction (curve.points[0], curve.tip));
  TuttiPoint right = { -left.x, -left.y };
  cost += 0.3
          * fmin (tutti_obstacles_rate_label (router->obstacles,
                                              tutti_labels_set_beside (labels, middle, left, 4), 0),
                  tutti_obstacles_rate_label (
                      router->obstacles, tutti_labels_set_beside (labels, middle, right, 4), 0));

  for (guint i = 1; i <= stem->n_outcomes; i++)
    cost += choose_outcome (router, stem, stem + i, &curve);
  return cost;
}

/* Returns: the mean direction of the outcomes, with the @distance to the nearest one's rim */
static TuttiPoint
find_heading (const TuttiRouter *router, const TuttiSceneEdge *stem, double *distance)
{
  TuttiPoint source = tutti_scene_centre (router->scene, stem->from);
  TuttiPoint sum = { 0, 0 };
  TuttiPoint last = { 1, 0 };

  *distance = 400;
  for (guint i = 1; i <= stem->n_outcomes; i++)
    if (stem[i].to != stem->from)
      {
        const TuttiSceneNode *goal = tutti_scene_node (router->scene, stem[i].to);

        last = tutti_point_direction (source, tutti_box_centre (goal->box));
        sum = tutti_point_add (sum, last);
        *distance = fmin (*distance, tutti_box_distance (goal->box, goal->radius, source));
      }

  if (tutti_point_dot (sum, sum) < 0.01)
    return tutti_point_left (last);
  return tutti_point_direction ((TuttiPoint){ 0, 0 }, sum);
}

static void
place_junction (TuttiRouter *router, const TuttiSceneEdge *stem)
{
  static const double turns[] = { 0, -0.35, 0.35, -0.7, 0.7, -1.1, 1.1 };
  static const double shares[] = { 0.5, 0.35, 0.65 };
  const TuttiSceneNode *source = tutti_scene_node (router->scene, stem->from);
  TuttiSceneNode *junction = tutti_scene_node (router->scene, stem->to);
  TuttiPoint centre = tutti_box_centre (source->box);
  double distance = 0;
  TuttiPoint heading = find_heading (router, stem, &distance);
  gboolean careful = !router->hasty && stem->n_outcomes <= MAX_CAREFUL_OUTCOMES;
  TuttiPoint best = centre;
  double least = G_MAXDOUBLE;

  for (guint i = 0; i < (careful ? G_N_ELEMENTS (turns) * G_N_ELEMENTS (shares) : 1); i++)
    {
      double turn = turns[i / G_N_ELEMENTS (shares)];
      double share = shares[i % G_N_ELEMENTS (shares)];
      double cost = 12 * fabs (turn) + 20 * fabs (share - shares[0]);
      if (cost >= least)
        continue;

      TuttiPoint direction = tutti_point_at_angle (atan2 (heading.y, heading.x) + turn);
      TuttiPoint rim = tutti_node_get_rim (source, tutti_point_add (centre, direction));
      double length = fmax (26, (distance - tutti_point_distance (centre, rim)) * share);
      TuttiPoint place = tutti_point_step (rim, direction, length);

      tutti_node_move (junction, place);
      cost += careful ? rate_junction (router, stem) : 0;
      if (cost < least)
        {
          least = cost;
          best = place;
        }
    }
  tutti_node_move (junction, best);
}

static void
route_fork (TuttiRouter *router, TuttiSceneEdge *stem)
{
  TuttiSceneNode *junction = tutti_scene_node (router->scene, stem->to);
  g_autofree TuttiCurve *curves = g_new (TuttiCurve, stem->n_outcomes + 1);

  if (stem->bent)
    tutti_node_move (junction, stem->via);
  else
    place_junction (router, stem);

  /* All are chosen before any is drawn, since they would count their meeting as a fault. */
  router->cost += try_stem (router, stem, &curves[0]);
  for (guint i = 1; i <= stem->n_outcomes; i++)
    router->cost += choose_outcome (router, stem, stem + i, &curves[i]);
  for (guint i = 0; i <= stem->n_outcomes; i++)
    tutti_router_commit (router, stem + i, &curves[i], 0);
  tutti_obstacles_add_node (router->obstacles, junction, stem->to);
}

void
tutti_route_forks (TuttiRouter *router)
{
  for (guint i = 0; i < router->scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (router->scene, i);

      if (edge->kind == TUTTI_EDGE_STEM && edge->n_points == 0)
        route_fork (router, edge);
    }
}
