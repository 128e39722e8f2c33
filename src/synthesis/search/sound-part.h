/* What can still be promised when a limit has stopped the search. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"

/* Explores a bounded part of all devices together, and treats the rest as not viable.
 * @bound: (nullable): a graph that the target simulates
 * @groups: (nullable): without both, the part is the bare root
 * Returns: (transfer full): a viable graph with an exact composition, or else the bare root */
TuttiGraph *tutti_find_sound_part (const TuttiProblem *problem, const TuttiGraph *bound,
                                   const TuttiGroups *groups, TuttiLimit limit);
