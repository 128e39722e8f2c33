/* What Why and Fix are asked about: one part of the target that a solution does not wholly keep. */

#pragma once

#include "synthesis/solution.h"

typedef enum
{
  TUTTI_LOSS_EVERYTHING, /* the answer is empty; for Fix, all that is missing */
  TUTTI_LOSS_TRANSITION, /* lost or limited; the index is a request */
  TUTTI_LOSS_STOP,       /* lost or limited; the index is a final target state */
  TUTTI_LOSS_COMMITMENT, /* the index is into the solution's commitments */
  TUTTI_LOSS_PATH,       /* the index is into the solution's lost paths */
} TuttiLossKind;

typedef struct
{
  TuttiLossKind kind;
  guint index;
} TuttiLoss;

#define TUTTI_LOSS(kind, index) ((TuttiLoss){ (kind), (index) })

/* Lists an empty answer, then lost transitions and stops, limited ones, and commitments.
 * Returns: (transfer full) (element-type TuttiLoss) */
GArray *tutti_list_losses (const TuttiSolution *solution);

/* Returns: FALSE, with TUTTI_ERROR_LIMIT, for a sound part: what it lacks is not known to be lost
 */
gboolean tutti_require_optimal (const TuttiSolution *solution, GError **error);

/* Solves the same target as @problem in another @model.
 * Returns: (transfer full) (nullable): NULL if that cannot be solved, or the budget ended */
TuttiSolution *tutti_solve_variant (const TuttiProblem *problem, const TuttiModel *model,
                                    TuttiBudget *budget);

/* Returns: 2 for lost, 1 for limited, else 0 */
guint tutti_status_get_damage (TuttiStatus status);
