#include "synthesis/symbolic/methods.h"

#include "synthesis/symbolic/set-arena.h"

#include <math.h>

/* Up to so many system states, listing them is quick. */
#define FEW_STATES 4096

#define FIRST_QUOTA 100000
#define QUOTA_GROWTH 16

/* Sets pay off by so much more where they do at all that they get the larger share. */
#define SHARE_OF_SETS 400

/* Counting beats sets where devices only stand in for each other. */
static gboolean
may_need_sets (const TuttiGroups *groups, const TuttiGroup *group)
{
  return groups->reductions & TUTTI_REDUCE_SETS && tutti_set_arena_suits (groups, group)
         && (groups->reductions & TUTTI_REDUCE_EAGERLY
             || ((group->needs_plans || group->has_teams) && group->log_size > log (FEW_STATES)));
}

gboolean
tutti_try_methods (const TuttiGroups *groups, const TuttiGroup *group, TuttiMethodAttempt attempt,
                   gpointer data, TuttiBudget *budget)
{
  gboolean sets_may_help = may_need_sets (groups, group);

  for (gsize quota = FIRST_QUOTA; sets_may_help && tutti_budget_spend (budget, 1);
       quota *= QUOTA_GROWTH)
    {
      g_autoptr (TuttiBudget) for_list = tutti_budget_new_quota (budget, quota);
      g_autoptr (TuttiBudget) for_sets = tutti_budget_new_quota (budget, quota * SHARE_OF_SETS);

      if ((!(groups->reductions & TUTTI_REDUCE_EAGERLY)
           && attempt (data, TUTTI_METHOD_LIST, for_list))
          || attempt (data, TUTTI_METHOD_SETS, for_sets))
        return TRUE;
      sets_may_help = !tutti_budget_spend (for_sets, 1);
    }
  return attempt (data, TUTTI_METHOD_LIST, budget);
}
