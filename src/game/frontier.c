#include "game/frontier.h"

guint32
tutti_frontier_next (TuttiFrontier *frontier, const TuttiGraph *graph, TuttiBudget *budget)
{
  guint32 size = tutti_graph_size (graph);

  if (graph->moves.len > frontier->effort.max_moves)
    return TUTTI_NONE;
  if (frontier->n_seen % 256 == 0)
    tutti_budget_report_phase (budget, TUTTI_PHASE_EXPLORING, size);
  if (!frontier->effort.depth_first)
    return frontier->n_seen < size ? frontier->n_seen++ : TUTTI_NONE;

  for (guint32 node = size; node-- > frontier->n_seen;)
    tutti_push (frontier->stack, node);
  frontier->n_seen = size;
  return frontier->stack.len > 0 ? frontier->stack.at[--frontier->stack.len] : TUTTI_NONE;
}

void
tutti_frontier_clear (TuttiFrontier *frontier)
{
  tutti_release (frontier->stack);
}
