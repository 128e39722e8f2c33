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

static void
copy_move (Copy *copy, TuttiMove move)
{
  TuttiSpan outcomes = tutti_graph_outcomes (copy->old, &move.to);

  copy->outcomes.len = 0;
  for (guint32 i = 0; i < outcomes.len; i++)
    tutti_push (copy->outcomes, reach (copy, outcomes.ids[i]));
  tutti_push (copy->new->moves,
              (TuttiMove){ move.request, tutti_graph_join (copy->new, &copy->outcomes) });
}

gboolean
tutti_graph_keep_reachable (TuttiGraph *graph, TuttiMoveFilter filter, gpointer data,
                            TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) result = tutti_graph_new (graph->ranks);
  g_autofree guint32 *new_ids = tutti_ids_new_none (tutti_graph_size (graph));
  Copy copy = { .old = graph, .new = result, .new_ids = new_ids };
  TuttiMoveList moves = { 0 };
  gboolean open = TRUE;

  reach (&copy, 0);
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
        copy_move (&copy, moves.at[i]);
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

gboolean
tutti_graph_redirect (TuttiGraph *graph, const guint32 *representatives, TuttiBudget *budget)
{
  g_auto (TuttiIds) redirected = { 0 };

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiNode *at = &graph->nodes.at[node];
      TuttiMove *moves = graph->moves.at + at->first_move;
      tutti_invariant (representatives[representatives[node]] == representatives[node]);
      if (representatives[node] != node)
        at->n_moves = 0;

      for (guint32 i = 0; i < at->n_moves; i++)
        {
          TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves[i].to);
          redirected.len = 0;
          for (guint32 j = 0; j < outcomes.len; j++)
            tutti_push (redirected, representatives[outcomes.ids[j]]);
          moves[i].to = tutti_graph_join (graph, &redirected);
        }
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
