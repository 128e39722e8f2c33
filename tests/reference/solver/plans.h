/* Plans, which reach a serving by chores whatever happens by itself, and the beliefs that follow.
 */

#pragma once

#include "reference/solver/rules.h"
#include "reference/solver/set.h"

typedef struct
{
  Rules *rules;
  gint64 steps_left; /* below 0 once the model has proved too large; no result counts then */
} Planner;

/* Returns: (transfer full) (element-type Set): the first belief for each environment state */
GArray *settle_start (Planner *planner);

/* Whether a plan that holds @belief ends with all devices at rest. */
gboolean can_come_to_rest (Planner *planner, const Set *belief, guint environment);

/* Finds the ways to serve @request from all of @belief, but for those that lead to more than
 * another does.
 * Returns: (transfer full): for each, a GArray with a Set for each of rules_list_places() */
GPtrArray *list_ways (Planner *planner, const Set *belief, guint environment, guint request);
