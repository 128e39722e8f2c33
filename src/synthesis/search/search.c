#include "synthesis/search/search.h"

#include "synthesis/search/exact-game.h"
#include "synthesis/search/restrict.h"

/* A trial may take this many steps for each move of the target, and is then given up. */
#define TRIAL_STEPS_PER_MOVE 400

/* From so many groups on, a pass over the whole graph for each is worth avoiding. */
#define MANY_GROUPS 4

/* A bound with more moves than this takes too long to read when the person has asked to stop. */
#define MOST_MOVES_OF_BOUND 250000

static TuttiBudget *
start_trial (const TuttiGraph *target, TuttiBudget *budget)
{
  return tutti_budget_new_quota (budget, TRIAL_STEPS_PER_MOVE * (target->moves.len + 16));
}

static void
replace (TuttiGraph **slot, TuttiGraph *graph)
{
  g_clear_pointer (slot, tutti_graph_free);
  *slot = graph;
}

/* Where the groups take turns and return to their first states, as the rooms of a building do,
 * their product is hardly larger than the target, and one pass does for them all. */
gboolean
tutti_search_all_at_once (TuttiGraph **graph, const TuttiGroups *groups, TuttiBudget *budget)
{
  if (groups->list.len < MANY_GROUPS || groups->reductions & TUTTI_REDUCE_EAGERLY)
    return FALSE;

  g_autoptr (TuttiBudget) trial = start_trial (*graph, budget);
  TuttiGraph *result =
      tutti_restrict (*graph, groups, &groups->everything, TUTTI_EFFORT_FULL, trial);

  if (result != NULL)
    replace (graph, result);
  return result != NULL;
}

/* Moves the groups that may lose something of the target to the front. Returns: their number */
static gsize
set_exact_groups_aside (TuttiGroup *list, const TuttiGraph *target, const TuttiGroups *groups,
                        TuttiBudget *budget)
{
  gsize kept = 0;

  for (gsize i = 0; i < groups->list.len; i++)
    {
      g_autoptr (TuttiBudget) trial = start_trial (target, budget);
      if (groups->list.len == 1
          || tutti_group_realizes (target, groups, &list[i], trial) != TUTTI_ANSWER_YES)
        list[kept++] = list[i];
    }
  return kept;
}

gboolean
tutti_search_by_groups (TuttiGraph **graph, const TuttiGroups *groups, TuttiBudget *budget)
{
  g_autofree TuttiGroup *list = tutti_groups_dup_by_size (groups);
  gsize n_groups = set_exact_groups_aside (list, *graph, groups, budget);
  g_autoptr (TuttiGraph) large = NULL; /* the latest result, while it is too large for a bound */

  for (gsize i = 0; i < n_groups; i++)
    {
      tutti_budget_report_groups (budget, (guint) i, (guint) n_groups);
      TuttiGraph *result = tutti_restrict (large != NULL ? large : *graph, groups, &list[i],
                                           TUTTI_EFFORT_FULL, budget);
      if (result == NULL)
        return FALSE;

      replace (&large, NULL);
      replace (i + 1 < n_groups && result->moves.len > MOST_MOVES_OF_BOUND ? &large : graph,
               result);
    }
  return TRUE;
}
