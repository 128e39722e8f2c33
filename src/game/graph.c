#include "game/graph.h"

#include "base/assert.h"
#include "base/table.h"

#include <stdlib.h>

/* Up to here, sorting by insertion beats qsort(). */
#define SHORT_RUN 48

TuttiGraph *
tutti_graph_new (guint32 ranks)
{
  TuttiGraph *graph = g_new0 (TuttiGraph, 1);

  graph->forks = tutti_interner_new ();
  graph->ranks = ranks;
  tutti_reserve (graph->nodes, 1);
  tutti_reserve (graph->moves, 1);
  return graph;
}

TuttiGraph *
tutti_graph_new_like (const TuttiGraph *graph)
{
  TuttiGraph *like = tutti_graph_new (graph->ranks);

  like->forks_by_reply = graph->forks_by_reply;
  return like;
}

TuttiGraph *
tutti_graph_copy (const TuttiGraph *graph)
{
  TuttiGraph *copy = tutti_graph_new_like (graph);

  copy->root = graph->root;
  for (gsize i = 0; i < graph->nodes.len; i++)
    tutti_push (copy->nodes, graph->nodes.at[i]);
  for (gsize i = 0; i < graph->moves.len; i++)
    tutti_push (copy->moves, graph->moves.at[i]);
  for (guint32 i = 0; i < tutti_interner_count (graph->forks); i++)
    {
      TuttiSpan fork = tutti_interner_get (graph->forks, i);
      tutti_interner_add (copy->forks, fork.ids, fork.len);
    }
  return copy;
}

void
tutti_graph_free (TuttiGraph *graph)
{
  tutti_release (graph->nodes);
  tutti_release (graph->moves);
  tutti_interner_free (graph->forks);
  g_free (graph);
}

guint32
tutti_graph_add_node (TuttiGraph *graph, guint32 origin, guint32 environment, gboolean final)
{
  tutti_push (graph->nodes,
              (TuttiNode){ .origin = origin, .environment = environment, .final = final != FALSE });
  return tutti_graph_size (graph) - 1;
}

guint32
tutti_graph_join (TuttiGraph *graph, TuttiIds *outcomes)
{
  g_assert (outcomes->len > 0);

  if (outcomes->len > 1)
    tutti_ids_make_set (outcomes);
  if (outcomes->len == 1)
    return outcomes->at[0];
  return TUTTI_FORK | tutti_interner_add (graph->forks, outcomes->at, outcomes->len);
}

static inline guint64
sort_key (const TuttiMove *move)
{
  return tutti_pair (move->request, move->to);
}

static int
compare_moves (const void *a, const void *b)
{
  return (sort_key (a) > sort_key (b)) - (sort_key (a) < sort_key (b));
}

guint32
tutti_moves_make_set (TuttiMove *moves, gsize n_moves)
{
  gsize kept = MIN (1, n_moves);

  while (kept < n_moves && sort_key (&moves[kept - 1]) < sort_key (&moves[kept]))
    kept++;
  if (n_moves - kept > SHORT_RUN)
    {
      qsort (moves, n_moves, sizeof *moves, compare_moves);
      kept = 1;
    }

  for (gsize i = kept; i < n_moves; i++)
    {
      TuttiMove move = moves[i];
      gsize slot = kept;
      while (slot > 0 && sort_key (&moves[slot - 1]) > sort_key (&move))
        slot--;
      if (slot > 0 && sort_key (&moves[slot - 1]) == sort_key (&move))
        continue;
      for (gsize j = kept++; j > slot; j--)
        moves[j] = moves[j - 1];
      moves[slot] = move;
    }
  return (guint32) kept;
}

void
tutti_graph_seal (TuttiGraph *graph, guint32 node, gsize first_move)
{
  TuttiNode *at = &graph->nodes.at[node];

  tutti_invariant (!at->explored && first_move <= graph->moves.len);
  at->first_move = (guint32) first_move;
  at->n_moves = tutti_moves_make_set (graph->moves.at + first_move, graph->moves.len - first_move);
  at->explored = TRUE;
  graph->moves.len = first_move + at->n_moves;
}

TuttiMoves
tutti_graph_find_range (const TuttiGraph *graph, guint32 node, guint32 first, guint32 end)
{
  return tutti_moves_find_range (tutti_graph_moves (graph, node), first, end);
}

