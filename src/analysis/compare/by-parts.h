/* Proofs that one approximation follows another which is too large to list, a part at a time. */

#pragma once

#include "analysis/compare/pairing.h"

/* The left side of @pairing must not be listed.
 * @doubtful: gets the left parts that the right side was not shown to follow
 * Returns: TRUE only if it is proved that the right side follows the left */
gboolean tutti_follows_by_parts (const TuttiPairing *pairing, TuttiIds *doubtful,
                                 TuttiBudget *budget);
