#include "synthesis/parts/in-parts.h"

#include "game/minimise.h"
#include "synthesis/parts/lazy-graph.h"
#include "synthesis/parts/minimality.h"
#include "synthesis/parts/product-report.h"
#include "synthesis/report/report.h"

/* Where the parts are so entangled that this is not enough, listing is the better hope. */
#define MOST_STEPS 400000000

/* The parts together may have this many times the moves of the target. */
#define CHEAP_FACTOR 16

gboolean
tutti_parts_are_cheap (const TuttiGraph *bound, const TuttiGroups *groups)
{
  gsize n_onward = 0;

  for (guint32 node = 0; node < tutti_graph_size (bound); node++)
    for (guint32 i = 0; i < bound->nodes.at[node].n_moves; i++)
      n_onward += tutti_graph_moves (bound, node).moves[i].to != node;
  return groups->list.len * n_onward <= CHEAP_FACTOR * bound->moves.len;
}

TuttiSolution *
tutti_solve_in_parts (const TuttiGraph *target, const TuttiGraph *bound, const TuttiGroups *groups,
                      TuttiBudget *budget)
{
  if (!tutti_product_may_help (groups))
    return NULL;

  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, MOST_STEPS);
  g_autoptr (TuttiProduct) product = tutti_product_new (bound, groups, quota);
  if (product == NULL)
    return NULL;

  gboolean fits = tutti_product_can_be_listed (product);
  if ((!fits || groups->reductions & TUTTI_REDUCE_EAGERLY)
      && tutti_product_is_minimal (product, quota))
    return tutti_report_product (target, g_steal_pointer (&product), quota);
  if (!fits)
    return NULL;

  g_autoptr (TuttiLazyGraph) lazy = tutti_lazy_graph_new (g_steal_pointer (&product));
  g_autoptr (TuttiGraph) graph = tutti_lazy_graph_list (lazy, budget);
  if (graph == NULL || !tutti_graph_minimise (graph, budget))
    return NULL;
  return tutti_report_optimal (groups->problem, target, g_steal_pointer (&graph), budget);
}
