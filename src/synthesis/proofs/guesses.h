/* No search backwards finds a claim that goes on for ever. So small machines are guessed, and their
 * sets computed as a greatest fixpoint. */

#pragma once

#include "synthesis/proofs/claims.h"

/* Guesses one machine of about @size nodes, and adds to the viable claims what it improves. */
void tutti_guess_viable (TuttiClaims *lower, guint32 size, guint32 breadth, GRand *chance,
                         TuttiBudget *budget);
