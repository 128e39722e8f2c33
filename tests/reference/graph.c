#include "reference/graph.h"

/* Which nodes of one graph simulate which nodes of another. */
typedef struct
{
  const Graph *upper, *lower;
  guint8 *holds;
} Simulation;

static void
clear_move (gpointer move)
{
  g_array_unref (((Move *) move)->next);
}

static void
free_node (gpointer node)
{
  g_array_unref (((Node *) node)->moves);
  g_free (node);
}

static guint
hash_node (gconstpointer data)
{
  const Node *node = data;

  return (node->tag * 8191 + node->origin) * 31 + node->environment;
}

static gboolean
same_place (const Node *a, const Node *b)
{
  return a->origin == b->origin && a->environment == b->environment;
}

static gboolean
nodes_equal (gconstpointer a, gconstpointer b)
{
  return same_place (a, b) && ((const Node *) a)->tag == ((const Node *) b)->tag;
}

Graph *
graph_new (void)
{
  Graph *graph = g_new0 (Graph, 1);

  graph->nodes = g_ptr_array_new_with_free_func (free_node);
  graph->number = g_hash_table_new (hash_node, nodes_equal);
  return graph;
}

void
graph_free (Graph *graph)
{
  g_hash_table_unref (graph->number);
  g_ptr_array_unref (graph->nodes);
  g_free (graph);
}

guint
graph_meet (Graph *graph, guint origin, guint environment, guint tag)
{
  Node key = { .origin = origin, .environment = environment, .tag = tag };
  gpointer number = NULL;

  if (!g_hash_table_lookup_extended (graph->number, &key, NULL, &number))
    {
      Node *node = g_memdup2 (&key, sizeof key);
      node->moves = g_array_new (FALSE, FALSE, sizeof (Move));
      g_array_set_clear_func (node->moves, clear_move);
      number = GUINT_TO_POINTER (graph->nodes->len);
      g_ptr_array_add (graph->nodes, node);
      g_hash_table_insert (graph->number, node, number);
    }
  return GPOINTER_TO_UINT (number);
}

void
graph_add_move (Graph *graph, const Rules *rules, Node *node, guint request, guint tag)
{
  const GArray *outcomes =
      rules_environment_outcomes (rules, node->origin, node->environment, request);
  guint to = tutti_machine_transition (rules->target, request)->to;
  Move move = { request, ids_new () };

  for (guint i = 0; i < outcomes->len; i++)
    {
      guint next = graph_meet (graph, to, ID (outcomes, i), tag);
      g_array_append_val (move.next, next);
    }
  g_array_append_val (node->moves, move);
}

guint
graph_count_moves (const Graph *graph)
{
  guint count = 0;

  for (guint n = 0; n < graph->nodes->len; n++)
    count += graph_node (graph, n)->moves->len;
  return count;
}

guint
node_count_moves_for (const Node *node, guint request)
{
  guint count = 0;

  for (guint m = 0; m < node->moves->len; m++)
    count += node_move (node, m)->request == request;
  return count;
}

Graph *
graph_of_target (const Rules *rules)
{
  Graph *graph = graph_new ();

  graph_meet (graph, rules->target->initial, rules->initial_environment, 0);
  for (guint n = 0; n < graph->nodes->len; n++)
    {
      Node *node = graph_node (graph, n);
      node->final = tutti_machine_state (rules->target, node->origin)->final;
      for (guint request = 0; request < rules->target->transitions->len; request++)
        if (rules_is_enabled (rules, node->origin, node->environment, request))
          graph_add_move (graph, rules, node, request, 0);
    }
  return graph;
}

gboolean
node_is_viable (const Rules *rules, const Node *node)
{
  gboolean target_goes_on = FALSE;

  for (guint request = 0; request < rules->target->transitions->len; request++)
    {
      if (!rules_is_enabled (rules, node->origin, node->environment, request))
        continue;
      target_goes_on = TRUE;
      if (tutti_machine_transition (rules->target, request)->essential
          && node_count_moves_for (node, request) == 0)
        return FALSE;
    }

  gboolean may_stop =
      tutti_machine_state (rules->target, node->origin)->final ? node->final : !target_goes_on;
  return rules->model->keep_dead_ends || node->moves->len > 0 || may_stop;
}

