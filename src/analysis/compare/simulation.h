/* Whether one approximation can follow another step by step, and if not, what shows it. */

#pragma once

#include "analysis/compare/pairing.h"

/* Plays the left side of @pairing against the right.
 * @steps: (nullable) (element-type TuttiPathStep): if the right side loses, gets the run after
 * which it has had to choose
 * @options: (nullable) (element-type guint32): and the left side's requests that it then cannot
 * keep open together; TUTTI_NONE stands for stopping
 * Returns: FALSE if the budget ended, or if a left side that is not listed is beyond reach. The
 * part of
 * @pairing is left at the one that has won, if one did alone */
gboolean tutti_decide_simulation (TuttiPairing *pairing, TuttiBudget *budget, gboolean *follows,
                                  GArray *steps, GArray *options);
