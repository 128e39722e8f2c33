/* The strategies that make up a best-effort controller: one for each group of devices where that is
 * as good as one for all.
 *
 * A group's episode flatters the others, so no controller gains more than its strategy does, or has
 * that group pay less. If every strategy serves every request, then together they reach both. */

#pragma once

#include "synthesis/odds/strategy.h"

typedef struct
{
  GPtrArray *strategies; /* of TuttiStrategy; empty if the budget ended before there was one */
  GPtrArray *failures;   /* for each of several, from tutti_strategy_find_failures() */
} TuttiEnsemble;

/* Solves from @situation, with the request that @lead leads or TUTTI_NONE. @table and @chances must
 * outlive the result. Returns: (transfer full): what was found within the budget */
TuttiEnsemble *tutti_ensemble_find (const TuttiDeviceTable *table, const TuttiProblem *problem,
                                    const TuttiChances *chances, const TuttiSituation *situation,
                                    guint32 lead, TuttiBudget *budget);

void tutti_ensemble_free (TuttiEnsemble *ensemble);

/* Returns: FALSE if it has no decision there that is known to be the best */
gboolean tutti_ensemble_decide (TuttiEnsemble *ensemble, const TuttiSituation *situation,
                                guint32 lead, TuttiSteps *steps, TuttiOddsDecision *decision);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiEnsemble, tutti_ensemble_free)
