/* Given where the states are, finds the curves, the junctions and the places of the labels. */

#pragma once

#include "diagram/route/obstacles.h"

/* What Graphviz proposes for an edge. */
typedef struct
{
  const TuttiPoint *points; /* cubic curves end to end */
  guint n_points;           /* 0 leaves the edge to the router */
  TuttiPoint label;         /* the centre of its labels */
} TuttiSpline;

/* Lays the scene out, anew if it was laid out before.
 * @splines: (nullable): one for each edge; the junctions of those that have points are in place
 * Returns: the cost of all its faults, in the units of TUTTI_COLLISION */
double tutti_route_scene (TuttiScene *scene, const TuttiSpline *splines);

/* Puts states in columns by their distance from the initial one, below those that are @placed.
 * @placed: (nullable): for each state */
void tutti_place_provisionally (TuttiScene *scene, const gboolean *placed);

/* Returns: a box of the size of the edge's stack of labels, at (0, 0) */
TuttiBox tutti_edge_measure_labels (const TuttiScene *scene, const TuttiSceneEdge *edge);
