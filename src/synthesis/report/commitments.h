/* Commitments: where the user must decide now what the target let them decide later. */

#pragma once

#include "synthesis/solution.h"

/* Counts the commitments of the solution's optimal approximation, and describes the nearest.
 * Returns: FALSE if the budget ended */
gboolean tutti_report_commitments (TuttiSolution *solution, TuttiBudget *budget);
