/* Commitments: where the user must decide now what the target let them decide later. */

#pragma once

#include "game/graph.h"
#include "synthesis/solution.h"

/* Counts the commitments of the solution's optimal approximation, and describes the nearest.
 * Returns: FALSE if the budget ended */
gboolean tutti_report_commitments (TuttiSolution *solution, TuttiBudget *budget);

/* Appends the commitment among the @siblings of a node of @graph, whose states are still that
 * graph's. Returns: (transfer none): the commitment, or NULL if the budget ended */
TuttiCommitment *tutti_add_commitment (TuttiSolution *solution, const TuttiGraph *graph,
                                       guint32 node, TuttiMoves siblings, TuttiBudget *budget);
