#include "reference/solver/graph.h"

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

Graph *
graph_new_with_roots (const Rules *rules, guint tag)
{
  const GArray *environments = rules_first_environments (rules);
  Graph *graph = graph_new ();

  for (; graph->n_roots < environments->len; graph->n_roots++)
    graph_meet (graph, rules->target->initial, ID (environments, graph->n_roots), tag);
  return graph;
}

void
graph_add_move (Graph *graph, const Rules *rules, Node *node, guint request, guint tag)
{
  g_autoptr (GArray) places = rules_list_places (rules, node->environment, request);
  Move move = { request, ids_new () };

  for (guint i = 0; i < places->len; i++)
    {
      Place place = g_array_index (places, Place, i);
      guint next = graph_meet (graph, place.target_state, place.environment, tag);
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

gboolean
node_has_request (const Rules *rules, const Node *node, guint request)
{
  return rules_find_request (rules, node->origin, node->environment, request) == request;
}

gboolean
node_offers (const Rules *rules, const Node *node, guint transition)
{
  guint request = rules_find_request (rules, node->origin, node->environment, transition);

  return node_count_moves_for (node, request) > 0;
}

Graph *
graph_of_target (const Rules *rules)
{
  Graph *graph = graph_new_with_roots (rules, 0);

  for (guint n = 0; n < graph->nodes->len; n++)
    {
      Node *node = graph_node (graph, n);
      node->final = tutti_machine_state (rules->target, node->origin)->final;
      for (guint request = 0; request < rules->target->transitions->len; request++)
        if (node_has_request (rules, node, request))
          graph_add_move (graph, rules, node, request, 0);
    }
  return graph;
}

static gboolean
node_is_viable (const Rules *rules, const Node *node)
{
  gboolean target_goes_on = FALSE;

  for (guint request = 0; request < rules->target->transitions->len; request++)
    {
      if (!rules_is_enabled (rules, node->origin, node->environment, request))
        continue;
      target_goes_on = TRUE;
      if (tutti_machine_transition (rules->target, request)->essential
          && !node_offers (rules, node, request))
        return FALSE;
    }

  gboolean may_stop =
      tutti_machine_state (rules->target, node->origin)->final ? node->final : !target_goes_on;
  return rules->model->keep_dead_ends || node->moves->len > 0 || may_stop;
}

static gboolean
leads_to_any (const Node *node, const gboolean *goals)
{
  for (guint m = 0; m < node->moves->len; m++)
    for (guint i = 0; i < node_move (node, m)->next->len; i++)
      if (goals[ID (node_move (node, m)->next, i)])
        return TRUE;
  return FALSE;
}

/* Returns: (transfer full): for each node, whether some run, perhaps of no move, ends in a final
 * one */
static gboolean *
find_finishers (const Graph *graph)
{
  gboolean *finishes = g_new0 (gboolean, graph->nodes->len);

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint n = graph->nodes->len; n-- > 0;)
        if (!finishes[n]
            && (graph_node (graph, n)->final || leads_to_any (graph_node (graph, n), finishes)))
          finishes[n] = changed = TRUE;
    }
  return finishes;
}

static void
demand_finishing (const Rules *rules, const Graph *graph, gboolean *viable)
{
  g_autoptr (Graph) target = graph_of_target (rules);
  g_autofree gboolean *should = find_finishers (target);
  g_autofree gboolean *does = find_finishers (graph);

  for (guint n = 0; n < graph->nodes->len; n++)
    {
      const Node *node = graph_node (graph, n);
      if (should[graph_meet (target, node->origin, node->environment, 0)] && !does[n])
        viable[n] = FALSE;
    }
}

gboolean *
graph_judge_viability (const Rules *rules, const Graph *graph)
{
  gboolean *viable = g_new0 (gboolean, graph->nodes->len);

  for (guint n = 0; n < graph->nodes->len; n++)
    viable[n] = node_is_viable (rules, graph_node (graph, n));
  if (rules->model->must_finish)
    demand_finishing (rules, graph, viable);
  return viable;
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
  gboolean holds = TRUE;

  for (guint root = 0; root < lower->n_roots; root++)
    holds &= *simulates (&simulation, root, root);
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

  for (; minimal->n_roots < graph->n_roots; minimal->n_roots++)
    meet_class (minimal, &simulation, minimal->n_roots);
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
