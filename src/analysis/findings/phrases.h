/* Names and lists as they stand in a sentence about a target. */

#pragma once

#include "model/machine.h"

/* Returns: (transfer full): for each transition, whether another one has the same action */
gboolean *tutti_find_shared_actions (const TuttiMachine *target);

/* Returns: (transfer full): “web”, or “web (t2 → t3)” if the action is @shared */
char *tutti_phrase_request (const TuttiMachine *target, guint request, gboolean shared);

/* These two join @names (element-type utf8), of which they show at most @most.
 * Returns: (transfer full): “a, b and c”; “a, b or c”; “a, b and 7 more” */
char *tutti_phrase_all (const GPtrArray *names, guint most);
char *tutti_phrase_any (const GPtrArray *names, guint most);
