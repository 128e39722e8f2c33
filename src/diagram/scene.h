/* One diagram, ready to paint and to point at: nodes, the edges between them, and their labels.
 *
 * Fields are read directly. Once laid out, a scene never changes and holds nothing of Pango, so
 * one thread may build it and another paint it. */

#pragma once

#include "diagram/geometry.h"
#include "model/notice.h"
#include "synthesis/solution.h"

/* What a controller state says about one device, or about the environment. */
typedef struct
{
  const char *name;
  const char *value;
  guint colour; /* the index of a behavior, or TUTTI_NONE */
} TuttiDetail;

/* A state, or the junction at which one action forks into its outcomes. */
typedef struct
{
  TuttiBox box;
  double radius; /* of its corners */
  gboolean junction;

  const char *name;
  const char *description;       /* nullable: more than is drawn, as plain text for a tooltip */
  guint first_line, n_lines;     /* the name, wrapped, in the scene's lines */
  guint first_detail, n_details; /* in the scene's details */
  gboolean final;
  TuttiStatus stop; /* of a final state */
  guint hidden;     /* transitions that leave it and are not shown */

  TuttiPlace place;          /* the state in the model; in a view, the target state behind it */
  guint state;               /* its index in the machine, approximation or controller shown */
  guint approximation_state; /* or TUTTI_NONE */
} TuttiSceneNode;

/* One transition. Each outcome of a fork has a label that is not drawn, and the fork's stem has a
 * drawn one that repeats the links of the first outcome. */
typedef struct
{
  TuttiBox box; /* for an outcome, that of the stem's label */
  guint edge;
  guint from, to; /* nodes, never junctions */

  const char *action;
  const char *role;    /* nullable: “@giver” */
  const char *reply;   /* nullable */
  const char *bound;   /* nullable: “≤2”, of an event */
  const char *numbers; /* nullable: “90%, cost 4” */
  TuttiActionKind kind;
  gboolean together;
  const char *guard;       /* nullable: “[night, day]” */
  const char *device_name; /* nullable: who serves it, in the controller */
  TuttiStatus status;
  gboolean essential;
  gboolean locked;
  gboolean commitment; /* one of several ways to serve a request: the user decides early */
  guint colour;        /* the index of a behavior, or TUTTI_NONE */

  TuttiPlace place; /* the transition in the model; in a view, the request that it serves */
  guint device;     /* or TUTTI_NONE */
} TuttiLabel;

typedef enum
{
  TUTTI_EDGE_PLAIN,   /* from a state to a state, with a stack of labels */
  TUTTI_EDGE_STEM,    /* from a state to a junction, with one label */
  TUTTI_EDGE_OUTCOME, /* from a junction to a state; these follow their stem in the scene */
} TuttiEdgeKind;

typedef struct
{
  TuttiEdgeKind kind;
  guint from, to; /* nodes */
  guint first_label, n_labels;
  guint n_outcomes; /* of a stem */

  guint first_point, n_points; /* cubic curves end to end in the scene's points: 4, 7, 10… */
  TuttiPoint start, tip;       /* on the two rims; the arrowhead spans the last point to @tip */
  TuttiPoint via;              /* a point halfway, which a bend holds in place */
  gboolean bent;
  gboolean crowded; /* its labels found no free place beside it */
  gboolean led;     /* they stand further off, at the end of a leader from @anchor */
  TuttiPoint anchor;
  TuttiBox bounds; /* with its labels */
} TuttiSceneEdge;

/* The transitions of a neighbourhood's focus come in pages when they are too many to read. */
typedef struct
{
  guint page, n_pages;
  guint first, end; /* the transitions on this page */
  guint n_transitions;
} TuttiPaging;

typedef struct
{
  GArray *nodes; /* of TuttiSceneNode: the states first, in a machine's own order, then junctions */
  GArray *edges; /* of TuttiSceneEdge */
  GArray *labels;  /* of TuttiLabel */
  GArray *details; /* of TuttiDetail */
  GPtrArray *lines;
  GArray *points; /* of TuttiPoint */
  GStringChunk *strings;
  guint n_states;

  guint initial;                        /* a node, or TUTTI_NONE */
  TuttiPoint initial_tail, initial_tip; /* its arrow */
  TuttiBox bounds;                      /* of all that is painted */
  gboolean laid_out;

  guint focus;            /* the node whose neighbourhood this is; TUTTI_NONE if it is whole */
  TuttiPaging paging;     /* all zeros if it is whole */
  gsize hidden_states;    /* that are not shown */
  gboolean hidden_is_all; /* FALSE if there may be more, in a controller built on demand */
  const char *caption;    /* nullable: translated sentences on what is hidden or abridged */
} TuttiScene;

/* What a machine wears, and does not know itself. Each field may be NULL. */
typedef struct
{
  const TuttiStatus *transitions; /* for each transition of the machine */
  const TuttiStatus *stops;       /* for each state */
  const TuttiActions *actions;    /* those of its model */
} TuttiMarks;

/* Draws a machine with its own positions and bends, in its own coordinates, without Graphviz.
 * Node i is state i. States that are not placed get a provisional place.
 * @marks: (nullable)
 * Returns: (transfer full): a scene that is laid out */
TuttiScene *tutti_scene_new_for_machine (const TuttiMachine *machine, const TuttiMarks *marks);

TuttiScene *tutti_scene_ref (const TuttiScene *scene);
void tutti_scene_unref (TuttiScene *scene);

static inline TuttiSceneNode *
tutti_scene_node (const TuttiScene *scene, guint index)
{
  return &g_array_index (scene->nodes, TuttiSceneNode, index);
}

static inline TuttiPoint
tutti_scene_centre (const TuttiScene *scene, guint node)
{
  return tutti_box_centre (tutti_scene_node (scene, node)->box);
}

static inline TuttiSceneEdge *
tutti_scene_edge (const TuttiScene *scene, guint index)
{
  return &g_array_index (scene->edges, TuttiSceneEdge, index);
}

static inline TuttiLabel *
tutti_scene_label (const TuttiScene *scene, guint index)
{
  return &g_array_index (scene->labels, TuttiLabel, index);
}

static inline TuttiDetail *
tutti_scene_detail (const TuttiScene *scene, guint index)
{
  return &g_array_index (scene->details, TuttiDetail, index);
}

static inline const TuttiPoint *
tutti_scene_edge_points (const TuttiScene *scene, const TuttiSceneEdge *edge)
{
  return &g_array_index (scene->points, TuttiPoint, edge->first_point);
}

/* Returns: the node whose @state field is @state, or TUTTI_NONE */
guint tutti_scene_find_node (const TuttiScene *scene, guint state);

/* Returns: the first label of that transition or request, never a stem's; or TUTTI_NONE */
guint tutti_scene_find_label (const TuttiScene *scene, guint transition);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiScene, tutti_scene_unref)
