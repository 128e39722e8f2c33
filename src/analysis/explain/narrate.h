/* A counterexample in plain sentences. */

#pragma once

#include "analysis/explain/counterexample.h"

/* Makes the explanation of why @counterexample does not grant the last step of @run, all but its
 * title. Returns: (transfer full) */
TuttiExplanation *tutti_narrate (const TuttiCounterexample *counterexample, const GArray *run);

/* Why an enabled request is not on offer in @situation. The search is short, whatever the model.
 * Returns: (transfer full) (nullable): a sentence or two, or NULL if it finds no fault */
char *tutti_narrate_refusal (TuttiSystem *system, const TuttiSituation *situation, guint request,
                             TuttiBudget *budget);
