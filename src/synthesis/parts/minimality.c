#include "synthesis/parts/minimality.h"

#include "game/bisimulation.h"
#include "game/capability/order.h"
#include "game/mdd/pairs.h"

static gboolean
is_up_to (guint32 withheld_by, guint32 group)
{
  return withheld_by == TUTTI_NONE || withheld_by == group;
}

/* Returns: (transfer full): the part without what another one may withhold */
static TuttiGraph *
keep_own_matters (const TuttiProduct *product, guint32 group)
{
  TuttiGraph *graph = tutti_graph_copy (product->parts.list.at[group].graph);

  for (TuttiNode *at = graph->nodes.at; at < graph->nodes.at + graph->nodes.len; at++)
    {
      TuttiMove *moves = graph->moves.at + at->first_move;
      guint32 kept = 0;

      for (guint32 i = 0; i < at->n_moves; i++)
        if (is_up_to (product->request_withheld_by[moves[i].request], group))
          moves[kept++] = moves[i];
      at->n_moves = kept;
      at->final = at->final && is_up_to (product->stop_withheld_by[at->origin], group);
    }
  return graph;
}

/* Whether the order finds no two nodes of the part equal, and no sibling better than another. */
static gboolean
keeps_choices_apart (const TuttiPart *part, TuttiCapability *order, TuttiBudget *budget)
{
  for (guint32 node = 0; node < tutti_graph_size (part->graph); node++)
    {
      TuttiSpan others = tutti_buckets_get (&part->nodes, part->graph->nodes.at[node].origin);
      TuttiMoves moves = tutti_graph_moves (part->graph, node);

      for (guint32 i = 0; others.ids[i] != node; i++)
        if (tutti_capability_at_least (order, node, others.ids[i])
            && tutti_capability_at_least (order, others.ids[i], node))
          return FALSE;
      for (guint32 i = 0; i < moves.len; i++)
        for (guint32 j = i + 1; j < moves.len && moves.moves[j].request == moves.moves[i].request;
             j++)
          if (tutti_capability_at_least (order, moves.moves[i].to, moves.moves[j].to)
              || tutti_capability_at_least (order, moves.moves[j].to, moves.moves[i].to))
            return FALSE;
      if (!tutti_budget_spend (budget, others.len))
        return FALSE;
    }
  return TRUE;
}

/* If a state of the product simulates another, its part simulates the other's in all that the other
 * parts always allow. So a part that is minimal in those matters alone stays so in the product. */
static gboolean
is_minimal_alone (const TuttiProduct *product, guint32 group, TuttiBudget *budget)
{
  const TuttiPart *part = &product->parts.list.at[group];
  g_autoptr (TuttiGraph) own = keep_own_matters (product, group);

  if (tutti_graph_count_siblings (part->graph, budget) > 1)
    {
      g_autoptr (TuttiCapability) order = tutti_capability_new (own, budget);
      return keeps_choices_apart (part, order, budget);
    }

  g_autofree guint32 *representatives = tutti_graph_find_bisimilar (own, budget);
  for (guint32 node = 0; representatives != NULL && node < tutti_graph_size (own); node++)
    if (representatives[node] != node)
      return FALSE;
  return representatives != NULL;
}

static gboolean
parts_are_minimal_alone (const TuttiProduct *product, TuttiBudget *budget)
{
  for (gsize group = 0; group < product->parts.list.len; group++)
    if (product->pruned || product->parts.list.at[group].graph == NULL)
      return FALSE;
  for (guint32 group = 0; group < product->parts.list.len; group++)
    if (!is_minimal_alone (product, group, budget))
      return FALSE;
  return TRUE;
}

/* Returns: those of @alike in which both states are in @set or neither is */
static guint32
keep_agreeing (TuttiMdd *pairs, const TuttiMdd *single, guint32 alike, guint32 set)
{
  guint32 first = tutti_mdd_pair_sets (pairs, single, set, TUTTI_MDD_ALL);
  guint32 second = tutti_mdd_pair_sets (pairs, single, TUTTI_MDD_ALL, set);

  return tutti_mdd_minus (pairs, alike,
                          tutti_mdd_or (pairs, tutti_mdd_minus (pairs, first, second),
                                        tutti_mdd_minus (pairs, second, first)));
}

/* Returns: the pairs of different states over @state that offer the same at once */
static guint32
find_lookalikes (const TuttiProduct *product, TuttiMdd *pairs, guint32 state, guint32 diagonal)
{
  TuttiSpan leaving = tutti_buckets_get (&product->leaving, state);
  guint32 alike = keep_agreeing (pairs, product->mdd, TUTTI_MDD_ALL, product->finals[state]);

  /* A move's sources would bring the shape of all reachable states into each step. */
  for (guint32 i = 0; i < leaving.len; i++)
    {
      const TuttiProductMove *move = &product->moves.at[leaving.ids[i]];
      guint32 offering = product->pruned
                             ? move->sources
                             : tutti_mdd_image (product->mdd, TUTTI_MDD_ALL, move->backward);

      alike = keep_agreeing (pairs, product->mdd, alike, offering);
      if (i == 0)
        alike = tutti_mdd_and (pairs, alike,
                               tutti_mdd_pair_sets (pairs, product->mdd, product->states[state],
                                                    product->states[state]));
    }
  return tutti_mdd_minus (
      pairs,
      tutti_mdd_and (pairs, alike,
                     tutti_mdd_pair_sets (pairs, product->mdd, product->states[state],
                                          product->states[state])),
      diagonal);
}

/* Where no request has two moves, equal states are bisimilar. That relation is computed on pairs.
 */
static gboolean
has_no_bisimilar_states (const TuttiProduct *product, TuttiBudget *budget)
{
  guint32 n_states = tutti_problem_get_target (product->problem)->states->len;
  g_autoptr (TuttiMdd) pairs = tutti_mdd_new_for_pairs (product->mdd);
  if (pairs == NULL || product->n_commitments.digits.len > 0)
    return FALSE;

  tutti_mdd_set_budget (pairs, budget);
  g_autofree guint32 *alike = g_new (guint32, n_states);
  guint32 diagonal = tutti_mdd_make_diagonal (pairs, product->mdd);
  for (guint32 state = 0; state < n_states; state++)
    alike[state] = find_lookalikes (product, pairs, state, diagonal);

  for (gsize i = 0, n_idle = 0; n_idle < product->moves.len; i = (i + 1) % product->moves.len)
    {
      const TuttiProductMove *move = &product->moves.at[i];
      guint32 before = alike[move->from];

      if (before != TUTTI_MDD_EMPTY)
        {
          guint32 staying_alike =
              tutti_mdd_image (pairs, tutti_mdd_or (pairs, alike[move->to], diagonal),
                               tutti_mdd_pair_relation (pairs, product->mdd, move->backward));
          guint32 offering =
              tutti_mdd_pair_sets (pairs, product->mdd, move->sources, TUTTI_MDD_ALL);
          alike[move->from] =
              tutti_mdd_minus (pairs, before, tutti_mdd_minus (pairs, offering, staying_alike));
        }
      n_idle = alike[move->from] != before ? 0 : n_idle + 1;
    }

  for (guint32 state = 0; state < n_states; state++)
    if (alike[state] != TUTTI_MDD_EMPTY)
      return FALSE;
  return TRUE;
}

gboolean
tutti_product_is_minimal (const TuttiProduct *product, TuttiBudget *budget)
{
  return (parts_are_minimal_alone (product, budget) || has_no_bisimilar_states (product, budget))
         && tutti_budget_spend (budget, 1);
}
