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

static void
reach_all (TuttiGraph *graph, TuttiTable *ids, const TuttiMachine *target, guint32 state,
           TuttiSpan environments, TuttiIds *nodes)
{
  for (guint32 i = 0; i < environments.len; i++)
    tutti_push (*nodes, reach (graph, ids, target, state, environments.ids[i]));
}

TuttiGraph *
tutti_unfold_target (const TuttiProblem *problem, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  g_autoptr (TuttiGraph) graph = tutti_graph_new (1);
  g_auto (TuttiTable) ids = { 0 };
  g_auto (TuttiIds) successors = { 0 };

  graph->forks_by_reply = tutti_problem_expects_replies (problem);
  reach (graph, &ids, target, target->initial, tutti_problem_get_initial_environment (problem));
  reach_all (graph, &ids, target, target->initial, tutti_problem_get_first_environments (problem),
             &successors);
  graph->root = tutti_graph_join (graph, &successors);
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiNode at = graph->nodes.at[node];
      TuttiSpan requests = tutti_problem_get_requests (problem, at.origin);
      gsize first_move = graph->moves.len;

      for (const guint32 *lead = requests.ids; lead < requests.ids + requests.len; lead++)
        {
          TuttiSpan branches = tutti_problem_get_branches (problem, *lead);

          successors.len = 0;
          for (const guint32 *branch = branches.ids; branch < branches.ids + branches.len; branch++)
            if (tutti_problem_is_enabled (problem, *branch, at.environment))
              reach_all (graph, &ids, target, tutti_machine_transition (target, *branch)->to,
                         tutti_environments_after (problem, *branch, at.environment), &successors);
          if (successors.len > 0)
            tutti_push (graph->moves, (TuttiMove){ *lead, tutti_graph_join (graph, &successors) });
        }
      tutti_graph_seal (graph, node, first_move);
      if (!tutti_budget_spend (budget, 1 + requests.len))
        return NULL;
    }
  return g_steal_pointer (&graph);
}

void
tutti_graph_list_branch (const TuttiGraph *graph, const TuttiProblem *problem,
                         const TuttiMove *move, guint32 branch, guint32 environment,
                         TuttiIds *nodes)
{
  TuttiSpan outcomes = tutti_graph_outcomes (graph, &move->to);
  guint32 origin = tutti_machine_transition (tutti_problem_get_target (problem), branch)->to;

  nodes->len = 0;
  for (guint32 i = 0; i < outcomes.len; i++)
    if (graph->nodes.at[outcomes.ids[i]].origin == origin)
      tutti_push (*nodes, outcomes.ids[i]);
  if (!tutti_problem_is_enabled (problem, branch, environment))
    nodes->len = 0;
}

TuttiGraph *
tutti_graph_split_replies (const TuttiGraph *graph, const TuttiProblem *problem)
{
  TuttiGraph *split = tutti_graph_new (1);
  g_auto (TuttiIds) nodes = { 0 };

  tutti_ids_append (&nodes, tutti_graph_roots (graph));
  split->root = tutti_graph_join (split, &nodes);
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      const TuttiNode *at = &graph->nodes.at[node];
      TuttiMoves moves = tutti_graph_moves (graph, node);
      gsize first_move = split->moves.len;

      for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
        {
          TuttiSpan branches = tutti_problem_get_branches (problem, move->request);

          for (guint32 i = 0; i < branches.len; i++)
            {
              tutti_graph_list_branch (graph, problem, move, branches.ids[i], at->environment,
                                       &nodes);
              if (nodes.len > 0)
                tutti_push (split->moves,
                            (TuttiMove){ branches.ids[i], tutti_graph_join (split, &nodes) });
            }
        }
      tutti_graph_seal (split, tutti_graph_add_node (split, at->origin, at->environment, at->final),
                        first_move);
    }
  return split;
}

guint32
tutti_graph_choose_ranks (const TuttiGraph *base, const TuttiProblem *problem, TuttiBudget *budget)
{
  guint32 ranks = tutti_graph_count_siblings (base, budget);

  return MIN (ranks, TUTTI_FORK / (tutti_problem_get_target (problem)->transitions->len + 1));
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
  /* Behind a reply that never comes, even an orphan counts as kept. */
  if (tutti_problem_may_lack_replies (problem))
    return TRUE;
  return tutti_graph_keep_reachable (graph, drop_orphans, (gpointer) problem, budget)
         && tutti_graph_remove_unviable (graph, problem, budget);
}
