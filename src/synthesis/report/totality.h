/* Whether sets of nodes can follow every run of the target.
 *
 * A set can follow all that a subset of it can, so only the smallest sets are explored. That is
 * usually a tiny part of all the sets that runs reach. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

/* @sets: each lies over one target and environment state; those from id @first on are judged
 * @n_skipped: how many words of each come before its nodes
 * Returns: FALSE if some run is lost from one of them, or the budget ended */
gboolean tutti_sets_are_total (const TuttiGraph *graph, const TuttiProblem *problem,
                               const TuttiInterner *sets, guint32 first, guint32 n_skipped,
                               TuttiBudget *budget);
