/* The heart of the solver: cutting a graph down to what one group of devices can guarantee. */

#pragma once

#include "game/frontier.h"
#include "reduce/groups.h"

/* The first half of that, in which the user still sees what the devices picked.
 * Returns: (transfer full): the positions, or NULL if the budget ended */
TuttiGraph *tutti_find_viable_positions (const TuttiGraph *graph, const TuttiGroups *groups,
                                         const TuttiGroup *group, TuttiEffort effort,
                                         TuttiBudget *budget);

/* With full effort the result is the most that is viable, in minimal form. With less, it is some
 * viable part of that.
 * Returns: (transfer full): the result, or NULL if the budget ended */
TuttiGraph *tutti_restrict (const TuttiGraph *graph, const TuttiGroups *groups,
                            const TuttiGroup *group, TuttiEffort effort, TuttiBudget *budget);

/* The same, without ever turning to sets of states. */
TuttiGraph *tutti_restrict_by_listing (const TuttiGraph *graph, const TuttiGroups *groups,
                                       const TuttiGroup *group, TuttiEffort effort,
                                       TuttiBudget *budget);
