/* Target runs that another branch of an early decision would have granted. */

#pragma once

#include "analysis/explain/explain.h"
#include "analysis/explain/target-run.h"
#include "synthesis/control/controller.h"

/* Makes a target run that one branch of @commitment grants and another does not, and appends the
 * other's states, as far as that branch, to @route. Returns: (transfer full) (nullable): NULL if
 * the budget ended */
GArray *tutti_commitment_find_run (const TuttiSolution *solution, const TuttiShortestPaths *paths,
                                   const TuttiCommitment *commitment, TuttiIds *route,
                                   TuttiBudget *budget);

/* Puts the decision in the place of the cause in @explanation, whose scenario follows @route.
 * @step: the decision, or TUTTI_NONE for the last one that mattered */
void tutti_narrate_decision (TuttiExplanation *explanation, TuttiController *controller,
                             const GArray *run, const TuttiIds *route, guint step,
                             TuttiBudget *budget);
