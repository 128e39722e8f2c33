/* What is drawn already, in a grid, and what it would cost to draw more across it. */

#pragma once

#include "diagram/route/curve.h"

/* The cost of a fault that spoils a picture. Blemishes cost a few units. */
#define TUTTI_COLLISION 100.0

/* The cost of a label on a state or on another label, which is worse than one on a line. */
#define TUTTI_COVERING (3 * TUTTI_COLLISION)

typedef struct _TuttiObstacles TuttiObstacles;

/* Returns: (transfer full): the states of @scene as obstacles */
TuttiObstacles *tutti_obstacles_new (const TuttiScene *scene);
void tutti_obstacles_free (TuttiObstacles *obstacles);

void tutti_obstacles_add_node (TuttiObstacles *obstacles, const TuttiSceneNode *node, guint index);
void tutti_obstacles_add_label (TuttiObstacles *obstacles, TuttiBox box);

/* @edge: its owner, or TUTTI_NONE */
void tutti_obstacles_add_line (TuttiObstacles *obstacles, const TuttiPolyline *line, guint edge);

/* Returns: the cost of a line between the nodes @from and @to */
double tutti_obstacles_rate_line (TuttiObstacles *obstacles, const TuttiPolyline *line, guint from,
                                  guint to);

/* Returns: the cost of the labels of @edge in @box */
double tutti_obstacles_rate_label (TuttiObstacles *obstacles, TuttiBox box, guint edge);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiObstacles, tutti_obstacles_free)
