/* What the search asks about a group whose requests are served by plans. */

#pragma once

#include "game/fixpoint.h"
#include "game/frontier.h"
#include "reduce/subsystem.h"

/* Like tutti_explore_positions(), but with positions that are as capable as each other merged.
 * Returns: (transfer full): the graph, or NULL if the budget ended */
TuttiGraph *tutti_explore_plans (const TuttiGraph *base, TuttiSubsystem *system, TuttiEffort effort,
                                 TuttiBudget *budget);

/* Whether the group can serve all that @graph offers, forever. */
TuttiAnswer tutti_plans_realize (const TuttiGraph *graph, TuttiSubsystem *system,
                                 TuttiBudget *budget);
