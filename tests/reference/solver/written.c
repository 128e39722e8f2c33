#include "reference/solver/written.h"

typedef struct
{
  const Rules *original, *written;
  Graph *graph;
} Reading;

static guint
origin_of (const Reading *reading, guint state)
{
  const char *name = tutti_machine_state (reading->written->target, state)->origin;

  return name != NULL ? tutti_machine_find_state (reading->original->target, name) : TUTTI_NONE;
}

/* Returns: (transfer container) (element-type TuttiTransition): those that make up @request */
static GPtrArray *
list_branches (const Rules *rules, guint state, guint environment, guint request)
{
  GPtrArray *branches = g_ptr_array_new ();

  for (guint i = request; i < rules->target->transitions->len; i++)
    if (rules_find_request (rules, state, environment, i) == request)
      g_ptr_array_add (branches, tutti_machine_transition (rules->target, i));
  return branches;
}

/* Fills @states with the written state that @offer leads to over each original one.
 * Returns: whether @offer has just the branches of @request, and tells the user no more */
static gboolean
match_branches (const Reading *reading, const GPtrArray *offer, const GPtrArray *request,
                GArray *states)
{
  guint n_matched = 0;

  for (guint o = 0; o < offer->len; o++)
    for (guint r = 0; r < request->len; r++)
      {
        const TuttiTransition *offered = offer->pdata[o], *requested = request->pdata[r];
        if (offered->action != requested->action || offered->reply != requested->reply
            || origin_of (reading, offered->to) != requested->to)
          continue;
        if (ID (states, requested->to) != TUTTI_NONE && ID (states, requested->to) != offered->to)
          return FALSE;
        ID (states, requested->to) = offered->to;
        n_matched++;
      }
  return n_matched == offer->len && n_matched == request->len;
}

/* Returns: whether @offer is a way to serve @request, and so has become a move */
static gboolean
read_move (const Reading *reading, Node *node, const GPtrArray *offer, guint request)
{
  const Rules *rules = reading->original;
  g_autoptr (GPtrArray) branches = list_branches (rules, node->origin, node->environment, request);
  g_autoptr (GArray) states = g_array_set_size (ids_new (), rules->target->states->len);

  for (guint i = 0; i < states->len; i++)
    ID (states, i) = TUTTI_NONE;
  if (!match_branches (reading, offer, branches, states))
    return FALSE;

  g_autoptr (GArray) places = rules_list_places (rules, node->environment, request);
  Move move = { request, ids_new () };
  for (guint p = 0; p < places->len; p++)
    {
      Place place = g_array_index (places, Place, p);
      guint next = graph_meet (reading->graph, place.target_state, place.environment,
                               ID (states, place.target_state));
      g_array_append_val (move.next, next);
    }
  g_array_append_val (node->moves, move);
  return TRUE;
}

/* Requests that differ in their option alone cannot be told apart, so an offer counts for each. */
static gboolean
read_offer (const Reading *reading, Node *node, const GPtrArray *offer)
{
  gboolean matched = FALSE;

  for (guint request = 0; request < reading->original->target->transitions->len; request++)
    if (node_has_request (reading->original, node, request))
      matched |= read_move (reading, node, offer, request);
  return matched;
}

static gboolean
read_node (const Reading *reading, Node *node)
{
  const Rules *written = reading->written;

  node->final = tutti_machine_state (written->target, node->tag)->final;
  if (origin_of (reading, node->tag) != node->origin
      || (node->final && !tutti_machine_state (reading->original->target, node->origin)->final))
    return FALSE;

  for (guint request = 0; request < written->target->transitions->len; request++)
    if (rules_find_request (written, node->tag, node->environment, request) == request)
      {
        g_autoptr (GPtrArray) offer =
            list_branches (written, node->tag, node->environment, request);
        if (!read_offer (reading, node, offer))
          return FALSE;
      }
  return TRUE;
}

Graph *
graph_of_written (const Rules *rules, const TuttiModel *adopted)
{
  g_autoptr (Rules) written = rules_new (adopted);
  g_autoptr (Graph) graph = graph_new_with_roots (rules, written->target->initial);
  Reading reading = { rules, written, graph };

  for (guint n = 0; n < graph->nodes->len; n++)
    if (!read_node (&reading, graph_node (graph, n)))
      return NULL;
  return g_steal_pointer (&graph);
}
