/* The greatest expected gain of a decision process, by policy iteration, and proofs about it.
 *
 * A proof is a vector u that no choice has an advantage over, with all rounding counted against it.
 * By induction, no proper policy then gains more than u. How u was found plays no part. */

#pragma once

#include "synthesis/odds/mdp/mdp.h"

/* A zeroed one is empty. */
typedef struct
{
  double *values;     /* by node */
  guint8 *chosen;     /* by choice: with those that have no disadvantage, they hold a best policy */
  double least, most; /* proved about the greatest gain from node 0; infinite without a proof */
} TuttiOptimum;

/* No loop may have a positive gain.
 * @allowed: (nullable): by choice; they must hold a proper policy
 * Returns: FALSE if the budget ended before the values were found */
gboolean tutti_optimum_find (TuttiOptimum *optimum, const TuttiMdp *mdp, const double *gains,
                             const guint8 *allowed, TuttiBudget *budget);

/* @allowed: (nullable): as for finding the optimum
 * Returns: (transfer full): by choice, whether it is within a relative @tie of the best */
guint8 *tutti_optimum_list_best (const TuttiOptimum *optimum, const TuttiMdp *mdp,
                                 const double *gains, const guint8 *allowed, double tie);

void tutti_optimum_clear (TuttiOptimum *optimum);

/* @values: what @policy is thought to gain from each node
 * Returns: a gain from @start that it is proved to reach; -INFINITY without a proof */
double tutti_policy_prove_least (const TuttiMdp *mdp, const guint32 *policy, const double *gains,
                                 const double *values, guint32 start, TuttiBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiOptimum, tutti_optimum_clear)
