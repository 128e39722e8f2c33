#include "synthesis/control/set-table.h"

#include "synthesis/symbolic/set-game.h"

struct _TuttiSetTable
{
  TuttiSetArena *arena;
  guint32 *wins;
  TuttiTable
      plans; /* by node and move, once asked for: where its number of layers stands, before them */
  TuttiIds layers;
};

TuttiSetTable *
tutti_set_table_new (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                     TuttiBudget *budget)
{
  g_autoptr (TuttiSetArena) arena = tutti_set_arena_new (groups, group);
  guint32 *wins =
      arena != NULL ? tutti_set_game_find_winners (arena, graph, groups->problem, budget) : NULL;
  if (wins == NULL)
    return NULL;

  TuttiSetTable *table = g_new (TuttiSetTable, 1);
  *table = (TuttiSetTable){ g_steal_pointer (&arena), wins };
  return table;
}

void
tutti_set_table_free (TuttiSetTable *table)
{
  tutti_set_arena_free (table->arena);
  g_free (table->wins);
  tutti_table_clear (&table->plans);
  tutti_release (table->layers);
  g_free (table);
}

gboolean
tutti_set_table_wins (TuttiSetTable *table, guint32 node, const TuttiSituation *situation)
{
  return tutti_set_arena_contains (table->arena, table->wins[node], situation);
}

guint32
tutti_set_table_get_rank (TuttiSetTable *table, guint32 node, guint32 move,
                          const TuttiSituation *situation, TuttiBudget *budget)
{
  guint32 first = tutti_table_find (&table->plans, tutti_pair (node, move));

  if (first == TUTTI_NONE)
    {
      first = table->layers.len;
      tutti_push (table->layers, 0);
      tutti_set_arena_set_budget (table->arena, budget);
      tutti_set_arena_layer_plan (table->arena, node, move, table->wins, &table->layers);
      if (!tutti_budget_spend (budget, 1))
        return TUTTI_NONE;
      table->layers.at[first] = table->layers.len - first - 1;
      tutti_table_add (&table->plans, tutti_pair (node, move), first);
    }

  const guint32 *layers = table->layers.at + first + 1;
  guint32 low = 0;
  for (guint32 high = layers[-1]; low < high;)
    if (tutti_set_arena_contains (table->arena, layers[(low + high) / 2], situation))
      high = (low + high) / 2;
    else
      low = (low + high) / 2 + 1;
  return low < layers[-1] ? low : TUTTI_NONE;
}
