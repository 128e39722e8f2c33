/* The steps of routing. Each picks the cheapest of a few shapes, given what is drawn already. */

#pragma once

#include "diagram/route/route.h"

typedef struct
{
  TuttiScene *scene;
  TuttiObstacles *obstacles;
  gboolean hasty; /* so many edges that lines do not look out for each other */
  double cost;
  TuttiPoint middle; /* the mean of the states' centres */
} TuttiRouter;

/* Cuts @curve at the ends of @edge. Returns: what it would cost */
double tutti_router_try (TuttiRouter *router, const TuttiSceneEdge *edge, TuttiCurve *curve);

/* Gives @edge a curve that has been tried. */
void tutti_router_commit (TuttiRouter *router, TuttiSceneEdge *edge, const TuttiCurve *curve,
                          double cost);

/* Each routes the edges of its kind that have no curve yet. */
void tutti_route_lanes (TuttiRouter *router);
void tutti_route_forks (TuttiRouter *router);
void tutti_route_loops (TuttiRouter *router);

void tutti_route_initial_arrow (TuttiRouter *router);

/* Returns: @labels, moved to stand @gap off a line that has @normal at @point */
TuttiBox tutti_labels_set_beside (TuttiBox labels, TuttiPoint point, TuttiPoint normal, double gap);

/* @proposal: (nullable): a centre to consider as well */
void tutti_place_labels (TuttiRouter *router, TuttiSceneEdge *edge, const TuttiPoint *proposal);
