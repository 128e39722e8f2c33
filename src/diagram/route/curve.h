/* Cubic curves joined end to end: their shapes, and cutting them at the states that they link. */

#pragma once

#include "diagram/scene.h"

#define TUTTI_MAX_CURVE_POINTS 64
#define TUTTI_MAX_POLYLINE_POINTS 132
#define TUTTI_ARROW_LENGTH 9.0

typedef struct
{
  guint n;        /* 4, 7, 10… */
  TuttiPoint tip; /* once it is cut */
  TuttiPoint points[TUTTI_MAX_CURVE_POINTS];
} TuttiCurve;

typedef struct
{
  guint n;
  TuttiPoint points[TUTTI_MAX_POLYLINE_POINTS];
} TuttiPolyline;

void tutti_curve_make_line (TuttiCurve *curve, TuttiPoint from, TuttiPoint to);

void tutti_curve_make_cubic (TuttiCurve *curve, TuttiPoint from, TuttiPoint first_handle,
                             TuttiPoint second_handle, TuttiPoint to);

/* An arch whose farthest point from the straight line is @via. */
void tutti_curve_make_arch (TuttiCurve *curve, TuttiPoint from, TuttiPoint via, TuttiPoint to);

/* A drop that leaves @base, turns at @apex and comes back, clockwise. */
void tutti_curve_make_loop (TuttiCurve *curve, TuttiPoint base, TuttiPoint apex);

/* Cuts off what lies inside the two nodes, and makes room for an arrowhead at a state. */
void tutti_curve_cut (TuttiCurve *curve, const TuttiSceneNode *from, const TuttiSceneNode *to);

/* These two give short straight pieces, up to the tip. */
void tutti_curve_flatten (const TuttiCurve *curve, TuttiPolyline *line);
void tutti_edge_flatten (const TuttiScene *scene, const TuttiSceneEdge *edge, TuttiPolyline *line);

double tutti_polyline_measure (const TuttiPolyline *line);

/* Returns: the point at @distance along the line, where it runs in @direction */
TuttiPoint tutti_polyline_walk (const TuttiPolyline *line, double distance, TuttiPoint *direction);
