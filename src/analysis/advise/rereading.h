/* The model as its author may have meant it: with hand-overs, replies and chores where the shape of
 * the machines proposes them. */

#pragma once

#include "analysis/advise/advise.h"

typedef struct
{
  GArray *edits;           /* of TuttiRepair */
  TuttiSolution *solution; /* of the model with them */
} TuttiRereading;

/* If taking the proposals makes the target possible, the chores that it does not need are left out.
 * @rejected: (nullable) (element-type GStrv)
 * Returns: (transfer full) (nullable): NULL if there is no proposal to take, or the budget ended */
TuttiRereading *tutti_reread (const TuttiProblem *problem, const GPtrArray *rejected,
                              TuttiBudget *budget);
void tutti_rereading_free (TuttiRereading *rereading);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRereading, tutti_rereading_free)
