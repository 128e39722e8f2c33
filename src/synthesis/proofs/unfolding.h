/* A claim offers little more than one run. Going forwards with what is believed of the devices,
 * each further request can be offered that leads into a viable claim. */

#pragma once

#include "synthesis/proofs/claims.h"

/* Hears of a run that the part follows up to its last step, shortest first. */
typedef void (*TuttiGapFunc) (const TuttiWalk *run, gpointer data);

/* @starts: claims that hold at the start; the part offers all that they do
 * @size: how many nodes get further requests besides the roots, unless the budget ends
 * Returns: (transfer full) (nullable): a sound part, unless a root has no viable claim */
TuttiGraph *tutti_unfold_claims (const TuttiClaims *lower, TuttiSpan starts, guint32 size,
                                 TuttiGapFunc on_gap, gpointer data, TuttiBudget *budget);
