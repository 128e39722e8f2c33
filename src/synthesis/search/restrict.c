#include "synthesis/search/restrict.h"

#include "game/beliefs.h"
#include "game/bisimulation.h"
#include "game/minimise.h"
#include "game/rewrite.h"
#include "game/viability.h"
#include "synthesis/plans/plans.h"
#include "synthesis/search/positions.h"

static gboolean
shrink (TuttiGraph *graph, TuttiEffort effort, TuttiBudget *budget)
{
  return tutti_effort_is_full (effort) ? tutti_graph_minimise (graph, budget)
                                       : tutti_graph_merge_bisimilar (graph, budget);
}

static TuttiGraph *
find_viable_positions (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                       TuttiEffort effort, TuttiBudget *budget)
{
  TuttiSubsystem *system = tutti_subsystem_new (groups, group);
  g_autoptr (TuttiGraph) positions =
      group->needs_plans ? tutti_explore_plans (graph, system, effort, budget)
                         : tutti_explore_positions (graph, system, effort, NULL, budget);

  tutti_subsystem_free (system);
  if (positions == NULL || !tutti_graph_remove_unviable (positions, groups->problem, budget)
      || !shrink (positions, effort, budget))
    return NULL;
  return g_steal_pointer (&positions);
}

TuttiGraph *
tutti_restrict (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                TuttiEffort effort, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) result = find_viable_positions (graph, groups, group, effort, budget);
  if (result == NULL)
    return NULL;

  /* Where the user can tell every outcome apart, each belief is one position. */
  if (tutti_graph_hides_outcomes (result))
    {
      g_autoptr (TuttiGraph) positions = g_steal_pointer (&result);
      result = tutti_explore_beliefs (positions, effort, budget);
      if (result == NULL || !tutti_graph_remove_unviable (result, groups->problem, budget))
        return NULL;
    }
  else if (result->ranks == 1)
    return g_steal_pointer (&result);

  if (!tutti_graph_forget_ranks (result, budget) || !shrink (result, effort, budget))
    return NULL;
  return g_steal_pointer (&result);
}
