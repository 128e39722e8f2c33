/* Where a guarantee leans on the end of bad luck: no controller keeps it with a bound on the chores
 * that come before a serving. */

#pragma once

#include "reduce/groups.h"
#include "synthesis/solution.h"

/* Stands for coming to rest, in the place of an action. */
#define TUTTI_ACTION_REST (TUTTI_NONE - 1)

/* Appends to @actions those of the requests that lean on it, among the ones that one @group has to
 * prepare. Returns: FALSE if the budget ended */
gboolean tutti_find_reliance_on_luck (const TuttiSolution *solution, const TuttiGroups *groups,
                                      guint group, TuttiIds *actions, TuttiBudget *budget);
