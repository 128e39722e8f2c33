/* Which node of a growing graph to explore next, and when to leave the rest unexplored. */

#pragma once

#include "game/graph.h"

typedef struct
{
  gsize max_moves;
  gboolean depth_first;
} TuttiEffort;

#define TUTTI_EFFORT_FULL ((TuttiEffort){ G_MAXSIZE, FALSE })

static inline gboolean
tutti_effort_is_full (TuttiEffort effort)
{
  return effort.max_moves == G_MAXSIZE;
}

typedef struct
{
  TuttiEffort effort;
  guint32 n_seen;
  TuttiIds stack;
} TuttiFrontier;

/* Returns: an unexplored node, or TUTTI_NONE when there is none or the effort is used up */
guint32 tutti_frontier_next (TuttiFrontier *frontier, const TuttiGraph *graph, TuttiBudget *budget);

void tutti_frontier_clear (TuttiFrontier *frontier);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiFrontier, tutti_frontier_clear)
