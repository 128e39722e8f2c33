/* Turns what the search found into a solution. */

#pragma once

#include "game/graph.h"
#include "synthesis/solution.h"

/* @optimal: (transfer full)
 * Returns: (transfer full): the solution, or NULL if the budget ended */
TuttiSolution *tutti_report_optimal (const TuttiProblem *problem, const TuttiGraph *target,
                                     TuttiGraph *optimal, TuttiBudget *budget);

/* Reports only what @bound, which simulates the optimal approximation, proves.
 * @target: (nullable): with @bound
 * @part: (transfer full)
 * Returns: (transfer full) */
TuttiSolution *tutti_report_sound_part (const TuttiProblem *problem, const TuttiGraph *target,
                                        const TuttiGraph *bound, TuttiGraph *part,
                                        TuttiLimit limit);
