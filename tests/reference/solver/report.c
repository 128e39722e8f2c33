#include "reference/solver/report.h"

const char *
report_verdict (const Rules *rules, const Graph *optimum)
{
  g_autoptr (Graph) target = graph_of_target (rules);

  if (graph_simulates (optimum, target))
    return "exact";
  return graph_count_moves (optimum) == 0 ? "empty" : "partial";
}

static const char *
status (gboolean reachable, guint granted, guint denied)
{
  if (!reachable)
    return "unreachable";
  if (granted == 0)
    return "lost";
  return denied > 0 ? "partial" : "kept";
}

const char *
report_transition (const Rules *rules, const Graph *target, const Graph *optimum, guint request)
{
  gboolean reachable = FALSE;
  guint offered = 0, withheld = 0;

  for (guint n = 0; n < target->nodes->len; n++)
    reachable |= node_offers (rules, graph_node (target, n), request);

  for (guint n = 0; n < optimum->nodes->len; n++)
    {
      const Node *node = graph_node (optimum, n);
      if (node_offers (rules, node, request))
        offered++;
      else if (rules_is_enabled (rules, node->origin, node->environment, request))
        withheld++;
    }
  return status (reachable, offered, withheld);
}

const char *
report_stop (const Graph *target, const Graph *optimum, guint state)
{
  gboolean reachable = FALSE;
  guint final = 0, not_final = 0;

  for (guint n = 0; n < target->nodes->len; n++)
    reachable |= graph_node (target, n)->origin == state;

  for (guint n = 0; n < optimum->nodes->len; n++)
    {
      const Node *node = graph_node (optimum, n);
      final += node->origin == state && node->final;
      not_final += node->origin == state && !node->final;
    }
  return status (reachable, final, not_final);
}

guint
report_commitments (const Rules *rules, const Graph *optimum)
{
  guint count = 0;

  for (guint n = 0; n < optimum->nodes->len; n++)
    for (guint request = 0; request < rules->target->transitions->len; request++)
      count += node_count_moves_for (graph_node (optimum, n), request) > 1;
  return count;
}

GArray *
follow_transition (const Rules *rules, const Graph *graph, const GArray *nodes, guint transition,
                   guint environment)
{
  guint to = tutti_machine_transition (rules->target, transition)->to;
  GArray *reached = ids_new ();

  for (guint n = 0; n < nodes->len; n++)
    {
      const Node *node = graph_node (graph, ID (nodes, n));
      guint request = rules_find_request (rules, node->origin, node->environment, transition);
      for (guint m = 0; m < node->moves->len; m++)
        {
          const Move *move = node_move (node, m);
          for (guint i = 0; move->request == request && i < move->next->len; i++)
            if (graph_node (graph, ID (move->next, i))->environment == environment
                && graph_node (graph, ID (move->next, i))->origin == to)
              ids_insert (reached, ID (move->next, i));
        }
    }
  return reached;
}

/* The sets of nodes that runs of the target lead to, in the order in which they were met. */
typedef struct
{
  GPtrArray *sets;  /* of GArray */
  GHashTable *seen; /* of GBytes */
} Subsets;

static GBytes *
ids_to_bytes (const GArray *ids)
{
  return g_bytes_new (ids->data, ids->len * sizeof (guint));
}

/* Adds the new sets of nodes that @request leads to from @nodes.
 * Returns: whether the target can make the request there, and no node can follow it */
static gboolean
is_failing_step (const Rules *rules, const Graph *optimum, Subsets *subsets, const GArray *nodes,
                 guint request)
{
  const Node *any = graph_node (optimum, ID (nodes, 0));
  const GArray *outcomes =
      rules_environment_outcomes (rules, any->origin, any->environment, request);

  for (guint i = 0; i < outcomes->len; i++)
    {
      g_autoptr (GArray) reached =
          follow_transition (rules, optimum, nodes, request, ID (outcomes, i));
      if (reached->len == 0)
        return TRUE;
      if (g_hash_table_add (subsets->seen, ids_to_bytes (reached)))
        g_ptr_array_add (subsets->sets, g_steal_pointer (&reached));
    }
  return FALSE;
}

GArray *
report_lost_path_lengths (const Rules *rules, const Graph *optimum, guint limit)
{
  g_autoptr (GPtrArray) sets = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) seen =
      g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref, NULL);
  Subsets subsets = { sets, seen };
  GArray *lengths = ids_new ();
  guint next = 0;

  for (guint root = 0; root < optimum->n_roots; root++)
    {
      g_ptr_array_add (sets, g_array_append_vals (ids_new (), &root, 1));
      g_hash_table_add (seen, ids_to_bytes (sets->pdata[root]));
    }
  for (guint length = 1; next < sets->len && lengths->len < limit; length++)
    for (guint level_end = sets->len; next < level_end; next++)
      for (guint request = 0; request < rules->target->transitions->len; request++)
        if (is_failing_step (rules, optimum, &subsets, sets->pdata[next], request)
            && lengths->len < limit)
          g_array_append_val (lengths, length);
  return lengths;
}
