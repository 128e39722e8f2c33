/* What lies under the pointer in a scene. */

#pragma once

#include "diagram/scene.h"

typedef enum
{
  TUTTI_HIT_NOTHING,
  TUTTI_HIT_STATE,
  TUTTI_HIT_RIM, /* the band along a state's outline, where a new transition starts */
  TUTTI_HIT_LABEL,
  TUTTI_HIT_CURVE,
  TUTTI_HIT_START, /* of a curve, just off the rim */
  TUTTI_HIT_END,   /* the arrowhead */
} TuttiHitKind;

typedef struct
{
  TuttiHitKind kind;
  guint node;  /* for a state or a rim; else TUTTI_NONE */
  guint edge;  /* for the other kinds; else TUTTI_NONE */
  guint label; /* the label that was hit, or the edge's first; else TUTTI_NONE */
} TuttiHit;

#define TUTTI_NO_HIT ((TuttiHit){ TUTTI_HIT_NOTHING, TUTTI_NONE, TUTTI_NONE, TUTTI_NONE })

/* @point: in the scene's coordinates
 * @zoom: pixels for each unit, so that thin things are as easy to hit at any zoom */
TuttiHit tutti_scene_hit (const TuttiScene *scene, TuttiPoint point, double zoom);

/* Lists the transitions that a hit stands for: a label's own, all of a curve's stack, or all the
 * outcomes of a stem.
 * Returns: (transfer full) (element-type guint): transition indices */
GArray *tutti_scene_list_transitions (const TuttiScene *scene, TuttiHit hit);

/* Returns: the point of a node's outline in the direction of @towards */
TuttiPoint tutti_node_get_rim (const TuttiSceneNode *node, TuttiPoint towards);
