#include "reference/optimum.h"

#define BELIEF_WORDS 8

/* A set of system states, a bit for each. */
typedef struct
{
  guint64 bits[BELIEF_WORDS];
} Belief;

typedef struct
{
  Rules *rules;
  Graph *graph;    /* whose tags index the beliefs */
  GArray *beliefs; /* of Belief */
  guint max_nodes;
  gboolean smallest_only;
  gboolean gave_up;
} Search;

static GArray *
beliefs_new (void)
{
  return g_array_new (FALSE, TRUE, sizeof (Belief));
}

/* Returns: the index of @belief, which is appended if it is new */
static guint
beliefs_meet (GArray *beliefs, const Belief *belief)
{
  for (guint i = 0; i < beliefs->len; i++)
    if (memcmp (&g_array_index (beliefs, Belief, i), belief, sizeof *belief) == 0)
      return i;
  g_array_append_vals (beliefs, belief, 1);
  return beliefs->len - 1;
}

static gboolean
belief_holds (const Belief *belief, guint system)
{
  return system < BELIEF_WORDS * 64 && (belief->bits[system / 64] >> system % 64 & 1) != 0;
}

static void
belief_add (Search *search, Belief *belief, guint system)
{
  if (system < BELIEF_WORDS * 64)
    belief->bits[system / 64] |= G_GUINT64_CONSTANT (1) << system % 64;
  else
    search->gave_up = TRUE;
}

static gboolean
is_subset (const Belief *part, const Belief *whole)
{
  for (guint i = 0; i < BELIEF_WORDS; i++)
    if ((part->bits[i] & ~whole->bits[i]) != 0)
      return FALSE;
  return TRUE;
}

static void
drop_supersets (GArray *beliefs)
{
  for (guint whole = beliefs->len; whole-- > 0;)
    for (guint part = 0; part < beliefs->len; part++)
      if (part != whole
          && is_subset (&g_array_index (beliefs, Belief, part),
                        &g_array_index (beliefs, Belief, whole)))
        {
          g_array_remove_index (beliefs, whole);
          break;
        }
}

/* Extends each choice made so far by each device that can serve @request in @system.
 * Returns: (transfer full): the distinct sets of outcomes */
static GArray *
extend_choices (Search *search, const GArray *choices, guint system, guint environment,
                guint request)
{
  GArray *extended = beliefs_new ();
  g_autoptr (GArray) outcomes = ids_new ();

  for (guint device = 0; device < search->rules->devices->len; device++)
    {
      rules_serve (search->rules, system, environment, request, device, outcomes);
      for (guint c = 0; outcomes->len > 0 && c < choices->len; c++)
        {
          Belief choice = g_array_index (choices, Belief, c);
          for (guint i = 0; i < outcomes->len; i++)
            belief_add (search, &choice, ID (outcomes, i));
          beliefs_meet (extended, &choice);
        }
    }
  if (search->smallest_only)
    drop_supersets (extended);
  search->gave_up |= extended->len > search->max_nodes;
  return extended;
}

static void
add_moves (Search *search, Node *node, guint request)
{
  Belief belief = g_array_index (search->beliefs, Belief, node->tag);
  g_autoptr (GArray) choices = g_array_set_size (beliefs_new (), 1);

  for (guint system = 0; system < search->rules->system_states->len && !search->gave_up; system++)
    if (belief_holds (&belief, system))
      {
        GArray *extended = extend_choices (search, choices, system, node->environment, request);
        g_array_unref (choices);
        choices = extended;
      }

  for (guint c = 0; c < choices->len; c++)
    graph_add_move (search->graph, search->rules, node, request,
                    beliefs_meet (search->beliefs, &g_array_index (choices, Belief, c)));
  search->gave_up |= search->graph->nodes->len > search->max_nodes;
}

static gboolean
is_final (const Search *search, const Node *node)
{
  const Belief *belief = &g_array_index (search->beliefs, Belief, node->tag);

  for (guint system = 0; system < search->rules->system_states->len; system++)
    if (belief_holds (belief, system) && !rules_is_at_rest (search->rules, system))
      return FALSE;
  return tutti_machine_state (search->rules->target, node->origin)->final;
}

/* Returns: (transfer full): every node that the root reaches, or NULL if there are too many */
static Graph *
explore_beliefs (Rules *rules, guint max_nodes, gboolean smallest_only)
{
  g_autoptr (Graph) graph = graph_new ();
  g_autoptr (GArray) beliefs = beliefs_new ();
  Search search = { rules, graph, beliefs, max_nodes, smallest_only, FALSE };
  Belief initial = { 0 };

  belief_add (&search, &initial, 0);
  graph_meet (graph, rules->target->initial, rules->initial_environment,
              beliefs_meet (beliefs, &initial));
  for (guint n = 0; n < graph->nodes->len && !search.gave_up; n++)
    {
      Node *node = graph_node (graph, n);
      node->final = is_final (&search, node);
      for (guint request = 0; request < rules->target->transitions->len; request++)
        if (rules_is_enabled (rules, node->origin, node->environment, request))
          add_moves (&search, node, request);
    }
  return search.gave_up ? NULL : g_steal_pointer (&graph);
}

static gboolean
move_counts (const Move *move, const gboolean *unviable)
{
  for (guint i = 0; i < move->next->len; i++)
    if (unviable[ID (move->next, i)])
      return FALSE;
  return TRUE;
}

/* Leaves the nodes that are not viable with no move in and no move out. */
static void
cut_off_unviable_nodes (const Rules *rules, Graph *graph)
{
  g_autofree gboolean *unviable = g_new0 (gboolean, graph->nodes->len);

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint n = 0; n < graph->nodes->len; n++)
        {
          Node *node = graph_node (graph, n);
          for (guint m = node->moves->len; m-- > 0;)
            if (unviable[n] || !move_counts (node_move (node, m), unviable))
              g_array_remove_index (node->moves, m);
          if (!unviable[n] && !node_is_viable (rules, node))
            unviable[n] = changed = TRUE;
        }
    }
}

static Graph *
solve (Rules *rules, guint max_nodes, gboolean smallest_only)
{
  g_autoptr (Graph) graph = explore_beliefs (rules, max_nodes, smallest_only);
  if (graph == NULL)
    return NULL;

  cut_off_unviable_nodes (rules, graph);
  return graph_minimise (graph);
}

Graph *
find_optimum (Rules *rules, guint max_nodes)
{
  return solve (rules, max_nodes, FALSE);
}

Graph *
find_optimum_from_smallest_beliefs (Rules *rules, guint max_nodes)
{
  return solve (rules, max_nodes, TRUE);
}
