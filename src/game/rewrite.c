#include "game/rewrite.h"

#include "base/assert.h"

typedef struct
{
  const TuttiGraph *old;
  TuttiGraph *new;
  guint32 *new_ids;
  TuttiIds old_ids;
  TuttiIds outcomes;
} Copy;

static guint32
reach (Copy *copy, guint32 node)
{
  if (copy->new_ids[node] == TUTTI_NONE)
    {
      const TuttiNode *at = &copy->old->nodes.at[node];
      copy->new_ids[node] =
          tutti_graph_add_node (copy->new, at->origin, at->environment, at->final);
      tutti_push (copy->old_ids, node);
    }
  return copy->new_ids[node];
}

static inline guint32
copy_destination (Copy *copy, guint32 destination)
{
  TuttiSpan outcomes = tutti_graph_outcomes (copy->old, &destination);

  copy->outcomes.len = 0;
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_push (copy->outcomes, reach (copy, outcomes.ids[i]));
  return tutti_graph_join (copy->new, &copy->outcomes);
}

gboolean
tutti_graph_keep_reachable (TuttiGraph *graph, TuttiMoveFilter filter, gpointer data,
                            TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) result = tutti_graph_new_like (graph);
  g_autofree guint32 *new_ids = tutti_ids_new_none (tutti_graph_size (graph));
  Copy copy = { .old = graph, .new = result, .new_ids = new_ids };
  TuttiMoveList moves = { 0 };
  gboolean open = TRUE;

  result->root = copy_destination (&copy, graph->root);
  for (guint32 node = 0; open && node < copy.old_ids.len; node++)
    {
      TuttiMoves all = tutti_graph_moves (graph, copy.old_ids.at[node]);
      gsize first_move = result->moves.len;

      moves.len = 0;
      for (guint32 i = 0; i < all.len; i++)
        tutti_push (moves, all.moves[i]);
      if (filter != NULL)
        filter (graph, &moves, data);
      for (gsize i = 0; i < moves.len; i++)
        tutti_push (result->moves,
                    (TuttiMove){ moves.at[i].request, copy_destination (&copy, moves.at[i].to) });
      tutti_graph_seal (result, node, first_move);
      open = tutti_budget_spend (budget, 1 + all.len);
    }

  TuttiGraph old = *graph;
  *graph = *result;
  *result = old;
  tutti_release (moves);
  tutti_release (copy.old_ids);
  tutti_release (copy.outcomes);
  return open;
}

static inline void
redirect (TuttiGraph *graph, guint32 *destination, const guint32 *representatives,
          TuttiIds *scratch)
{
  TuttiSpan outcomes = tutti_graph_outcomes (graph, destination);

  scratch->len = 0;
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_push (*scratch, representatives[outcomes.ids[i]]);
  *destination = tutti_graph_join (graph, scratch);
}

gboolean
tutti_graph_redirect (TuttiGraph *graph, const guint32 *representatives, TuttiBudget *budget)
{
  g_auto (TuttiIds) redirected = { 0 };

  redirect (graph, &graph->root, representatives, &redirected);
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiNode *at = &graph->nodes.at[node];
      TuttiMove *moves = graph->moves.at + at->first_move;
      tutti_invariant (representatives[representatives[node]] == representatives[node]);
      if (representatives[node] != node)
        at->n_moves = 0;

      for (guint32 i = 0; i < at->n_moves; i++)
        redirect (graph, &moves[i].to, representatives, &redirected);
      at->n_moves = tutti_moves_make_set (moves, at->n_moves);
      if (!tutti_budget_spend (budget, 1 + at->n_moves))
        return FALSE;
    }
  return TRUE;
}

static void
forget_ranks (TuttiGraph *graph, TuttiMoveList *moves, gpointer data)
{
  for (gsize i = 0; i < moves->len; i++)
    moves->at[i].request /= graph->ranks;
}

gboolean
tutti_graph_forget_ranks (TuttiGraph *graph, TuttiBudget *budget)
{
  gboolean open =
      graph->ranks == 1 || tutti_graph_keep_reachable (graph, forget_ranks, NULL, budget);

  graph->ranks = 1;
  return open;
}
