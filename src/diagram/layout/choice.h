/* Turning Graphviz's answers into drawings, and keeping the one that reads best. */

#pragma once

#include "diagram/layout/graphviz.h"

#define TUTTI_LAYOUT_GRID 10.0

typedef struct
{
  double aspect;     /* of the room */
  double least_room; /* the width below which a smaller drawing is no better */
  gboolean editable; /* only what a machine can store: positions on a grid, and bends */
} TuttiLayoutGoal;

/* Lays out @scene from the best of its @n_jobs, or provisionally if none has an answer. */
void tutti_layout_choose (TuttiScene *scene, const TuttiLayoutJob *jobs, guint n_jobs,
                          TuttiLayoutGoal goal, GCancellable *cancellable);