guint32
tutti_graph_count_siblings (const TuttiGraph *graph, TuttiBudget *budget)
{
  guint32 most = 1;

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);
      for (guint32 i = most; i < moves.len; i++)
        most += moves.moves[i].request == moves.moves[i - most].request;
      if (node % 256 == 0 && !tutti_budget_spend (budget, 256))
        break;
    }
  return most;
}

gboolean
tutti_graph_hides_outcomes (const TuttiGraph *graph)
{
  g_auto (TuttiTable) last_fork = { 0 }; /* by target and environment state: an index into forks */
  g_auto (TuttiIds) forks = { 0 };

  for (guint32 i = 0; i < tutti_interner_count (graph->forks); i++)
    {
      TuttiSpan fork = tutti_interner_get (graph->forks, i);

      for (guint32 j = 0; j < fork.len; j++)
        {
          const TuttiNode *at = &graph->nodes.at[fork.ids[j]];
          guint32 look =
              tutti_table_add (&last_fork, tutti_pair (at->origin, at->environment), forks.len);

          if (look == forks.len)
            tutti_push (forks, TUTTI_NONE);
          g_assert (look < forks.len);
          if (forks.at[look] == i)
            return TRUE;
          forks.at[look] = i;
        }
    }
  return FALSE;
}

gboolean
tutti_graph_is_well_formed (const TuttiGraph *graph)
{
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);

      for (guint32 i = 0; i < moves.len; i++)
        {
          TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves.moves[i].to);
          if (outcomes.ids[outcomes.len - 1] >= tutti_graph_size (graph)
              || (i > 0 && sort_key (&moves.moves[i - 1]) >= sort_key (&moves.moves[i])))
            return FALSE;
        }
    }
  return tutti_graph_size (graph) > 0;
}

/* Counts each node's predecessors or, once there is room for them, files them. */
static gboolean
visit_arrivals (const TuttiGraph *graph, TuttiBuckets *predecessors, TuttiBudget *budget)
{
  for (guint32 node = tutti_graph_size (graph); node-- > 0;)
    {
      TuttiMoves moves = tutti_graph_moves (graph, node);
      for (guint32 i = 0; i < moves.len; i++)
        {
          TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves.moves[i].to);
          for (guint32 j = 0; j < outcomes.len; j++)
            if (predecessors->ids == NULL)
              predecessors->starts[outcomes.ids[j]]++;
            else
              predecessors->ids[--predecessors->starts[outcomes.ids[j]]] = node;
        }
      if (!tutti_budget_spend (budget, 1 + moves.len))
        return FALSE;
    }
  return TRUE;
}

gboolean
tutti_graph_find_predecessors (const TuttiGraph *graph, TuttiBuckets *predecessors,
                               TuttiBudget *budget)
{
  guint32 n_nodes = tutti_graph_size (graph);

  *predecessors = (TuttiBuckets){ .starts = g_new0 (gsize, (gsize) n_nodes + 1) };
  if (!visit_arrivals (graph, predecessors, budget))
    return FALSE;

  for (guint32 node = 0; node < n_nodes; node++)
    predecessors->starts[node + 1] += predecessors->starts[node];
  if (!tutti_budget_reserve (budget, predecessors->starts[n_nodes] * sizeof (guint32)))
    return FALSE;

  predecessors->ids = g_new (guint32, predecessors->starts[n_nodes] + 1);
  return visit_arrivals (graph, predecessors, budget);
}

gboolean
tutti_graph_iterate (const TuttiGraph *graph, TuttiNodeUpdate update, gpointer data,
                     TuttiBudget *budget)
{
  g_autofree guint8 *done = g_new0 (guint8, graph->nodes.len);
  g_auto (TuttiBuckets) predecessors = { 0 };
  g_auto (TuttiIds) queue = { 0 };

  if (!tutti_graph_find_predecessors (graph, &predecessors, budget))
    return FALSE;
  for (guint32 node = tutti_graph_size (graph); node-- > 0;)
    tutti_push (queue, node);
  for (gsize next = 0; next < queue.len && tutti_budget_spend (budget, 1); next++)
    {
      TuttiSpan before = tutti_buckets_get (&predecessors, queue.at[next]);

      g_assert (predecessors.ids != NULL);
      done[queue.at[next]] = TRUE;
      if (update (data, queue.at[next]))
        for (guint32 i = 0; i < before.len; done[before.ids[i++]] = FALSE)
          if (done[before.ids[i]])
            tutti_push (queue, before.ids[i]);
    }
  return tutti_budget_spend (budget, 1);
}
