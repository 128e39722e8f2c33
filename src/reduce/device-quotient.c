#include "reduce/device-quotient.h"

#include "base/interner.h"
#include "game/bisimulation.h"
#include "game/capability/order.h"

/* Ordering the outcomes is optional, so a huge device gets only so many steps for each of its
 * moves. */
#define ORDERING_STEPS_PER_MOVE 200
#define ORDERING_STEPS_AT_LEAST 1000000

/* An outcome with a reply is a node of its own, over that reply, with one move to where it ends. */
static void
add_replying_nodes (TuttiGraph *graph, const TuttiInterner *replying)
{
  for (guint32 i = 0; i < tutti_interner_count (replying); i++)
    {
      const guint32 *words = tutti_interner_get (replying, i).ids;

      tutti_push (graph->moves, (TuttiMove){ TUTTI_NONE - 1, words[1] });
      tutti_graph_seal (graph, tutti_graph_add_node (graph, 1 + words[0], 0, FALSE),
                        graph->moves.len - 1);
    }
}

/* Returns: (transfer full): a node for each local state, final if it is at rest, and then more */
static TuttiGraph *
make_graph (const TuttiDeviceTable *table)
{
  TuttiGraph *graph = tutti_graph_new (1);
  g_autoptr (TuttiInterner) replying = tutti_interner_new ();
  g_auto (TuttiIds) outcomes = { 0 };

  for (guint32 local = 0; local < table->locals.len; local++)
    {
      gsize first_move = graph->moves.len;

      for (guint32 i = 0; i < table->locals.at[local].n_moves;)
        {
          TuttiMember member = tutti_device_table_get_member (table, local, i);

          outcomes.len = 0;
          for (const TuttiLocalMove *move = member.moves; move < member.moves + member.n_moves;
               move++, i++)
            tutti_push (outcomes, move->reply == TUTTI_NONE
                                      ? move->to
                                      : table->locals.len
                                            + tutti_interner_add (
                                                replying, (guint32[]){ move->reply, move->to }, 2));
          tutti_push (graph->moves,
                      (TuttiMove){ member.moves->label, tutti_graph_join (graph, &outcomes) });
        }
      tutti_graph_seal (graph, tutti_graph_add_node (graph, 0, 0, table->locals.at[local].at_rest),
                        first_move);
    }
  add_replying_nodes (graph, replying);
  graph->forks_by_reply = tutti_interner_count (replying) > 0;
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
      guint32 end = i + tutti_device_table_get_member (table, local, i).n_moves;
      gboolean replies = FALSE;

      worst.len = 0;
      for (guint32 j = i; j < end; j++)
        {
          tutti_push (worst, moves[j].to);
          replies |= moves[j].reply != TUTTI_NONE;
        }
      if (worst.len > 1 && !replies && tutti_budget_spend (budget, worst.len * worst.len))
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

/* More steps make a device more capable only if they are the user's to ask for, and a chore that is
 * tried again counts on its good outcomes.
 * Returns: (transfer full): for each behavior, whether it has a step that needs no request */
static gboolean *
find_self_moving (const TuttiProblem *problem)
{
  gboolean *self_moving = g_new0 (gboolean, tutti_problem_get_model (problem)->behaviors->len + 1);

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);

      for (guint32 i = 0; i < behaviors.len; i++)
        self_moving[behaviors.ids[i]] |=
            tutti_problem_get_owners (problem, action) != TUTTI_OWNER_USER;
    }
  return self_moving;
}

gboolean
tutti_keep_worst_outcomes (TuttiDeviceTable *table, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) graph = make_graph (table);
  g_autoptr (TuttiBudget) share = tutti_budget_new_quota (
      budget, ORDERING_STEPS_AT_LEAST + ORDERING_STEPS_PER_MOVE * graph->moves.len);
  g_autoptr (TuttiCapability) order = tutti_capability_new (graph, share);
  g_autofree gboolean *self_moving = find_self_moving (table->problem);
  gboolean dropped = FALSE;

  for (guint32 local = 0; tutti_interner_count (graph->forks) > 0 && local < table->locals.len;
       local++)
    if (!self_moving[table->locals.at[local].behavior])
      dropped |= keep_worst_moves (table, local, order, share);
  return dropped;
}
