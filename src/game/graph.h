/* The one structure that the solver works on: nodes over the target, and moves between them.
 *
 * A move serves a request and leads to one node or to a *fork*, a set of nodes among which the
 * environment or a device picks. The root is node 0, or a fork with it where the environment has
 * events. */

#pragma once

#include "base/buckets.h"
#include "base/budget.h"
#include "base/interner.h"
#include "game/move.h"

/* Set in a move's destination when the other bits number a fork. */
#define TUTTI_FORK 0x80000000U

typedef struct
{
  guint32 origin; /* the target state */
  guint32 environment;
  guint32 first_move;
  guint32 n_moves : 30;
  guint32 final : 1;
  guint32 explored : 1;
} TuttiNode;

typedef TUTTI_VECTOR (TuttiMove) TuttiMoveList;

typedef struct
{
  TUTTI_VECTOR (TuttiNode) nodes;
  TuttiMoveList moves;
  TuttiInterner *forks;

  /* Above 1, a move's label is request × ranks + rank, which tells apart the user's own choices
   * for one request from the controller's. */
  guint32 ranks;
  guint32 root;
  gboolean forks_by_reply; /* a label may lead to several target states */
} TuttiGraph;

/* Returns: (transfer full): a graph with no node */
TuttiGraph *tutti_graph_new (guint32 ranks);

/* Returns: (transfer full): one with no node, whose labels and forks are to be like those of @graph
 */
TuttiGraph *tutti_graph_new_like (const TuttiGraph *graph);

TuttiGraph *tutti_graph_copy (const TuttiGraph *graph);
void tutti_graph_free (TuttiGraph *graph);

/* Returns: the id of a new, unexplored node */
guint32 tutti_graph_add_node (TuttiGraph *graph, guint32 origin, guint32 environment,
                              gboolean final);

/* Makes a set of @outcomes. Returns: the destination that stands for it */
guint32 tutti_graph_join (TuttiGraph *graph, TuttiIds *outcomes);

/* Gives @node the moves that have been pushed from index @first_move on. */
void tutti_graph_seal (TuttiGraph *graph, guint32 node, gsize first_move);

/* Sorts by request and destination, and drops repeats. Returns: how many moves are left */
guint32 tutti_moves_make_set (TuttiMove *moves, gsize n_moves);

static inline guint32
tutti_graph_size (const TuttiGraph *graph)
{
  return (guint32) graph->nodes.len;
}

static inline TuttiMoves
tutti_graph_moves (const TuttiGraph *graph, guint32 node)
{
  const TuttiNode *at = &graph->nodes.at[node];

  return (TuttiMoves){ graph->moves.at + at->first_move, at->n_moves };
}

/* Returns: the nodes that @destination stands for, valid until the graph grows */
static inline TuttiSpan
tutti_graph_outcomes (const TuttiGraph *graph, const guint32 *destination)
{
  if (*destination & TUTTI_FORK)
    return tutti_interner_get (graph->forks, *destination & ~TUTTI_FORK);
  return (TuttiSpan){ destination, 1 };
}

static inline TuttiSpan
tutti_graph_roots (const TuttiGraph *graph)
{
  return tutti_graph_outcomes (graph, &graph->root);
}

/* Whether the user can tell two outcomes of one move apart. */
static inline gboolean
tutti_nodes_look_different (const TuttiNode *a, const TuttiNode *b)
{
  return a->origin != b->origin || a->environment != b->environment;
}

/* Returns: the moves of @node whose labels lie from @first up to, but not including, @end */
TuttiMoves tutti_graph_find_range (const TuttiGraph *graph, guint32 node, guint32 first,
                                   guint32 end);

static inline TuttiMoves
tutti_graph_find_moves (const TuttiGraph *graph, guint32 node, guint32 request)
{
  return tutti_graph_find_range (graph, node, request, request + 1);
}

/* Returns: the moves from index @first on that have its label */
static inline TuttiMoves
tutti_moves_siblings (TuttiMoves moves, guint32 first)
{
  guint32 end = first + 1;

  while (end < moves.len && moves.moves[end].request == moves.moves[first].request)
    end++;
  return (TuttiMoves){ moves.moves + first, end - first };
}

/* Returns: the label in @graph for move number @index of a node of another graph, without ranks
 * @rank: (inout): that of the move before it */
static inline guint32
tutti_graph_rank_move (const TuttiGraph *graph, TuttiMoves moves, guint32 index, guint32 *rank)
{
  const TuttiMove *move = &moves.moves[index];

  if (graph->ranks > 1)
    *rank = index > 0 && move->request == move[-1].request ? MIN (*rank + 1, graph->ranks - 1) : 0;
  return move->request * graph->ranks + *rank;
}

/* Returns: the most moves that a node has for one request; too few if the budget ended */
guint32 tutti_graph_count_siblings (const TuttiGraph *graph, TuttiBudget *budget);

/* Whether some fork has two nodes that do not look different. */
gboolean tutti_graph_hides_outcomes (const TuttiGraph *graph);

/* For assertions: whether each node's moves are a set, and lead to nodes of the graph. */
gboolean tutti_graph_is_well_formed (const TuttiGraph *graph);

/* Lists, for each node, those with a move to it. Returns: FALSE if the budget ended */
gboolean tutti_graph_find_predecessors (const TuttiGraph *graph, TuttiBuckets *predecessors,
                                        TuttiBudget *budget);

/* Says whether the node has changed. */
typedef gboolean (*TuttiNodeUpdate) (gpointer data, guint32 node);

/* Updates each node of @graph, and again whenever one that it leads to has changed.
 * Returns: FALSE if the budget ended */
gboolean tutti_graph_iterate (const TuttiGraph *graph, TuttiNodeUpdate update, gpointer data,
                              TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiGraph, tutti_graph_free)
