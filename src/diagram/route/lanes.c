/* The edges between two states, each in a lane of its own, and around any state in their way. */

#include "diagram/route/router.h"

#define GAP_BESIDE_A_BEND 20.0

typedef struct
{
  TuttiSceneEdge *edge;
  guint low, high; /* its two nodes; the lanes are seen from the lower one */
  double wish;     /* how far to the left it wants to pass */
  double offset;   /* how far it does */
  double before;   /* the gaps between all lanes up to this one */
} Lane;

typedef struct
{
  Lane *lanes;
  guint n;
  TuttiPoint middle, left;
  double length;
} Road;

static int
compare_lanes (gconstpointer first, gconstpointer second)
{
  const Lane *a = first;
  const Lane *b = second;

  if (a->low != b->low)
    return a->low < b->low ? -1 : 1;
  if (a->high != b->high)
    return a->high < b->high ? -1 : 1;
  return (a->wish > b->wish) - (a->wish < b->wish);
}

static Road
survey (const TuttiRouter *router, Lane *lanes, guint n)
{
  TuttiPoint from = tutti_scene_centre (router->scene, lanes->low);
  TuttiPoint to = tutti_scene_centre (router->scene, lanes->high);

  return (Road){ lanes, n, tutti_point_mix (from, to, 0.5),
                 tutti_point_left (tutti_point_direction (from, to)),
                 tutti_point_distance (from, to) };
}

static GArray *
list_lanes (const TuttiRouter *router)
{
  const TuttiScene *scene = router->scene;
  GArray *lanes = g_array_sized_new (FALSE, FALSE, sizeof (Lane), scene->edges->len);

  for (guint i = 0; i < scene->edges->len; i++)
    {
      TuttiSceneEdge *edge = tutti_scene_edge (scene, i);
      if (edge->kind != TUTTI_EDGE_PLAIN || edge->from == edge->to || edge->n_points > 0)
        continue;

      Lane lane = { edge, MIN (edge->from, edge->to), MAX (edge->from, edge->to) };
      Road road = survey (router, &lane, 1);

      /* Traffic keeps left, and among its like the first edge is outermost. */
      if (edge->bent)
        lane.wish = tutti_point_dot (tutti_point_subtract (edge->via, road.middle), road.left);
      else
        lane.wish = (edge->from == lane.low ? 1e-3 : -1e-3) / (i + 1);
      g_array_append_val (lanes, lane);
    }
  g_array_sort (lanes, compare_lanes);
  return lanes;
}

/* Returns: the room between lane @index and the one before it */
static double
measure_gap (const TuttiRouter *router, const Road *road, guint index)
{
  const TuttiSceneEdge *edge = road->lanes[index].edge;
  double gap = CLAMP (road->length * 0.26, 30, 48);

  if (edge->bent || road->lanes[index - 1].edge->bent)
    return GAP_BESIDE_A_BEND;
  if (index + 1 == road->n)
    return gap;

  /* The outer lanes have their labels outside, and each inner one in this gap. */
  TuttiBox labels = tutti_edge_measure_labels (router->scene, edge);
  return fmax (gap, fabs (road->left.x) * labels.width + fabs (road->left.y) * labels.height + 24);
}

/* Moves lanes as little as possible until all gaps are wide enough: lanes that press on each
 * other form a block, which settles at the mean of their wishes. */
static void
spread_lanes (const TuttiRouter *router, const Road *road)
{
  Lane *lanes = road->lanes;

  for (guint last = 0; last < road->n; last++)
    {
      if (last > 0)
        lanes[last].before = lanes[last - 1].before + measure_gap (router, road, last);

      guint first = last;
      double sum = lanes[last].wish - lanes[last].before;
      while (first > 0
             && lanes[first - 1].offset - lanes[first - 1].before > sum / (last - first + 1))
        {
          first--;
          sum += lanes[first].wish - lanes[first].before;
        }
      for (guint i = first; i <= last; i++)
        lanes[i].offset = sum / (last - first + 1) + lanes[i].before;
    }
}

