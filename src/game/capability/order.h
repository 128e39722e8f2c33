/* The order of a graph's nodes by capability.
 *
 * Node y is at least as capable as x if both lie over the same target and environment state, y is
 * final if x is, and each move of x has one of y, with its label, whose every outcome is at least
 * as capable as some outcome of it. Where no outcome is hidden, this is simulation. */

#pragma once

#include "game/graph.h"

typedef struct _TuttiCapability TuttiCapability;

/* The graph's nodes and moves must stay as they are. Once @budget has ended, a node is taken to be
 * no better than another unless that has been proved.
 * Returns: (transfer full) */
TuttiCapability *tutti_capability_new (const TuttiGraph *graph, TuttiBudget *budget);
void tutti_capability_free (TuttiCapability *order);

gboolean tutti_capability_at_least (TuttiCapability *order, guint32 better, guint32 worse);

/* Whether each node of @better is at least as capable as some node of @worse. */
gboolean tutti_capability_covers (TuttiCapability *order, TuttiSpan better, TuttiSpan worse);

/* Makes @nodes a set, and keeps the least capable: only the worst case matters. */
void tutti_capability_keep_least (TuttiCapability *order, TuttiIds *nodes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCapability, tutti_capability_free)
