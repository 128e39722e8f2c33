/* Positions, sorted by what the user sees of them, so that a set of them is a bit vector.
 *
 * A *view* is a node of the target's graph, and an *edge* is the index of one of its moves. The
 * views that an edge leads to are its *exits*. */

#pragma once

#include "base/table.h"
#include "game/graph.h"
#include "semantics/problem.h"

typedef struct
{
  guint32 n_positions;
  guint32 width;         /* of a set, in words */
  guint64 *all, *finals; /* sets */
  guint64 *first;        /* the set where the devices may start; NULL unless the view is a root */
} TuttiViewSets;

/* One step of a run. */
typedef struct
{
  guint32 edge;
  guint32 exit;
} TuttiWalkStep;

typedef TUTTI_VECTOR (TuttiWalkStep) TuttiWalk;

typedef struct
{
  guint32 exit, position;
} TuttiViewOutcome;

typedef struct
{
  const TuttiProblem *problem;
  const TuttiGraph *target;
  TuttiViewSets *at;
  guint32 widest, most_exits;
  TuttiTable ids;        /* by target and environment state */
  TuttiIds sources;      /* the view, by edge */
  TuttiBuckets arrivals; /* the edges that lead to each view */

  /* An edge has a row for each position of its view, a row has ways, and a way has outcomes. */
  TuttiIds first_row, first_way, first_outcome;
  TUTTI_VECTOR (TuttiViewOutcome) outcomes;
} TuttiViews;

/* @target: as it was unfolded; it must outlive the views, like @problem
 * @positions: the viable ones, of all devices together
 * Returns: (transfer full) */
TuttiViews *tutti_views_new (const TuttiProblem *problem, const TuttiGraph *target,
                             const TuttiGraph *positions);
void tutti_views_free (TuttiViews *views);

/* Returns: the view that a node of any graph lies over */
guint32 tutti_views_find (const TuttiViews *views, const TuttiNode *node);

/* Returns: the edge for the move of a node over @view */
guint32 tutti_views_find_edge (const TuttiViews *views, guint32 view, guint32 request);

static inline TuttiSpan
tutti_views_get_exits (const TuttiViews *views, guint32 edge)
{
  return tutti_graph_outcomes (views->target, &views->target->moves.at[edge].to);
}

gboolean tutti_views_is_essential (const TuttiViews *views, guint32 edge);

/* Returns: about how many steps of a budget it takes to go over all ways of @edge */
gsize tutti_views_get_cost (const TuttiViews *views, guint32 edge);

/* In the next three, @goals has a set for each exit, and a way is *safe* if it stays in those. */

/* Keeps the positions of @set that have a safe way. Returns: whether it lost any */
gboolean tutti_views_keep_safe (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                                guint64 *set);

/* Whether each position of @set has a safe way. */
gboolean tutti_views_is_safe (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                              const guint64 *set);

/* Takes a safe way from each position of @set, and tries to spread little.
 * @reached: an empty set for each exit, which receives the outcomes */
void tutti_views_advance (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                          const guint64 *set, guint64 *const *reached);

static inline gboolean
tutti_set_includes (const guint64 *set, const guint64 *part, guint32 width)
{
  for (guint32 i = 0; i < width; i++)
    if (part[i] & ~set[i])
      return FALSE;
  return TRUE;
}

guint32 tutti_set_count (const guint64 *set, guint32 width);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiViews, tutti_views_free)
