#include "synthesis/plans/planner.h"

TuttiPlanner
tutti_planner_make (const TuttiPlanArena *arena)
{
  gsize n = arena->positions.len;

  return (TuttiPlanner){
    .arena = arena,
    .plans = g_new0 (guint32, n),
    .ranks = g_new0 (guint32, n),
    .goals = g_new0 (guint32, n),
    .reached = g_new0 (guint32, n),
    .safe = g_new0 (guint32, arena->chores.len + 1),
    .queued = g_new0 (guint8, n),
  };
}

void
tutti_planner_clear (TuttiPlanner *planner)
{
  g_free (planner->plans);
  g_free (planner->ranks);
  g_free (planner->goals);
  g_free (planner->reached);
  g_free (planner->safe);
  g_free (planner->queued);
  tutti_release (planner->queue);
}

static inline void
enqueue (TuttiPlanner *planner, guint32 position)
{
  if (!planner->queued[position])
    tutti_push (planner->queue, position);
  planner->queued[position] = TRUE;
}

/* Hands what the queued positions lack back along events and completions. */
static void
close_under_chance (TuttiPlanner *planner, TuttiFormulas *formulas, TuttiBudget *budget)
{
  guint32 *plans = planner->plans;

  while (planner->queue.len > 0)
    {
      guint32 position = planner->queue.at[--planner->queue.len];
      TuttiSpan before = tutti_buckets_get (&planner->arena->chance_into, position);

      planner->queued[position] = FALSE;
      if (!tutti_budget_spend (budget, 1 + before.len))
        continue;
      for (const guint32 *source = before.ids; source < before.ids + before.len; source++)
        {
          guint32 plan = tutti_formulas_and (formulas, plans[*source], plans[position]);

          if (plan != plans[*source])
            enqueue (planner, *source);
          plans[*source] = plan;
        }
    }
}

static void
start_reaching (TuttiPlanner *planner, guint32 position, TuttiFormulas *formulas)
{
  const TuttiPlanArena *arena = planner->arena;
  guint32 plan = planner->plans[position];

  for (guint32 id = arena->positions.at[position].first_chore;
       id < arena->chores.len && arena->chores.at[id].position == position; id++)
    {
      const guint32 *outcomes = arena->chore_outcomes.at + arena->chores.at[id].first_outcome;

      planner->safe[id] = plan;
      for (guint32 i = 0; i < arena->chores.at[id].n_outcomes; i++)
        planner->safe[id] =
            tutti_formulas_and (formulas, planner->safe[id], planner->plans[outcomes[i]]);
    }
  planner->reached[position] = tutti_formulas_and (formulas, plan, planner->goals[position]);
  planner->ranks[position] = planner->reached[position] != TUTTI_NEVER ? 0 : TUTTI_NONE;
  if (planner->reached[position] != TUTTI_NEVER)
    enqueue (planner, position);
}

/* The inner fixpoint, breadth first from the goals. */
static void
reach_goals (TuttiPlanner *planner, TuttiFormulas *formulas, TuttiBudget *budget)
{
  guint32 *reached = planner->reached;

  for (gsize next = 0; next < planner->queue.len; next++)
    {
      guint32 position = planner->queue.at[next];
      TuttiSpan chores = tutti_buckets_get (&planner->arena->chores_into, position);

      planner->queued[position] = FALSE;
      if (!tutti_budget_spend (budget, 1 + chores.len))
        continue;
      for (const guint32 *chore = chores.ids; chore < chores.ids + chores.len; chore++)
        {
          guint32 source = planner->arena->chores.at[*chore].position;
          guint32 more = tutti_formulas_or (
              formulas, reached[source],
              tutti_formulas_and (formulas, planner->safe[*chore], reached[position]));

          if (more == reached[source])
            continue;
          reached[source] = more;
          planner->ranks[source] = planner->ranks[position] + 1;
          enqueue (planner, source);
        }
    }
  planner->queue.len = 0;
}

static gboolean
solve (TuttiPlanner *planner, guint32 node, TuttiFormulas *formulas, TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);

  for (guint32 i = 0; i < positions.len; i++)
    planner->plans[positions.ids[i]] = TUTTI_ALWAYS;
  for (guint32 position = arena->n_explored; position < arena->positions.len; position++)
    if (arena->positions.at[position].node == node)
      enqueue (planner, position);

  do
    {
      close_under_chance (planner, formulas, budget);
      for (guint32 i = 0; i < positions.len; i++)
        start_reaching (planner, positions.ids[i], formulas);
      reach_goals (planner, formulas, budget);
      if (!tutti_budget_spend (budget, 1 + 2 * (gsize) positions.len))
        return FALSE;

      for (const guint32 *position = positions.ids; position < positions.ids + positions.len;
           position++)
        {
          if (planner->plans[*position] != planner->reached[*position])
            enqueue (planner, *position);
          planner->plans[*position] = planner->reached[*position];
        }
    }
  while (planner->queue.len > 0);
  return TRUE;
}

gboolean
tutti_planner_serve (TuttiPlanner *planner, guint32 node, guint32 move, const guint32 *worths,
                     TuttiFormulas *formulas, TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);

  for (const guint32 *position = positions.ids; position < positions.ids + positions.len;
       position++)
    {
      TuttiSpan servings = tutti_plan_arena_get_servings (arena, *position, move);
      guint32 goal = TUTTI_NEVER;

      for (TuttiSpan results; tutti_ways_next (&servings, &results);)
        {
          guint32 all = TUTTI_ALWAYS;
          for (guint32 i = 0; i < results.len; i++)
            all = tutti_formulas_and (formulas, all, worths[results.ids[i]]);
          goal = tutti_formulas_or (formulas, goal, all);
        }
      planner->plans[*position] = planner->goals[*position] = goal;
    }

  if (!tutti_plan_arena_prepares (arena, tutti_graph_moves (arena->base, node).moves[move].request))
    return tutti_budget_spend (budget, 1 + positions.len);
  return solve (planner, node, formulas, budget);
}

gboolean
tutti_planner_rest (TuttiPlanner *planner, guint32 node, TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);

  for (guint32 i = 0; i < positions.len; i++)
    {
      guint32 state = arena->positions.at[positions.ids[i]].state;
      gboolean at_rest =
          state == TUTTI_ANY_STATE || tutti_system_is_at_rest (arena->system->states, state);

      planner->goals[positions.ids[i]] = at_rest ? TUTTI_ALWAYS : TUTTI_NEVER;
    }
  return solve (planner, node, NULL, budget);
}
