#include "synthesis/plans/plans.h"

#include "game/rewrite.h"
#include "game/target-graph.h"
#include "synthesis/plans/classes.h"

/* With less than full effort, planning gets this many steps for each move allowed. */
#define STEPS_PER_MOVE 400

static TuttiAnswer
decide_exact (TuttiPlanner *planner, TuttiBudget *budget)
{
  g_autofree guint32 *wins = tutti_plan_game_solve (planner, TUTTI_PLAN_GAME_ROOTS, budget);

  if (wins == NULL)
    return TUTTI_ANSWER_UNDECIDED;
  return tutti_plan_game_roots_win (planner->arena, wins) ? TUTTI_ANSWER_YES : TUTTI_ANSWER_NO;
}

TuttiAnswer
tutti_plans_realize (const TuttiGraph *graph, TuttiSubsystem *system, TuttiBudget *budget)
{
  g_autoptr (TuttiPlanArena) arena =
      tutti_plan_arena_new (graph, system, TUTTI_EFFORT_FULL, budget);
  if (arena == NULL)
    return TUTTI_ANSWER_UNDECIDED;

  g_auto (TuttiPlanner) planner = tutti_planner_make (arena);
  return decide_exact (&planner, budget);
}

/* Returns: (transfer full) (nullable): the roots with no move, final where they can come to rest */
static TuttiGraph *
new_bare_roots (TuttiPlanner *planner, TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  g_autoptr (TuttiGraph) graph = tutti_graph_copy (arena->base);

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    graph->nodes.at[node].n_moves = 0;
  for (const guint32 *root = arena->roots.at; root < arena->roots.at + arena->roots.len; root++)
    {
      guint32 node = arena->positions.at[*root].node;

      if (graph->nodes.at[node].final && tutti_planner_rest (planner, node, budget))
        graph->nodes.at[node].final = planner->plans[*root] != TUTTI_NEVER;
    }
  return tutti_graph_keep_reachable (graph, NULL, NULL, budget) ? g_steal_pointer (&graph) : NULL;
}

TuttiGraph *
tutti_explore_plans (const TuttiGraph *base, TuttiSubsystem *system, TuttiEffort effort,
                     TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) share =
      tutti_effort_is_full (effort)
          ? tutti_budget_ref (budget)
          : tutti_budget_new_quota (budget, effort.max_moves * STEPS_PER_MOVE);
  g_autoptr (TuttiPlanArena) arena = tutti_plan_arena_new (base, system, effort, share);
  if (arena == NULL)
    return NULL;

  g_auto (TuttiPlanner) planner = tutti_planner_make (arena);
  if (decide_exact (&planner, share) == TUTTI_ANSWER_YES)
    return tutti_graph_copy (base);

  g_autofree guint32 *viable = tutti_plan_game_solve (&planner, TUTTI_PLAN_GAME_VIABLE, share);
  if (viable == NULL)
    return NULL;
  if (!tutti_plan_game_roots_win (arena, viable))
    return new_bare_roots (&planner, share);
  return tutti_find_classes (
      &planner, viable, tutti_graph_choose_ranks (base, system->groups->problem, share), share);
}
