/* The games on single system states, played on sets of them. */

#pragma once

#include "game/fixpoint.h"
#include "synthesis/symbolic/set-arena.h"

/* Explores @graph and plays the exact game on it.
 * Returns: (transfer full): the winning states of each node, or NULL if the budget ended */
guint32 *tutti_set_game_find_winners (TuttiSetArena *arena, const TuttiGraph *graph,
                                      const TuttiProblem *problem, TuttiBudget *budget);

/* Whether the group can serve all that @graph offers, forever; undecided too if it has too many
 * devices. */
TuttiAnswer tutti_sets_realize (const TuttiGraph *graph, const TuttiGroups *groups,
                                const TuttiGroup *group, TuttiBudget *budget);

/* What a user who could see the devices is never offered is lost. If all the rest can be served,
 * it is the most that is viable, and no belief is needed.
 * Returns: (transfer full): that graph, or NULL if it is not so or the budget ended */
TuttiGraph *tutti_restrict_by_sets (const TuttiGraph *graph, const TuttiGroups *groups,
                                    const TuttiGroup *group, TuttiBudget *budget);
