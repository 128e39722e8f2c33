/* Beliefs: the sets of positions that the devices may be in, as far as the user can tell. */

#pragma once

#include "game/frontier.h"

/* A move picks one move for each position of a belief. Only the least capable positions of a belief
 * are kept, and only the most capable beliefs of a request.
 * Returns: (transfer full): a graph that hides no outcome, or NULL if the budget ended */
TuttiGraph *tutti_explore_beliefs (const TuttiGraph *positions, TuttiEffort effort,
                                   TuttiBudget *budget);
