/* The Markov chain that a proper policy makes of a decision process. It is solved one component at
 * a time. Nothing here is proved: optimum.h checks what comes of it. */

#pragma once

#include "synthesis/odds/mdp/mdp.h"

#include <float.h>

/* All that rounding allows. */
#define TUTTI_FULL_ACCURACY (2 * DBL_EPSILON)

/* Replaces the guess in @values by the gain that is expected from each node on.
 * @tolerance: how far off, relatively, the equation of a node may be
 * Returns: FALSE if the budget ended, or the policy is not proper */
gboolean tutti_chain_evaluate (const TuttiMdp *mdp, const guint32 *policy, const double *gains,
                               double tolerance, double *values, TuttiBudget *budget);

/* Returns: (transfer full): how often a run from node 0 is expected at each node; or NULL if the
 * budget ended, or the policy is not proper */
double *tutti_chain_count_visits (const TuttiMdp *mdp, const guint32 *policy, TuttiBudget *budget);
