/* What can be promised before the search has ended: viable graphs with an exact composition. */

#pragma once

#include "game/graph.h"
#include "reduce/groups.h"

/* Returns: (transfer full): the part that promises no request */
TuttiGraph *tutti_bare_root_new (const TuttiProblem *problem);

/* Explores about @max_moves of all devices together, and treats the rest as not viable.
 * @bound: a graph that the target simulates
 * Returns: (transfer full) (nullable): a part with some move */
TuttiGraph *tutti_find_sound_part (const TuttiGraph *bound, const TuttiGroups *groups,
                                   gsize max_moves, TuttiBudget *budget);

/* Makes @part offer all that @other does too. The user then picks between them at the first step.
 * @part: (inout) (transfer full) (nullable)
 * @other: (nullable) */
void tutti_sound_part_absorb (TuttiGraph **part, const TuttiGraph *other);

/* Where the user may stop after one outcome of the environment, lets them stop after the others
 * too. The devices are the same there, and a written state is final in all of them or in none. */
void tutti_sound_part_share_stops (TuttiGraph *part, const TuttiGroups *groups);
