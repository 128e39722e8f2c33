#include "diagram/route/curve.h"

#include <string.h>

#define PIECES_OF_A_CUBIC 6
#define TIP_GAP 1.0

void
tutti_curve_make_cubic (TuttiCurve *curve, TuttiPoint from, TuttiPoint first_handle,
                        TuttiPoint second_handle, TuttiPoint to)
{
  curve->n = 4;
  curve->points[0] = from;
  curve->points[1] = first_handle;
  curve->points[2] = second_handle;
  curve->points[3] = to;
  curve->tip = to;
}

void
tutti_curve_make_line (TuttiCurve *curve, TuttiPoint from, TuttiPoint to)
{
  tutti_curve_make_cubic (curve, from, tutti_point_mix (from, to, 1.0 / 3),
                          tutti_point_mix (from, to, 2.0 / 3), to);
}

static void
append_cubic (TuttiCurve *curve, TuttiPoint first_handle, TuttiPoint second_handle, TuttiPoint to)
{
  curve->points[curve->n++] = first_handle;
  curve->points[curve->n++] = second_handle;
  curve->points[curve->n++] = to;
  curve->tip = to;
}

/* Finds the handles of half an arch, from @foot up to @apex, where it runs in direction @along. */
static void
shape_half_arch (TuttiPoint foot, TuttiPoint apex, TuttiPoint along, TuttiPoint handles[2])
{
  TuttiPoint rise = tutti_point_subtract (apex, foot);
  TuttiPoint left = tutti_point_left (along);
  double run = tutti_point_dot (rise, along);
  double height = tutti_point_dot (rise, left);

  /* A low arch is a parabola. A high one gets fuller shoulders, to clear what it spans. */
  double fullness = CLAMP ((fabs (height) - 20) / 60, 0, 1);
  double foot_run = run * (1.0 / 3 - 0.16 * fullness);
  double apex_run = MAX (fabs (run) * (1.0 / 3 + 0.14 * fullness), fabs (height) * 0.25);

  handles[0] = tutti_point_step (tutti_point_step (foot, along, foot_run), left, height * 0.68);
  handles[1] = tutti_point_step (apex, along, -apex_run);
}

void
tutti_curve_make_arch (TuttiCurve *curve, TuttiPoint from, TuttiPoint via, TuttiPoint to)
{
  TuttiPoint along = tutti_point_direction (from, to);
  TuttiPoint up[2];
  TuttiPoint down[2];

  shape_half_arch (from, via, along, up);
  shape_half_arch (to, via, (TuttiPoint){ -along.x, -along.y }, down);
  tutti_curve_make_cubic (curve, from, up[0], up[1], via);
  append_cubic (curve, down[1], down[0], to);
}

void
tutti_curve_make_loop (TuttiCurve *curve, TuttiPoint base, TuttiPoint apex)
{
  TuttiPoint left = tutti_point_left (tutti_point_direction (base, apex));
  TuttiPoint waist = tutti_point_mix (base, apex, 0.5);
  double width = 9 + 0.27 * tutti_point_distance (base, apex);

  tutti_curve_make_cubic (curve, base, tutti_point_step (waist, left, width),
                          tutti_point_step (apex, left, width), apex);
  append_cubic (curve, tutti_point_step (apex, left, -width),
                tutti_point_step (waist, left, -width), base);
}

static TuttiPoint
evaluate (const TuttiPoint *p, double t)
{
  double s = 1 - t;
  double a = s * s * s;
  double b = 3 * s * s * t;
  double c = 3 * s * t * t;
  double d = t * t * t;

  return (TuttiPoint){ a * p[0].x + b * p[1].x + c * p[2].x + d * p[3].x,
                       a * p[0].y + b * p[1].y + c * p[2].y + d * p[3].y };
}

/* Drops all before parameter @t of the cubic that starts at point @first. */
static void
drop_before (TuttiCurve *curve, guint first, double t)
{
  TuttiPoint *p = curve->points + first;
  TuttiPoint start = evaluate (p, t);
  TuttiPoint last_handle = tutti_point_mix (p[2], p[3], t);

  p[1] = tutti_point_mix (tutti_point_mix (p[1], p[2], t), last_handle, t);
  p[2] = last_handle;
  p[0] = start;
  curve->n -= first;
  memmove (curve->points, p, curve->n * sizeof *p);
}