static double
try_lane (TuttiRouter *router, const Road *road, const Lane *lane, double detour, TuttiCurve *curve)
{
  const TuttiSceneEdge *edge = lane->edge;
  TuttiPoint from = tutti_scene_centre (router->scene, edge->from);
  TuttiPoint to = tutti_scene_centre (router->scene, edge->to);
  TuttiPoint via = edge->bent ? tutti_point_step (edge->via, road->left, lane->offset - lane->wish)
                              : tutti_point_step (road->middle, road->left, lane->offset + detour);

  if (tutti_point_distance (via, road->middle) < 0.5)
    tutti_curve_make_line (curve, from, to);
  else
    tutti_curve_make_arch (curve, from, via, to);
  return tutti_router_try (router, edge, curve);
}

/* Returns: the cost of the lane's labels at the top of its arch, on the outside */
static double
rate_label_room (TuttiRouter *router, const Road *road, const Lane *lane, double detour)
{
  double offset = lane->offset + detour;
  TuttiPoint apex = tutti_point_step (road->middle, road->left, offset);
  TuttiBox labels = tutti_labels_set_beside (tutti_edge_measure_labels (router->scene, lane->edge),
                                             apex, tutti_point_direction (road->middle, apex), 4);

  return fmin (tutti_obstacles_rate_label (router->obstacles, labels, TUTTI_NONE), 30);
}

static double
rate_detour (TuttiRouter *router, const Road *road, double detour)
{
  double cost = 0;
  TuttiCurve curve;

  for (guint i = 0; i < road->n; i++)
    if (!road->lanes[i].edge->bent)
      cost += try_lane (router, road, &road->lanes[i], detour, &curve)
              + (detour != 0 ? rate_label_room (router, road, &road->lanes[i], detour) : 0);
  return cost;
}

static double
choose_detour (TuttiRouter *router, const Road *road)
{
  static const double detours[] = { 0, 24, 40, 60, 85, 115, 150 };
  double side = road->lanes[0].edge->from == road->lanes[0].low ? 1 : -1;
  double least = G_MAXDOUBLE;
  double best = 0;

  for (guint i = 1; i < 2 * G_N_ELEMENTS (detours); i++)
    {
      double detour = detours[i / 2] * (i % 2 == 0 ? side : -side);
      double cost = fabs (detour) / 10;

      if (cost < least)
        cost += rate_detour (router, road, detour);
      if (cost < least)
        {
          least = cost;
          best = detour;
        }
    }
  return best;
}

/* Builds the lanes that are @bent, or else the others. */
static void
build_road (TuttiRouter *router, const Road *road, gboolean bent, double detour)
{
  TuttiCurve curve;

  for (guint i = 0; i < road->n; i++)
    {
      if (road->lanes[i].edge->bent != bent)
        continue;

      double cost = try_lane (router, road, &road->lanes[i], detour, &curve);
      tutti_router_commit (router, road->lanes[i].edge, &curve, cost + fabs (detour) / 20);
    }
}

void
tutti_route_lanes (TuttiRouter *router)
{
  g_autoptr (GArray) lanes = list_lanes (router);
  g_autoptr (GArray) blocked = g_array_new (FALSE, FALSE, sizeof (Road));

  for (guint first = 0, n = 0; first < lanes->len; first += n)
    {
      Lane *lane = &g_array_index (lanes, Lane, first);

      n = 1;
      while (first + n < lanes->len && lane[n].low == lane->low && lane[n].high == lane->high)
        n++;

      Road road = survey (router, lane, n);
      spread_lanes (router, &road);
      build_road (router, &road, TRUE, 0);
      if (!router->hasty && rate_detour (router, &road, 0) >= TUTTI_COLLISION / 2)
        g_array_append_val (blocked, road);
      else
        build_road (router, &road, FALSE, 0);
    }

  /* Detours come last, so that they see the direct lines and all that are bent. */
  for (guint i = 0; i < blocked->len; i++)
    {
      const Road *road = &g_array_index (blocked, Road, i);
      build_road (router, road, FALSE, choose_detour (router, road));
    }
}
