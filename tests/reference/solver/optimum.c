#include "reference/solver/optimum.h"

#include "reference/solver/plans.h"

/* The work that the plans may take, for each node allowed. */
#define STEPS_PER_NODE 20000

typedef enum
{
  EVERY_CHOICE,
  SMALLEST_CHOICES,
  PLANS,
} Method;

typedef struct
{
  Rules *rules;
  Graph *graph;    /* whose tags index the beliefs */
  GArray *beliefs; /* of Set */
  guint max_nodes;
  Method method;
  Planner planner;
  gboolean gave_up;
} Search;

/* Returns: the index of @belief, which is appended if it is new */
static guint
beliefs_meet (GArray *beliefs, const Set *belief)
{
  for (guint i = 0; i < beliefs->len; i++)
    if (memcmp (&SET (beliefs, i), belief, sizeof *belief) == 0)
      return i;
  g_array_append_vals (beliefs, belief, 1);
  return beliefs->len - 1;
}

static void
drop_supersets (GArray *beliefs)
{
  for (guint whole = beliefs->len; whole-- > 0;)
    for (guint part = 0; part < beliefs->len; part++)
      if (part != whole && set_is_within (&SET (beliefs, part), &SET (beliefs, whole)))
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
  GArray *extended = sets_new ();
  g_autoptr (GArray) outcomes = ids_new ();

  for (guint device = 0; device < search->rules->devices->len; device++)
    {
      rules_serve (search->rules, system, environment, request, device, outcomes);
      for (guint c = 0; outcomes->len > 0 && c < choices->len; c++)
        {
          Set choice = SET (choices, c);
          for (guint i = 0; i < outcomes->len; i++)
            search->gave_up |= !set_add (&choice, ID (outcomes, i));
          beliefs_meet (extended, &choice);
        }
    }
  if (search->method == SMALLEST_CHOICES)
    drop_supersets (extended);
  search->gave_up |= extended->len > search->max_nodes;
  return extended;
}

static void
add_choices (Search *search, Node *node, guint request)
{
  Set belief = SET (search->beliefs, node->tag);
  g_autoptr (GArray) choices = g_array_set_size (sets_new (), 1);

  for (guint system = 0; system < search->rules->system_states->len && !search->gave_up; system++)
    if (set_holds (&belief, system))
      {
        GArray *extended = extend_choices (search, choices, system, node->environment, request);
        g_array_unref (choices);
        choices = extended;
      }

  for (guint c = 0; c < choices->len; c++)
    graph_add_move (search->graph, search->rules, node, request,
                    beliefs_meet (search->beliefs, &SET (choices, c)));
}

static void
add_plans (Search *search, Node *node, guint request)
{
  g_autoptr (GArray) places = rules_list_places (search->rules, node->environment, request);
  g_autoptr (GPtrArray) ways =
      list_ways (&search->planner, &SET (search->beliefs, node->tag), node->environment, request);

  for (guint w = 0; w < ways->len; w++)
    {
      Move move = { request, ids_new () };
      for (guint p = 0; p < places->len; p++)
        {
          Place place = g_array_index (places, Place, p);
          guint tag = beliefs_meet (search->beliefs, &SET ((GArray *) ways->pdata[w], p));
          guint next = graph_meet (search->graph, place.target_state, place.environment, tag);
          g_array_append_val (move.next, next);
        }
      g_array_append_val (node->moves, move);
    }
}

static void
expand (Search *search, Node *node)
{
  const Rules *rules = search->rules;

  node->final =
      tutti_machine_state (rules->target, node->origin)->final
      && can_come_to_rest (&search->planner, &SET (search->beliefs, node->tag), node->environment);
  for (guint request = 0; request < rules->target->transitions->len; request++)
    if (node_has_request (rules, node, request))
      (search->method == PLANS ? add_plans : add_choices) (search, node, request);
  search->gave_up |=
      search->graph->nodes->len > search->max_nodes || search->planner.steps_left < 0;
}

/* Returns: (transfer full): every node that the roots reach, or NULL if there are too many */
static Graph *
explore_beliefs (Rules *rules, guint max_nodes, Method method)
{
  const GArray *environments = rules_first_environments (rules);
  g_autoptr (Graph) graph = graph_new ();
  g_autoptr (GArray) beliefs = sets_new ();
  Planner planner = { rules, (gint64) max_nodes * STEPS_PER_NODE };
  g_autoptr (GArray) start = settle_start (&planner);
  Search search = { rules, graph, beliefs, max_nodes, method, planner, FALSE };

  for (; graph->n_roots < environments->len; graph->n_roots++)
    {
      guint environment = ID (environments, graph->n_roots);
      graph_meet (graph, rules->target->initial, environment,
                  beliefs_meet (beliefs, &SET (start, environment)));
    }
  for (guint n = 0; n < graph->nodes->len && !search.gave_up; n++)
    expand (&search, graph_node (graph, n));
  return search.gave_up ? NULL : g_steal_pointer (&graph);
}

static gboolean
move_counts (const Move *move, const gboolean *viable)
{
  for (guint i = 0; i < move->next->len; i++)
    if (!viable[ID (move->next, i)])
      return FALSE;
  return TRUE;
}

/* Leaves the nodes that are not viable with no move in and no move out, and all nodes so if one of
 * them is a root. */
static void
cut_off_unviable_nodes (const Rules *rules, Graph *graph)
{
  for (guint n_moves = TUTTI_NONE; n_moves != graph_count_moves (graph);)
    {
      g_autofree gboolean *viable = graph_judge_viability (rules, graph);
      gboolean can_start = TRUE;

      n_moves = graph_count_moves (graph);
      for (guint root = 0; root < graph->n_roots; root++)
        can_start &= viable[root];
      for (guint n = 0; n < graph->nodes->len; n++)
        {
          Node *node = graph_node (graph, n);
          for (guint m = node->moves->len; m-- > 0;)
            if (!can_start || !viable[n] || !move_counts (node_move (node, m), viable))
              g_array_remove_index (node->moves, m);
        }
    }
}

static Graph *
solve (Rules *rules, guint max_nodes, Method method)
{
  g_autoptr (Graph) graph = explore_beliefs (rules, max_nodes, method);
  if (graph == NULL)
    return NULL;

  cut_off_unviable_nodes (rules, graph);
  return graph_minimise (graph);
}

Graph *
find_optimum (Rules *rules, guint max_nodes)
{
  return solve (rules, max_nodes, EVERY_CHOICE);
}

Graph *
find_optimum_from_smallest_beliefs (Rules *rules, guint max_nodes)
{
  return solve (rules, max_nodes, SMALLEST_CHOICES);
}

Graph *
find_optimum_by_plans (Rules *rules, guint max_nodes)
{
  return solve (rules, max_nodes, PLANS);
}
