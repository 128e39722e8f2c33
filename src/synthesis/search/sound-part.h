/* What can still be promised when a limit has stopped the search. */

#pragma once

#include "reduce/groups.h"

/* Explores a bounded part of all devices together, and treats the rest as not viable.
 * @bound: (nullable): a graph that the target simulates
 * @quotient: (nullable): with @groups; without all three, the part is the bare root
 * Returns: (transfer full): a viable graph with an exact composition, or else the bare root */
TuttiGraph *tutti_find_sound_part (const TuttiProblem *problem, const TuttiGraph *bound,
                                   const TuttiDeviceQuotient *quotient, const TuttiGroups *groups,
                                   TuttiLimit limit);
