/* A free place for each stack of labels, beside its line and as near the middle as can be. */

#include "diagram/route/router.h"

#define LABEL_GAP 4.0

/* A line of text has air above and below it, and needs as much added at its ends. */
#define SIDE_BEARING 3.0

/* From a line to just past the states at its ends, final or not. */
#define CLEAR_OF_STATES 28.0

/* A leader grows by this much at a time, and is tried in so many directions. */
#define LEADER_STEP 14.0
#define MAX_LEADER_STEPS 5
#define N_LEADER_DIRECTIONS 12

typedef struct
{
  TuttiBox box;
  double align; /* 0 puts the lines of the stack flush left, 1 flush right */
  double faults;
  double cost;
} Spot;

TuttiBox
tutti_edge_measure_labels (const TuttiScene *scene, const TuttiSceneEdge *edge)
{
  TuttiBox box = { 0 };

  for (guint i = 0; i < edge->n_labels; i++)
    {
      const TuttiLabel *label = tutti_scene_label (scene, edge->first_label + i);

      box.width = MAX (box.width, label->box.width);
      box.height += label->box.height;
    }
  return box;
}

TuttiBox
tutti_labels_set_beside (TuttiBox labels, TuttiPoint point, TuttiPoint normal, double gap)
{
  /* At a level or upright line the middle of a side faces the point, at a slanted one a corner. */
  TuttiPoint shift = { CLAMP (normal.x * fabs (normal.x) * 4, -1, 1) * labels.width / 2,
                       CLAMP (normal.y * fabs (normal.y) * 3, -1, 1) * labels.height / 2 };
  double depth = fabs (normal.x) * labels.width / 2 + fabs (normal.y) * labels.height / 2;
  TuttiPoint centre = tutti_point_step (tutti_point_add (point, shift), normal,
                                        gap + SIDE_BEARING * fabs (normal.x) + depth
                                            - tutti_point_dot (shift, normal));

  return tutti_box_around (centre, labels.width, labels.height);
}

static void
consider (TuttiRouter *router, const TuttiSceneEdge *edge, Spot spot, Spot *best)
{
  if (spot.cost >= best->cost)
    return;

  spot.faults = tutti_obstacles_rate_label (router->obstacles, spot.box,
                                            edge - tutti_scene_edge (router->scene, 0));
  spot.cost += spot.faults;
  if (spot.cost < best->cost)
    *best = spot;
}

/* Labels belong outside a curve. Beside a straight line they rather face away from the middle of
 * the drawing, or else stand above or to the right.
 * Returns: the cost of the other side, positive if the better one is the left */
static double
find_better_side (const TuttiRouter *router, const TuttiPolyline *line, double length)
{
  TuttiPoint direction;
  TuttiPoint middle = tutti_polyline_walk (line, length / 2, &direction);
  TuttiPoint chord = tutti_point_mix (line->points[0], line->points[line->n - 1], 0.5);
  TuttiPoint left = tutti_point_left (direction);
  double bulge = tutti_point_dot (tutti_point_subtract (middle, chord), left);
  double outwards = tutti_point_dot (tutti_point_subtract (middle, router->middle), left);

  if (fabs (bulge) > 2)
    return bulge > 0 ? 6 : -6;
  if (fabs (outwards) > 30)
    return outwards > 0 ? 3 : -3;
  if (fabs (left.y) > 0.3)
    return left.y < 0 ? 2 : -2;
  return left.x > 0 ? 1 : -1;
}

static Spot
find_spot (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiBox labels)
{
  static const double shares[] = { 0.5,  0.44, 0.56, 0.37, 0.63, 0.3, 0.7,
                                   0.23, 0.77, 0.16, 0.84, 0.92, 0.08 };
  static const double gaps[] = { LABEL_GAP, 2 * LABEL_GAP, 4 * LABEL_GAP };
  guint n_shares = router->hasty ? 5 : G_N_ELEMENTS (shares);
  guint n_gaps = router->hasty ? 1 : G_N_ELEMENTS (gaps);
  Spot best = { .cost = G_MAXDOUBLE };
  TuttiPolyline line;

  tutti_edge_flatten (router->scene, edge, &line);
  double length = tutti_polyline_measure (&line);
  double better_side = find_better_side (router, &line, length);

  for (guint i = 0; i < n_shares && best.cost > 0; i++)
    {
      TuttiPoint direction;
      TuttiPoint point = tutti_polyline_walk (&line, length * shares[i], &direction);

      for (guint j = 0; j < 2 * n_gaps; j++)
        {
          double side = (j % 2 == 0) == (better_side > 0) ? 1 : -1;
          double gap = gaps[j / 2];
          TuttiPoint normal = { direction.y * side, -direction.x * side };
          Spot spot = {
            .box = tutti_labels_set_beside (labels, point, normal, gap),
            .align = fabs (normal.x) < 0.45 ? 0.5 : (normal.x < 0),
            .cost = 14 * fabs (shares[i] - 0.5) + fabs (better_side) * (j % 2)
                    + 0.9 * (gap - LABEL_GAP),
          };

          consider (router, edge, spot, &best);
        }
    }
  return best;
}

