#include "game/target-graph.h"

#include "base/table.h"
#include "game/rewrite.h"
#include "game/viability.h"

static guint32
reach (TuttiGraph *graph, TuttiTable *ids, const TuttiMachine *target, guint32 state,
       guint32 environment)
{
  guint32 node = tutti_table_add (ids, tutti_pair (state, environment), tutti_graph_size (graph));

  if (node == tutti_graph_size (graph))
    tutti_graph_add_node (graph, state, environment, tutti_machine_state (target, state)->final);
  return node;
}

TuttiGraph *
tutti_unfold_target (const TuttiProblem *problem, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  g_autoptr (TuttiGraph) graph = tutti_graph_new (1);
  g_auto (TuttiTable) ids = { 0 };
  g_auto (TuttiIds) successors = { 0 };

  reach (graph, &ids, target, target->initial, tutti_problem_get_initial_environment (problem));
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiNode at = graph->nodes.at[node];
      TuttiSpan requests = tutti_problem_get_requests (problem, at.origin);
      gsize first_move = graph->moves.len;

      for (guint32 i = 0; i < requests.len; i++)
        {
          guint32 request = requests.ids[i];
          if (!tutti_problem_is_enabled (problem, request, at.environment))
            continue;

          guint32 to = tutti_machine_transition (target, request)->to;
          TuttiSpan outcomes = tutti_environments_after (problem, request, at.environment);
          successors.len = 0;
          for (guint32 j = 0; j < outcomes.len; j++)
            tutti_push (successors, reach (graph, &ids, target, to, outcomes.ids[j]));
          tutti_push (graph->moves, (TuttiMove){ request, tutti_graph_join (graph, &successors) });
        }
      tutti_graph_seal (graph, node, first_move);
      if (!tutti_budget_spend (budget, 1 + requests.len))
        return NULL;
    }
  return g_steal_pointer (&graph);
}

gboolean
tutti_request_is_orphan (const TuttiProblem *problem, guint32 request)
{
  return tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, request)).len
         == 0;
}

static void
drop_orphans (TuttiGraph *graph, TuttiMoveList *moves, gpointer problem)
{
  gsize kept = 0;

  for (gsize i = 0; i < moves->len; i++)
    if (!tutti_request_is_orphan (problem, moves->at[i].request))
      moves->at[kept++] = moves->at[i];
  moves->len = kept;
}

gboolean
tutti_graph_remove_orphans (TuttiGraph *graph, const TuttiProblem *problem, TuttiBudget *budget)
{
  return tutti_graph_keep_reachable (graph, drop_orphans, (gpointer) problem, budget)
         && tutti_graph_remove_unviable (graph, problem, budget);
}
