/* Searches that go from claims back to the claims before them. @breadth is how many claims each
 * keeps for one view. */

#pragma once

#include "game/fixpoint.h"
#include "synthesis/proofs/claims.h"

/* Something that the approximation may offer. */
typedef struct
{
  guint32 view;
  guint32 edge; /* TUTTI_NONE for stopping there */
} TuttiWish;

/* Makes the lower bound's viable claims of all that can stop, or can get to a viable claim. */
void tutti_widen_viable (TuttiClaims *lower, guint32 breadth, TuttiBudget *budget);

/* Leaves the upper bound the viable claims that can go on for ever longer. */
void tutti_narrow_viable (TuttiClaims *upper, guint32 breadth, TuttiBudget *budget);

/* Looks for a claim that holds at the start and gets to @wish. NO says that the bound has none.
 * @found: (out): the claim, with YES */
TuttiAnswer tutti_reach_wish (TuttiClaims *claims, TuttiWish wish, guint32 breadth, guint32 *found,
                              TuttiBudget *budget);

/* The same for a claim that follows @run, which has a step at least, to a viable one. */
TuttiAnswer tutti_follow_run (TuttiClaims *claims, const TuttiWalk *run, guint32 *found,
                              TuttiBudget *budget);

/* Looks for a run that the devices cannot serve from their start, however long it is.
 * @run: empty; it is filled with YES */
TuttiAnswer tutti_find_failing_run (TuttiClaims *upper, guint32 breadth, TuttiWalk *run,
                                    TuttiBudget *budget);
