/* What keeps the user from a final state. */

#pragma once

#include "game/arena.h"
#include "semantics/problem.h"

/* Whether the user must be able to finish, and in the target itself can by @request. */
gboolean tutti_can_finish_by (const TuttiProblem *problem, guint request, guint environment);

/* @barred: (nullable): by request, whether the ways must avoid it
 * Returns: (transfer full): for each target state, the fewest requests to a final state whatever
 * the environment, or TUTTI_NONE */
guint32 *tutti_measure_ways_to_finish (const TuttiProblem *problem, const guint8 *barred);

/* For a @position that fails only for want of a way to finish. Appends to @way the one that comes
 * nearest, up to the request or stop that bars it; or nothing, if it is barred within a request. */
void tutti_find_barred_way (const TuttiProblem *problem, const TuttiArena *arena,
                            const guint32 *ranks, guint32 position, TuttiHops *way);
