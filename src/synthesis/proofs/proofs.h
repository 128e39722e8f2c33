/* All that can be proved about a problem before its minimal form is known, a turn at a time. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"
#include "synthesis/solution.h"

typedef struct _TuttiProofs TuttiProofs;

/* @target: as it was unfolded; it must outlive the proofs, like @groups
 * Returns: (transfer full) */
TuttiProofs *tutti_proofs_new (const TuttiGraph *target, const TuttiGroups *groups);
void tutti_proofs_free (TuttiProofs *proofs);

/* In the next three, @bound is a graph between the target and the optimal approximation. */

/* Works for about @steps, unless @budget ends sooner. */
void tutti_proofs_take_turn (TuttiProofs *proofs, const TuttiGraph *bound, gsize steps,
                             TuttiBudget *budget);

/* Works for a moment past @limit on whatever is still open. */
void tutti_proofs_finish (TuttiProofs *proofs, const TuttiGraph *bound, TuttiLimit limit);

/* Returns: (transfer full): a sound part, or the optimal answer if the target has proved exact */
TuttiSolution *tutti_proofs_report (const TuttiProofs *proofs, const TuttiGraph *bound,
                                    TuttiLimit limit);
