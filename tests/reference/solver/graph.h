/* Nodes and moves: the one form in which the reference holds a target, all beliefs, or an
 * approximation. The roots come first, one for each environment state that a run may start in. */

#pragma once

#include "reference/solver/rules.h"

typedef struct
{
  guint request;
  GArray *next; /* a node for each of rules_list_places() */
} Move;

typedef struct
{
  guint origin; /* the target state */
  guint environment;
  guint tag; /* whatever else tells it from other nodes, such as the number of its belief */
  gboolean final;
  GArray *moves; /* of Move */
} Node;

typedef struct
{
  GPtrArray *nodes;   /* of Node */
  GHashTable *number; /* from each Node to its index */
  guint n_roots;
} Graph;

/* Returns: (transfer full): a graph with no node */
Graph *graph_new (void);
void graph_free (Graph *graph);

static inline Node *
graph_node (const Graph *graph, guint index)
{
  return g_ptr_array_index (graph->nodes, index);
}

static inline Move *
node_move (const Node *node, guint index)
{
  return &g_array_index (node->moves, Move, index);
}

/* Returns: the index of that node, which is appended if it is new */
guint graph_meet (Graph *graph, guint origin, guint environment, guint tag);

/* Returns: (transfer full): a graph of the roots alone, all with @tag */
Graph *graph_new_with_roots (const Rules *rules, guint tag);

/* Gives @node a move to the nodes that have @tag, one in each place that @request leads to. */
void graph_add_move (Graph *graph, const Rules *rules, Node *node, guint request, guint tag);

guint graph_count_moves (const Graph *graph);
guint node_count_moves_for (const Node *node, guint request);

/* Whether the target can make @request at @node. */
gboolean node_has_request (const Rules *rules, const Node *node, guint request);

/* Whether @node has a move for the request that @transition of the target belongs to. */
gboolean node_offers (const Rules *rules, const Node *node, guint transition);

/* Returns: (transfer full): all that the target can reach, whatever the devices */
Graph *graph_of_target (const Rules *rules);

/* Whether each root of @upper simulates that of @lower. */
gboolean graph_simulates (const Graph *upper, const Graph *lower);

/* Merges nodes that simulate each other, drops moves that a sibling betters, and keeps what is
 * reachable.
 * Returns: (transfer full) */
Graph *graph_minimise (const Graph *graph);

/* Applies all rules of viability once, to the moves that the nodes have.
 * Returns: (transfer full): for each node, whether it meets them */
gboolean *graph_judge_viability (const Rules *rules, const Graph *graph);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Graph, graph_free)
