/* Points and boxes. The y axis points down, and a unit is a pixel at 100% zoom. */

#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x, y;
} TuttiPoint;

typedef struct
{
  double x, y; /* the top left corner */
  double width, height;
} TuttiBox;

static inline TuttiPoint
tutti_point_add (TuttiPoint a, TuttiPoint b)
{
  return (TuttiPoint){ a.x + b.x, a.y + b.y };
}

static inline TuttiPoint
tutti_point_subtract (TuttiPoint a, TuttiPoint b)
{
  return (TuttiPoint){ a.x - b.x, a.y - b.y };
}

/* Returns: @point, moved by @times @step */
static inline TuttiPoint
tutti_point_step (TuttiPoint point, TuttiPoint step, double times)
{
  return (TuttiPoint){ point.x + step.x * times, point.y + step.y * times };
}

/* Returns: the point that lies @share of the way from @a to @b */
static inline TuttiPoint
tutti_point_mix (TuttiPoint a, TuttiPoint b, double share)
{
  return tutti_point_step (a, tutti_point_subtract (b, a), share);
}

static inline double
tutti_point_dot (TuttiPoint a, TuttiPoint b)
{
  return a.x * b.x + a.y * b.y;
}

static inline double
tutti_point_distance (TuttiPoint a, TuttiPoint b)
{
  TuttiPoint between = tutti_point_subtract (a, b);

  return sqrt (tutti_point_dot (between, between));
}

/* Returns: the unit vector from @a to @b; it points right if the two coincide */
static inline TuttiPoint
tutti_point_direction (TuttiPoint a, TuttiPoint b)
{
  double length = tutti_point_distance (a, b);

  if (length < 1e-9)
    return (TuttiPoint){ 1, 0 };
  return (TuttiPoint){ (b.x - a.x) / length, (b.y - a.y) / length };
}

/* Returns: what is to the left of somebody who walks in @direction */
static inline TuttiPoint
tutti_point_left (TuttiPoint direction)
{
  return (TuttiPoint){ direction.y, -direction.x };
}

static inline TuttiPoint
tutti_point_at_angle (double angle)
{
  return (TuttiPoint){ cos (angle), sin (angle) };
}

static inline TuttiBox
tutti_box_around (TuttiPoint centre, double width, double height)
{
  return (TuttiBox){ centre.x - width / 2, centre.y - height / 2, width, height };
}

static inline TuttiPoint
tutti_box_centre (TuttiBox box)
{
  return (TuttiPoint){ box.x + box.width / 2, box.y + box.height / 2 };
}

static inline TuttiBox
tutti_box_grow (TuttiBox box, double margin)
{
  return (TuttiBox){ box.x - margin, box.y - margin, box.width + 2 * margin,
                     box.height + 2 * margin };
}

static inline TuttiBox
tutti_box_move (TuttiBox box, TuttiPoint offset)
{
  return (TuttiBox){ box.x + offset.x, box.y + offset.y, box.width, box.height };
}

static inline TuttiBox
tutti_box_union (TuttiBox a, TuttiBox b)
{
  double x = MIN (a.x, b.x);
  double y = MIN (a.y, b.y);

  return (TuttiBox){ x, y, MAX (a.x + a.width, b.x + b.width) - x,
                     MAX (a.y + a.height, b.y + b.height) - y };
}

static inline TuttiBox
tutti_box_between (TuttiPoint a, TuttiPoint b)
{
  return tutti_box_union ((TuttiBox){ a.x, a.y, 0, 0 }, (TuttiBox){ b.x, b.y, 0, 0 });
}

static inline gboolean
tutti_box_contains (TuttiBox box, TuttiPoint point)
{
  return point.x >= box.x && point.x <= box.x + box.width && point.y >= box.y
         && point.y <= box.y + box.height;
}

static inline gboolean
tutti_box_overlaps (TuttiBox a, TuttiBox b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/* Whether the segment from @a to @b enters the box. */
gboolean tutti_box_meets_segment (TuttiBox box, TuttiPoint a, TuttiPoint b);

/* Returns: how far @point is outside a box with corners of that @radius; negative inside */
double tutti_box_distance (TuttiBox box, double radius, TuttiPoint point);

/* Returns: the point of the segment from @a to @b that is nearest to @point */
TuttiPoint tutti_segment_nearest (TuttiPoint a, TuttiPoint b, TuttiPoint point);

gboolean tutti_segments_cross (TuttiPoint a, TuttiPoint b, TuttiPoint c, TuttiPoint d);