/* Starts the curve where it first leaves the shape. One that never does stays as it is. */
static void
cut_start (TuttiCurve *curve, TuttiBox box, double radius)
{
  for (guint first = 0; first + 3 < curve->n; first += 3)
    for (guint piece = 1; piece <= PIECES_OF_A_CUBIC; piece++)
      {
        const TuttiPoint *p = curve->points + first;
        double inside = (piece - 1.0) / PIECES_OF_A_CUBIC;
        double outside = (double) piece / PIECES_OF_A_CUBIC;

        if (tutti_box_distance (box, radius, evaluate (p, outside)) <= 0)
          continue;

        double span = tutti_point_distance (evaluate (p, inside), evaluate (p, outside));
        while (span > 0.2)
          {
            double middle = (inside + outside) / 2;

            if (tutti_box_distance (box, radius, evaluate (p, middle)) <= 0)
              inside = middle;
            else
              outside = middle;
            span /= 2;
          }
        drop_before (curve, first, inside);
        return;
      }
}

static void
reverse (TuttiCurve *curve)
{
  for (guint i = 0, j = curve->n - 1; i < j; i++, j--)
    {
      TuttiPoint point = curve->points[i];
      curve->points[i] = curve->points[j];
      curve->points[j] = point;
    }
}

void
tutti_curve_cut (TuttiCurve *curve, const TuttiSceneNode *from, const TuttiSceneNode *to)
{
  if (!from->junction)
    cut_start (curve, from->box, from->radius);
  curve->tip = curve->points[curve->n - 1];
  if (to->junction)
    return;

  reverse (curve);
  cut_start (curve, tutti_box_grow (to->box, TIP_GAP), to->radius + TIP_GAP);
  curve->tip = curve->points[0];
  cut_start (curve, tutti_box_around (curve->tip, 2 * TUTTI_ARROW_LENGTH, 2 * TUTTI_ARROW_LENGTH),
             TUTTI_ARROW_LENGTH);
  reverse (curve);
}

static void
flatten (const TuttiPoint *points, guint n, TuttiPoint tip, TuttiPolyline *line)
{
  G_STATIC_ASSERT (TUTTI_MAX_CURVE_POINTS / 3 * PIECES_OF_A_CUBIC + 2 <= TUTTI_MAX_POLYLINE_POINTS);
  guint pieces = n <= 7 ? 10 : PIECES_OF_A_CUBIC;

  line->n = 0;
  line->points[line->n++] = points[0];
  for (guint first = 0; first + 3 < n; first += 3)
    for (guint piece = 1; piece <= pieces; piece++)
      line->points[line->n++] = evaluate (points + first, (double) piece / pieces);
  if (tutti_point_distance (tip, points[n - 1]) > 0.01)
    line->points[line->n++] = tip;
}

void
tutti_curve_flatten (const TuttiCurve *curve, TuttiPolyline *line)
{
  flatten (curve->points, curve->n, curve->tip, line);
}

void
tutti_edge_flatten (const TuttiScene *scene, const TuttiSceneEdge *edge, TuttiPolyline *line)
{
  flatten (tutti_scene_edge_points (scene, edge), edge->n_points, edge->tip, line);
}

double
tutti_polyline_measure (const TuttiPolyline *line)
{
  double length = 0;

  for (guint i = 1; i < line->n; i++)
    length += tutti_point_distance (line->points[i - 1], line->points[i]);
  return length;
}

TuttiPoint
tutti_polyline_walk (const TuttiPolyline *line, double distance, TuttiPoint *direction)
{
  guint i = 1;

  for (; i + 1 < line->n; i++)
    {
      double length = tutti_point_distance (line->points[i - 1], line->points[i]);
      if (distance <= length)
        break;
      distance -= length;
    }

  /* The chord over three pieces is steadier than one, and level at the top of an arch. */
  TuttiPoint piece = tutti_point_direction (line->points[i - 1], line->points[i]);
  *direction =
      tutti_point_direction (line->points[MAX (i, 2) - 2], line->points[MIN (i + 1, line->n - 1)]);
  return tutti_point_step (line->points[i - 1], piece, distance);
}
