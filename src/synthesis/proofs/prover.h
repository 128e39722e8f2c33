/* Narrows the optimal approximation from both sides without a search of all beliefs. It works in
 * rounds of growing breadth, and keeps what it has proved whenever its budget ends. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"

typedef struct _TuttiProver TuttiProver;

/* @target: as it was unfolded; it must outlive the prover, like @groups
 * @positions: the viable ones, of all devices together
 * Returns: (transfer full) */
TuttiProver *tutti_prover_new (const TuttiGroups *groups, const TuttiGraph *target,
                               const TuttiGraph *positions);
void tutti_prover_free (TuttiProver *prover);

/* Returns: FALSE if the budget ended, or a further round would add nothing */
gboolean tutti_prover_play_round (TuttiProver *prover, TuttiBudget *budget);

/* Whether each request and stop is proved lost or on offer somewhere, and some run is proved lost
 * unless the devices can serve each. */
gboolean tutti_prover_has_settled (const TuttiProver *prover);

/* Returns: (transfer none) (nullable): a sound part, which simulates all earlier ones */
const TuttiGraph *tutti_prover_get_part (const TuttiProver *prover);

/* Returns: (transfer full): the target without what is proved lost */
TuttiGraph *tutti_prover_dup_bound (const TuttiProver *prover);

/* Returns: (transfer full): arrays of TuttiPathStep that the part follows up to their last step,
 * which is proved lost there; no more than one for each request and environment state */
GPtrArray *tutti_prover_list_lost_paths (const TuttiProver *prover);