/* A label on the far side of another line would be read as that line's. */
static gboolean
is_open (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiPoint point, TuttiPoint normal)
{
  for (guint step = 1; step <= 3; step++)
    {
      TuttiBox probe =
          tutti_box_around (tutti_point_step (point, normal, (step + 0.5) * 2 * LABEL_GAP),
                            2 * LABEL_GAP, 2 * LABEL_GAP);

      if (tutti_obstacles_rate_label (router->obstacles, probe,
                                      edge - tutti_scene_edge (router->scene, 0))
          >= TUTTI_COLLISION)
        return FALSE;
    }
  return TRUE;
}

/* For a label that is longer than its line. It still counts as crowded, so that a
 * layout would rather spread the states. Returns: whether it found a place */
static gboolean
lift_clear_of_states (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiBox labels, Spot *best)
{
  Spot lifted = { .cost = TUTTI_COLLISION };
  TuttiPolyline line;
  TuttiPoint direction;

  tutti_edge_flatten (router->scene, edge, &line);
  double length = tutti_polyline_measure (&line);
  double better_side = find_better_side (router, &line, length);
  TuttiPoint middle = tutti_polyline_walk (&line, length / 2, &direction);

  for (int side = -1; side <= 1; side += 2)
    {
      TuttiPoint normal = { direction.y * side, -direction.x * side };
      if (is_open (router, edge, middle, normal))
        consider (router, edge,
                  (Spot){ tutti_labels_set_beside (labels, middle, normal, CLEAR_OF_STATES), 0.5, 0,
                          fmax (0, -side * better_side) },
                  &lifted);
    }
  if (lifted.cost < TUTTI_COLLISION)
    best->box = lifted.box;
  return lifted.cost < TUTTI_COLLISION;
}

/* The last resort, for a label that would hide a state or another label: the nearest free place,
 * tied to the line. */
static gboolean
lead_away (TuttiRouter *router, TuttiSceneEdge *edge, TuttiBox labels, Spot *best)
{
  Spot led = { .cost = TUTTI_COLLISION };
  TuttiPolyline line;
  TuttiPoint direction;

  tutti_edge_flatten (router->scene, edge, &line);
  edge->anchor = tutti_polyline_walk (&line, tutti_polyline_measure (&line) / 2, &direction);
  for (guint step = 1; step <= MAX_LEADER_STEPS && led.cost >= TUTTI_COLLISION; step++)
    for (guint i = 0; i < N_LEADER_DIRECTIONS; i++)
      {
        double angle = 2 * G_PI * i / N_LEADER_DIRECTIONS;
        TuttiPoint away = { cos (angle), sin (angle) };
        TuttiBox box = tutti_labels_set_beside (labels, edge->anchor, away, step * LEADER_STEP);

        consider (router, edge, (Spot){ box, 0.5, 0, 0 }, &led);
      }
  if (led.cost < TUTTI_COLLISION)
    best->box = led.box;
  return led.cost < TUTTI_COLLISION;
}

void
tutti_place_labels (TuttiRouter *router, TuttiSceneEdge *edge, const TuttiPoint *proposal)
{
  TuttiScene *scene = router->scene;
  TuttiBox labels = tutti_edge_measure_labels (scene, edge);
  Spot best = find_spot (router, edge, labels);

  if (proposal != NULL)
    consider (router, edge,
              (Spot){ tutti_box_around (*proposal, labels.width, labels.height), 0.5, 0,
                      router->hasty ? -1 : 12 },
              &best);

  edge->led = !router->hasty && best.faults >= TUTTI_COLLISION
              && !lift_clear_of_states (router, edge, labels, &best)
              && best.faults >= TUTTI_COVERING && lead_away (router, edge, labels, &best);

  double y = best.box.y;
  for (guint i = 0; i < edge->n_labels; i++)
    {
      TuttiBox *box = &tutti_scene_label (scene, edge->first_label + i)->box;

      box->x = best.box.x + (best.box.width - box->width) * best.align;
      box->y = y;
      y += box->height;
    }
  for (guint i = 1; i <= edge->n_outcomes; i++)
    tutti_scene_label (scene, edge->first_label + i)->box = best.box;

  edge->crowded = router->hasty || best.faults >= TUTTI_COLLISION;
  edge->bounds = tutti_box_union (edge->bounds, best.box);
  tutti_obstacles_add_label (router->obstacles, best.box);
  router->cost += best.cost;
}
