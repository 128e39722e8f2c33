#include "diagram/geometry.h"

/* Narrows [@enter, @leave] to where start + t × delta lies between @low and @high. */
static gboolean
clip_to_slab (double start, double delta, double low, double high, double *enter, double *leave)
{
  if (fabs (delta) < 1e-12)
    return start >= low && start <= high;

  double first = (low - start) / delta;
  double second = (high - start) / delta;
  *enter = MAX (*enter, MIN (first, second));
  *leave = MIN (*leave, MAX (first, second));
  return *enter <= *leave;
}

gboolean
tutti_box_meets_segment (TuttiBox box, TuttiPoint a, TuttiPoint b)
{
  double enter = 0;
  double leave = 1;

  return clip_to_slab (a.x, b.x - a.x, box.x, box.x + box.width, &enter, &leave)
         && clip_to_slab (a.y, b.y - a.y, box.y, box.y + box.height, &enter, &leave);
}

double
tutti_box_distance (TuttiBox box, double radius, TuttiPoint point)
{
  TuttiPoint centre = tutti_box_centre (box);
  double x = fabs (point.x - centre.x) - box.width / 2 + radius;
  double y = fabs (point.y - centre.y) - box.height / 2 + radius;

  return (x > 0 && y > 0 ? sqrt (x * x + y * y) : MAX (x, y)) - radius;
}

TuttiPoint
tutti_segment_nearest (TuttiPoint a, TuttiPoint b, TuttiPoint point)
{
  TuttiPoint along = tutti_point_subtract (b, a);
  double squared = tutti_point_dot (along, along);

  if (squared < 1e-12)
    return a;

  double share = tutti_point_dot (tutti_point_subtract (point, a), along) / squared;
  return tutti_point_step (a, along, CLAMP (share, 0, 1));
}

static gboolean
is_left_of (TuttiPoint a, TuttiPoint b, TuttiPoint point)
{
  return (b.x - a.x) * (point.y - a.y) < (b.y - a.y) * (point.x - a.x);
}

gboolean
tutti_segments_cross (TuttiPoint a, TuttiPoint b, TuttiPoint c, TuttiPoint d)
{
  return is_left_of (a, b, c) != is_left_of (a, b, d)
         && is_left_of (c, d, a) != is_left_of (c, d, b);
}
