/* When to list a group's system states, and when to work on sets of them. */

#pragma once

#include "reduce/groups.h"

typedef enum
{
  TUTTI_METHOD_LIST,
  TUTTI_METHOD_SETS,
} TuttiMethod;

/* Returns: whether it has found the answer */
typedef gboolean (*TuttiMethodAttempt) (gpointer data, TuttiMethod method, TuttiBudget *budget);

/* Tries the methods that suit the group. Where both do, they take turns with ever larger quotas, so
 * that the better one is found at a bounded cost. Returns: FALSE if the budget ended */
gboolean tutti_try_methods (const TuttiGroups *groups, const TuttiGroup *group,
                            TuttiMethodAttempt attempt, gpointer data, TuttiBudget *budget);
