#include "reduce/device-quotient.h"

#include "game/bisimulation.h"
#include "game/capability/order.h"

/* Ordering the outcomes is optional, so a huge device gets only so many steps for each of its
 * moves. */
#define ORDERING_STEPS_PER_MOVE 200
#define ORDERING_STEPS_AT_LEAST 1000000

/* Fills @outcomes with the destinations of the moves from @first on that have its label. */
static void
list_outcomes (const TuttiDeviceTable *table, guint32 local, guint32 first, TuttiIds *outcomes)
{
  const TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);

  outcomes->len = 0;
  for (guint32 i = first;
       i < table->locals.at[local].n_moves && moves[i].label == moves[first].label; i++)
    tutti_push (*outcomes, moves[i].to);
}

/* Returns: (transfer full): a node for each local state, final if it is at rest */
static TuttiGraph *
make_graph (const TuttiDeviceTable *table)
{
  TuttiGraph *graph = tutti_graph_new (1);
  g_auto (TuttiIds) outcomes = { 0 };

  for (guint32 local = 0; local < table->locals.len; local++)
    {
      gsize first_move = graph->moves.len;

      for (guint32 i = 0; i < table->locals.at[local].n_moves; i += outcomes.len)
        {
          list_outcomes (table, local, i, &outcomes);
          tutti_push (graph->moves,
                      (TuttiMove){ tutti_device_table_get_moves (table, local)[i].label,
                                   tutti_graph_join (graph, &outcomes) });
        }
      tutti_graph_seal (graph, tutti_graph_add_node (graph, 0, 0, table->locals.at[local].at_rest),
                        first_move);
    }
  return graph;
}

gboolean
tutti_merge_bisimilar_states (TuttiDeviceTable *table, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) graph = make_graph (table);
  g_autofree guint32 *representatives = tutti_graph_find_bisimilar (graph, budget);

  if (representatives != NULL)
    tutti_device_table_merge (table, representatives);
  return representatives != NULL;
}

/* Returns: whether an outcome was dropped */
static gboolean
keep_worst_moves (TuttiDeviceTable *table, guint32 local, TuttiCapability *order,
                  TuttiBudget *budget)
{
  TuttiLocalMove *moves = tutti_device_table_get_moves (table, local);
  guint32 n_moves = table->locals.at[local].n_moves;
  g_auto (TuttiIds) worst = { 0 };
  guint32 kept = 0;

  for (guint32 i = 0; i < n_moves;)
    {
      list_outcomes (table, local, i, &worst);

      guint32 end = i + worst.len;
      if (worst.len > 1 && tutti_budget_spend (budget, worst.len * worst.len))
        tutti_capability_keep_least (order, &worst);
      for (guint32 j = 0; i < end; i++)
        if (j < worst.len && worst.at[j] == moves[i].to)
          {
            moves[kept++] = moves[i];
            j++;
          }
    }
  table->locals.at[local].n_moves = kept;
  return kept < n_moves;
}

gboolean
tutti_keep_worst_outcomes (TuttiDeviceTable *table, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) graph = make_graph (table);
  g_autoptr (TuttiBudget) share = tutti_budget_new_quota (
      budget, ORDERING_STEPS_AT_LEAST + ORDERING_STEPS_PER_MOVE * graph->moves.len);
  g_autoptr (TuttiCapability) order = tutti_capability_new (graph, share);
  gboolean dropped = FALSE;

  for (guint32 local = 0; tutti_interner_count (graph->forks) > 0 && local < table->locals.len;
       local++)
    dropped |= keep_worst_moves (table, local, order, share);
  return dropped;
}