static guint8 *
simulates (const Simulation *simulation, guint upper, guint lower)
{
  return &simulation->holds[(gsize) upper * simulation->lower->nodes->len + lower];
}

static gboolean
move_simulates (const Simulation *simulation, const Move *upper, const Move *lower)
{
  if (upper->request != lower->request)
    return FALSE;

  for (guint i = 0; i < lower->next->len; i++)
    if (!*simulates (simulation, ID (upper->next, i), ID (lower->next, i)))
      return FALSE;
  return TRUE;
}

static gboolean
node_simulates (const Simulation *simulation, const Node *upper, const Node *lower)
{
  if (!same_place (upper, lower) || (lower->final && !upper->final))
    return FALSE;

  for (guint l = 0; l < lower->moves->len; l++)
    {
      gboolean matched = FALSE;
      for (guint u = 0; !matched && u < upper->moves->len; u++)
        matched = move_simulates (simulation, node_move (upper, u), node_move (lower, l));
      if (!matched)
        return FALSE;
    }
  return TRUE;
}

/* Starts from all pairs, and strikes out those that fail until none does. */
static Simulation
greatest_simulation (const Graph *upper, const Graph *lower)
{
  gsize n_pairs = (gsize) upper->nodes->len * lower->nodes->len;
  Simulation simulation = { upper, lower, g_malloc (n_pairs) };

  memset (simulation.holds, TRUE, n_pairs);
  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint u = upper->nodes->len; u-- > 0;)
        for (guint l = lower->nodes->len; l-- > 0;)
          if (*simulates (&simulation, u, l)
              && !node_simulates (&simulation, graph_node (upper, u), graph_node (lower, l)))
            {
              *simulates (&simulation, u, l) = FALSE;
              changed = TRUE;
            }
    }
  return simulation;
}

gboolean
graph_simulates (const Graph *upper, const Graph *lower)
{
  Simulation simulation = greatest_simulation (upper, lower);
  gboolean holds = *simulates (&simulation, 0, 0);

  g_free (simulation.holds);
  return holds;
}

/* Each class of equivalent nodes appears in @minimal with its first member as its tag. */
static guint
meet_class (Graph *minimal, const Simulation *simulation, guint member)
{
  const Node *node = graph_node (simulation->lower, member);
  guint first = 0;

  while (!*simulates (simulation, first, member) || !*simulates (simulation, member, first))
    first++;
  return graph_meet (minimal, node->origin, node->environment, first);
}

/* Of several equivalent moves, the first stands for all. */
static gboolean
is_bettered (const Simulation *simulation, const Node *node, guint move)
{
  for (guint sibling = 0; sibling < node->moves->len; sibling++)
    if (move_simulates (simulation, node_move (node, sibling), node_move (node, move))
        && (sibling < move
            || !move_simulates (simulation, node_move (node, move), node_move (node, sibling))))
      return TRUE;
  return FALSE;
}

Graph *
graph_minimise (const Graph *graph)
{
  Simulation simulation = greatest_simulation (graph, graph);
  Graph *minimal = graph_new ();

  meet_class (minimal, &simulation, 0);
  for (guint n = 0; n < minimal->nodes->len; n++)
    {
      Node *merged_node = graph_node (minimal, n);
      const Node *node = graph_node (graph, merged_node->tag);

      merged_node->final = node->final;
      for (guint m = 0; m < node->moves->len; m++)
        {
          if (is_bettered (&simulation, node, m))
            continue;

          const Move *move = node_move (node, m);
          Move merged = { move->request, ids_new () };
          for (guint i = 0; i < move->next->len; i++)
            {
              guint next = meet_class (minimal, &simulation, ID (move->next, i));
              g_array_append_val (merged.next, next);
            }
          g_array_append_val (merged_node->moves, merged);
        }
    }
  g_free (simulation.holds);
  return minimal;
}
