#include "synthesis/search/sound-part.h"

#include "synthesis/search/restrict.h"

/* A person who pressed Stop is waiting, and gets the smaller part. */
#define MOVES_AFTER_STOP 8000
#define MOVES_AFTER_LIMIT 50000

static TuttiGraph *
new_bare_root (const TuttiProblem *problem)
{
  g_autofree TuttiSituation *start = tutti_situation_new (problem);
  g_auto (TuttiSteps) events = { 0 };
  TuttiGraph *graph = tutti_graph_new (1);

  tutti_situation_list_unrequested (start, problem, TUTTI_OWNER_CHANCE, &events);
  tutti_graph_add_node (
      graph, start->target, start->environment,
      tutti_machine_state (tutti_problem_get_target (problem), start->target)->final
          && tutti_situation_find_restless_device (start, problem) == TUTTI_NONE
          && events.list.len == 0 && tutti_problem_get_first_environments (problem).len == 1);
  tutti_graph_seal (graph, 0, 0);
  return graph;
}

TuttiGraph *
tutti_find_sound_part (const TuttiProblem *problem, const TuttiGraph *bound,
                       const TuttiGroups *groups, TuttiLimit limit)
{
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  gsize max_moves = limit == TUTTI_LIMIT_STOPPED ? MOVES_AFTER_STOP : MOVES_AFTER_LIMIT;

  /* Breadth keeps more near the start, but only depth closes a long cycle. */
  for (int depth_first = FALSE; bound != NULL && groups != NULL && depth_first <= TRUE;
       depth_first++)
    {
      TuttiEffort effort = { max_moves, depth_first };
      g_autoptr (TuttiGraph) part =
          tutti_restrict (bound, groups, &groups->everything, effort, unlimited);
      if (part != NULL && part->moves.len > 0)
        return g_steal_pointer (&part);
    }
  return new_bare_root (problem);
}
