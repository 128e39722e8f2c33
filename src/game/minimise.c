#include "game/minimise.h"

#include "base/assert.h"
#include "game/bisimulation.h"
#include "game/capability/order.h"
#include "game/rewrite.h"

static gboolean
covers (TuttiCapability *order, const TuttiGraph *graph, const TuttiMove *better,
        const TuttiMove *worse)
{
  return tutti_capability_covers (order, tutti_graph_outcomes (graph, &better->to),
                                  tutti_graph_outcomes (graph, &worse->to));
}

static void
keep_best_siblings (TuttiCapability *order, const TuttiGraph *graph, TuttiMoveList *moves)
{
  gsize first_sibling = 0;
  gsize n_kept = 0;

  for (gsize i = 0; i < moves->len; i++)
    {
      TuttiMove move = moves->at[i];
      gboolean covered = FALSE;

      if (n_kept > 0 && moves->at[n_kept - 1].request != move.request)
        first_sibling = n_kept;
      for (gsize j = first_sibling; !covered && j < n_kept; j++)
        covered = covers (order, graph, &moves->at[j], &move);
      if (covered)
        continue;

      gsize end = n_kept;
      n_kept = first_sibling;
      for (gsize j = first_sibling; j < end; j++)
        if (!covers (order, graph, &move, &moves->at[j]))
          moves->at[n_kept++] = moves->at[j];
      moves->at[n_kept++] = move;
    }
  moves->len = n_kept;
}

static void
drop_what_does_not_matter (TuttiGraph *graph, TuttiMoveList *moves, gpointer order)
{
  g_auto (TuttiIds) outcomes = { 0 };

  keep_best_siblings (order, graph, moves);
  for (gsize i = 0; i < moves->len; i++)
    if (moves->at[i].to & TUTTI_FORK)
      {
        outcomes.len = 0;
        tutti_ids_append (&outcomes, tutti_graph_outcomes (graph, &moves->at[i].to));
        tutti_capability_keep_least (order, &outcomes);
        moves->at[i].to = tutti_graph_join (graph, &outcomes);
      }
}

static gboolean
prune (TuttiGraph *graph, TuttiBudget *budget)
{
  g_autoptr (TuttiCapability) order = tutti_capability_new (graph, budget);

  return tutti_graph_keep_reachable (graph, drop_what_does_not_matter, order, budget);
}

/* Once nothing in a node is covered by something else in it, nodes that are as capable as each
 * other are bisimilar. So the order is asked about siblings alone, and a graph with no choice needs
 * none. */
gboolean
tutti_graph_minimise (TuttiGraph *graph, TuttiBudget *budget)
{
  tutti_invariant (tutti_graph_is_well_formed (graph));
  tutti_budget_report_phase (budget, TUTTI_PHASE_MINIMISING, tutti_graph_size (graph));
  if (!tutti_graph_merge_bisimilar (graph, budget))
    return FALSE;
  if (tutti_graph_count_siblings (graph, budget) == 1 && !tutti_graph_hides_outcomes (graph))
    return tutti_budget_spend (budget, 1);
  return prune (graph, budget) && tutti_graph_merge_bisimilar (graph, budget);
}
