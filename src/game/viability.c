#include "game/viability.h"

#include "game/rewrite.h"

typedef enum
{
  MARK_VIABLE,
  MARK_SUSPECT, /* it has lost a successor since it was last judged */
  MARK_UNVIABLE,
} Mark;

static gboolean
offers_essential_requests (const TuttiGraph *graph, const TuttiProblem *problem, guint32 node)
{
  const TuttiNode *at = &graph->nodes.at[node];
  TuttiSpan essential = tutti_problem_get_essential_requests (problem, at->origin);

  for (guint32 i = 0; i < essential.len; i++)
    {
      guint32 label = tutti_problem_get_lead (problem, essential.ids[i]) * graph->ranks;
      if (tutti_graph_find_range (graph, node, label, label + graph->ranks).len == 0
          && tutti_problem_is_enabled (problem, essential.ids[i], at->environment))
        return FALSE;
    }
  return TRUE;
}

static gboolean
meets_the_rules (const TuttiGraph *graph, const TuttiProblem *problem, guint32 node)
{
  const TuttiNode *at = &graph->nodes.at[node];

  return at->explored && offers_essential_requests (graph, problem, node)
         && (at->n_moves > 0
             || !tutti_problem_must_go_on (problem, at->origin, at->environment, at->final));
}

static void
drop_unsafe_moves (TuttiGraph *graph, guint32 node, const guint8 *marks)
{
  TuttiNode *at = &graph->nodes.at[node];
  TuttiMove *moves = graph->moves.at + at->first_move;
  guint32 kept = 0;

  for (guint32 i = 0; i < at->n_moves; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves[i].to);
      gboolean safe = TRUE;
      for (guint32 j = 0; safe && j < outcomes.len; j++)
        safe = marks[outcomes.ids[j]] != MARK_UNVIABLE;
      if (safe)
        moves[kept++] = moves[i];
    }
  at->n_moves = kept;
}

static gboolean
has_lost_a_root (const TuttiGraph *graph, const guint8 *marks)
{
  TuttiSpan roots = tutti_graph_roots (graph);

  for (guint32 i = 0; i < roots.len; i++)
    if (marks[roots.ids[i]] == MARK_UNVIABLE)
      return TRUE;
  return FALSE;
}

/* Works in waves, so that a node with many moves is judged once for all that one wave removes. */
static gboolean
spread (TuttiGraph *graph, const TuttiProblem *problem, TuttiIds *removed, guint8 *marks,
        TuttiBudget *budget)
{
  g_auto (TuttiBuckets) predecessors = { 0 };
  g_auto (TuttiIds) suspects = { 0 };
  gboolean open = tutti_graph_find_predecessors (graph, &predecessors, budget);

  while (open && removed->len > 0 && !has_lost_a_root (graph, marks))
    {
      for (gsize i = 0; open && i < removed->len; i++)
        {
          TuttiSpan before = tutti_buckets_get (&predecessors, removed->at[i]);
          for (guint32 j = 0; j < before.len; j++)
            if (marks[before.ids[j]] == MARK_VIABLE)
              {
                marks[before.ids[j]] = MARK_SUSPECT;
                tutti_push (suspects, before.ids[j]);
              }
          open = tutti_budget_spend (budget, 1 + before.len);
        }

      for (removed->len = 0; open && suspects.len > 0;)
        {
          guint32 node = suspects.at[--suspects.len];
          open = tutti_budget_spend (budget, 1 + graph->nodes.at[node].n_moves);
          drop_unsafe_moves (graph, node, marks);
          marks[node] = meets_the_rules (graph, problem, node) ? MARK_VIABLE : MARK_UNVIABLE;
          if (marks[node] == MARK_UNVIABLE)
            tutti_push (*removed, node);
        }
    }
  return open;
}

/* Marks the nodes that must be able to finish and have no run to a final one.
 * Returns: FALSE if the budget ended */
static gboolean
mark_endless (const TuttiGraph *graph, const TuttiProblem *problem, TuttiIds *removed,
              guint8 *marks, TuttiBudget *budget)
{
  if (!tutti_problem_get_model (problem)->must_finish)
    return TRUE;

  g_autofree guint8 *finishes = g_new0 (guint8, graph->nodes.len + 1);
  g_auto (TuttiBuckets) predecessors = { 0 };
  g_auto (TuttiIds) stack = { 0 };
  if (!tutti_graph_find_predecessors (graph, &predecessors, budget))
    return FALSE;

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    if (graph->nodes.at[node].final)
      tutti_push (stack, node);
  while (stack.len > 0)
    {
      guint32 node = stack.at[--stack.len];

      if (!finishes[node] && marks[node] != MARK_UNVIABLE)
        tutti_ids_append (&stack, tutti_buckets_get (&predecessors, node));
      finishes[node] = TRUE;
    }
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    if (!finishes[node] && marks[node] != MARK_UNVIABLE
        && tutti_problem_must_finish (problem, graph->nodes.at[node].origin,
                                      graph->nodes.at[node].environment))
      {
        marks[node] = MARK_UNVIABLE;
        tutti_push (*removed, node);
      }
  return tutti_budget_spend (budget, graph->moves.len);
}

gboolean
tutti_graph_remove_unviable (TuttiGraph *graph, const TuttiProblem *problem, TuttiBudget *budget)
{
  g_autofree guint8 *marks = g_new0 (guint8, graph->nodes.len + 1);
  g_auto (TuttiIds) removed = { 0 };

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    {
      if (!meets_the_rules (graph, problem, node))
        {
          marks[node] = MARK_UNVIABLE;
          tutti_push (removed, node);
        }
      if (node % 256 == 0 && !tutti_budget_spend (budget, 256))
        return FALSE;
    }
  if (!mark_endless (graph, problem, &removed, marks, budget))
    return FALSE;
  if (removed.len == 0)
    return TRUE;

  while (removed.len > 0 && !has_lost_a_root (graph, marks))
    if (!spread (graph, problem, &removed, marks, budget)
        || !mark_endless (graph, problem, &removed, marks, budget))
      return FALSE;

  TuttiSpan roots = tutti_graph_roots (graph);
  for (guint32 i = 0; i < roots.len && has_lost_a_root (graph, marks); i++)
    graph->nodes.at[roots.ids[i]].n_moves = 0;
  return tutti_graph_keep_reachable (graph, NULL, NULL, budget);
}

gboolean
tutti_graph_is_viable (const TuttiGraph *graph, const TuttiProblem *problem)
{
  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    if (!meets_the_rules (graph, problem, node))
      return graph->moves.len == 0;
  return TRUE;
}
