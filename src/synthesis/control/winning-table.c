#include "synthesis/control/winning-table.h"

#include "game/capability/matrix.h"
#include "game/target-graph.h"
#include "synthesis/search/positions.h"

/* With more moves than this among the positions, no matrix would fit. */
#define MOST_MOVES 5000000

struct _TuttiWinningTable
{
  const TuttiGraph *graph;
  TuttiGraph *positions;
  TuttiInterner *ids;  /* of the positions: target, environment and system state */
  TuttiMatrix *matrix; /* NULL if nothing is decided */
};

static gboolean
explore (TuttiWinningTable *table, TuttiSubsystem *system, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) target = tutti_unfold_target (system->groups->problem, budget);
  g_auto (TuttiIds) states = { 0 };

  if (target != NULL)
    table->positions =
        tutti_explore_positions (target, system, (TuttiEffort){ MOST_MOVES }, &states, budget);
  if (table->positions == NULL || table->positions->moves.len > MOST_MOVES)
    return FALSE;

  for (gsize i = 0; i < states.len; i++)
    {
      const TuttiNode *at = &table->positions->nodes.at[i];
      tutti_interner_add (table->ids, (guint32[]){ at->origin, at->environment, states.at[i] }, 3);
    }
  return TRUE;
}

TuttiWinningTable *
tutti_winning_table_new (const TuttiGraph *graph, TuttiSubsystem *system, TuttiBudget *budget)
{
  g_autoptr (TuttiWinningTable) table = g_new0 (TuttiWinningTable, 1);

  table->graph = graph;
  table->ids = tutti_interner_new ();
  if (explore (table, system, budget))
    table->matrix = tutti_matrix_plan (table->positions, graph, budget);
  if (table->matrix == NULL || !tutti_matrix_fits (table->matrix))
    {
      g_clear_pointer (&table->matrix, tutti_matrix_free);
      g_clear_pointer (&table->positions, tutti_graph_free);
    }

  while (tutti_budget_spend (budget, 1))
    {
      if (table->matrix == NULL || tutti_matrix_is_settled (table->matrix))
        return g_steal_pointer (&table);
      tutti_matrix_refine (table->matrix, budget);
    }
  return NULL;
}

void
tutti_winning_table_free (TuttiWinningTable *table)
{
  g_clear_pointer (&table->matrix, tutti_matrix_free);
  g_clear_pointer (&table->positions, tutti_graph_free);
  tutti_interner_free (table->ids);
  g_free (table);
}

TuttiAnswer
tutti_winning_table_look_up (const TuttiWinningTable *table, guint32 node, guint32 state)
{
  const TuttiNode *at = &table->graph->nodes.at[node];
  guint32 position =
      tutti_interner_find (table->ids, (guint32[]){ at->origin, at->environment, state }, 3);

  if (table->matrix == NULL || position == TUTTI_NONE)
    return TUTTI_ANSWER_UNDECIDED;
  return tutti_matrix_allows (table->matrix, position, node) ? TUTTI_ANSWER_YES : TUTTI_ANSWER_NO;
}
