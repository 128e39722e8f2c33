#include "synthesis/control/plan-table.h"

#include "synthesis/plans/plan-game.h"

struct _TuttiPlanTable
{
  TuttiPlanArena *arena;
  TuttiPlanner planner;
  guint32 *wins;
  guint32 *rows;    /* by position: its place among those of its node */
  TuttiTable plans; /* by node and move: where its ranks start, once it has been asked for */
  TuttiIds ranks;
};

TuttiPlanTable *
tutti_plan_table_new (const TuttiGraph *graph, TuttiSubsystem *system, TuttiBudget *budget)
{
  TuttiPlanArena *arena = tutti_plan_arena_new (graph, system, TUTTI_EFFORT_FULL, budget);
  if (arena == NULL)
    return NULL;

  TuttiPlanTable *table = g_new (TuttiPlanTable, 1);
  *table = (TuttiPlanTable){ arena, tutti_planner_make (arena),
                             .rows = g_new (guint32, arena->positions.len) };
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);

      for (guint32 row = 0; row < positions.len; row++)
        table->rows[positions.ids[row]] = row;
    }
  table->wins = tutti_plan_game_solve (&table->planner, TUTTI_PLAN_GAME_EXACT, budget);
  if (table->wins == NULL)
    g_clear_pointer (&table, tutti_plan_table_free);
  return table;
}

void
tutti_plan_table_free (TuttiPlanTable *table)
{
  tutti_planner_clear (&table->planner);
  tutti_plan_arena_free (table->arena);
  g_free (table->wins);
  g_free (table->rows);
  tutti_table_clear (&table->plans);
  tutti_release (table->ranks);
  g_free (table);
}

static gboolean
position_wins (const TuttiPlanTable *table, guint32 position)
{
  return position < table->arena->n_explored && table->wins[position] != TUTTI_NEVER;
}

gboolean
tutti_plan_table_wins (const TuttiPlanTable *table, guint32 node, guint32 state)
{
  return position_wins (table, tutti_plan_arena_find (table->arena, node, state));
}

gboolean
tutti_plan_table_wins_after (TuttiPlanTable *table, guint32 node, const TuttiMove *move,
                             guint32 state, guint32 reply)
{
  g_auto (TuttiIds) results = { 0 };

  tutti_plan_arena_list_results (table->arena, node, move, state, reply, &results);
  for (gsize i = 0; i < results.len; i++)
    if (!position_wins (table, results.at[i]))
      return FALSE;
  return TRUE;
}

guint32
tutti_plan_table_get_rank (TuttiPlanTable *table, guint32 node, guint32 move, guint32 state,
                           TuttiBudget *budget)
{
  guint32 position = tutti_plan_arena_find (table->arena, node, state);
  guint32 first = tutti_table_find (&table->plans, tutti_pair (node, move));

  if (position >= table->arena->n_explored)
    return TUTTI_NONE;
  if (first == TUTTI_NONE)
    {
      TuttiSpan positions = tutti_buckets_get (&table->arena->of_node, node);

      if (move == TUTTI_NONE
              ? !tutti_planner_rest (&table->planner, node, budget)
              : !tutti_planner_serve (&table->planner, node, move, table->wins, NULL, budget))
        return TUTTI_NONE;
      first = tutti_table_add (&table->plans, tutti_pair (node, move), table->ranks.len);
      for (guint32 row = 0; row < positions.len; row++)
        tutti_push (table->ranks, table->planner.ranks[positions.ids[row]]);
    }
  return table->ranks.at[first + table->rows[position]];
}
