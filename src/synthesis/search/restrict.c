#include "synthesis/search/restrict.h"

#include "game/beliefs.h"
#include "game/bisimulation.h"
#include "game/minimise.h"
#include "game/rewrite.h"
#include "game/viability.h"
#include "synthesis/plans/plans.h"
#include "synthesis/search/positions.h"
#include "synthesis/symbolic/methods.h"
#include "synthesis/symbolic/set-game.h"

static gboolean
shrink (TuttiGraph *graph, TuttiEffort effort, TuttiBudget *budget)
{
  return tutti_effort_is_full (effort) ? tutti_graph_minimise (graph, budget)
                                       : tutti_graph_merge_bisimilar (graph, budget);
}

TuttiGraph *
tutti_find_viable_positions (const TuttiGraph *graph, const TuttiGroups *groups,
                             const TuttiGroup *group, TuttiEffort effort, TuttiBudget *budget)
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
tutti_restrict_by_listing (const TuttiGraph *graph, const TuttiGroups *groups,
                           const TuttiGroup *group, TuttiEffort effort, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) result =
      tutti_find_viable_positions (graph, groups, group, effort, budget);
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

typedef struct
{
  const TuttiGraph *graph;
  const TuttiGroups *groups;
  const TuttiGroup *group;
  TuttiGraph *result;
} Restriction;

static gboolean
try_to_restrict (gpointer data, TuttiMethod method, TuttiBudget *budget)
{
  Restriction *task = data;

  if (method == TUTTI_METHOD_LIST)
    task->result = tutti_restrict_by_listing (task->graph, task->groups, task->group,
                                              TUTTI_EFFORT_FULL, budget);
  else
    task->result = tutti_restrict_by_sets (task->graph, task->groups, task->group, budget);
  if (method == TUTTI_METHOD_SETS && task->result != NULL
      && !tutti_graph_minimise (task->result, budget))
    g_clear_pointer (&task->result, tutti_graph_free);
  return task->result != NULL;
}

TuttiGraph *
tutti_restrict (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                TuttiEffort effort, TuttiBudget *budget)
{
  Restriction task = { graph, groups, group };

  if (!tutti_effort_is_full (effort))
    return tutti_restrict_by_listing (graph, groups, group, effort, budget);
  tutti_try_methods (groups, group, try_to_restrict, &task, budget);
  return task.result;
}
