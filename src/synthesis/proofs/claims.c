#include "synthesis/proofs/claims.h"

#include <string.h>

TuttiClaims *
tutti_claims_new (const TuttiViews *views, TuttiBoundSide side)
{
  TuttiClaims *claims = g_new (TuttiClaims, 1);

  *claims = (TuttiClaims){
    .views = views,
    .side = side,
    .graph = tutti_graph_new_like (views->target),
    .viable = tutti_antichains_make (views),
    .goals = g_new (const guint64 *, views->most_exits),
    .set = g_new (guint64, views->widest),
  };

  /* So the claim with a view's number has all of its positions. */
  for (guint32 view = 0; side == TUTTI_BOUND_UPPER && view < claims->viable.n_views; view++)
    {
      tutti_graph_seal (claims->graph, tutti_claims_add (claims, view, FALSE, views->at[view].all),
                        0);
      tutti_push (claims->viable.of_view[view], view);
    }
  return claims;
}

void
tutti_claims_free (TuttiClaims *claims)
{
  tutti_graph_free (claims->graph);
  tutti_release (claims->list);
  tutti_release (claims->words);
  tutti_antichains_clear (&claims->viable);
  g_free ((gpointer) claims->goals);
  g_free (claims->set);
  tutti_release (claims->successors);
  g_free (claims);
}

guint32
tutti_claims_add (TuttiClaims *claims, guint32 view, gboolean final, const guint64 *set)
{
  const TuttiNode *at = &claims->views->target->nodes.at[view];
  guint32 width = claims->views->at[view].width;

  tutti_push (claims->list, (TuttiClaim){ view, tutti_set_count (set, width), claims->words.len });
  tutti_reserve (claims->words, width);
  memcpy (claims->words.at + claims->words.len, set, width * sizeof *set);
  claims->words.len += width;
  return tutti_graph_add_node (claims->graph, at->origin, at->environment, final);
}

void
tutti_claims_drop_from (TuttiClaims *claims, guint32 claim)
{
  if (claim >= claims->list.len)
    return;
  claims->words.len = claims->list.at[claim].first_word;
  claims->graph->moves.len = claims->graph->nodes.at[claim].first_move;
  claims->list.len = claims->graph->nodes.len = claim;
}

/* Returns: the claim for an outcome that leaves the run, or TUTTI_NONE */
static guint32
choose_aside (const TuttiClaims *claims, guint32 view)
{
  const TuttiIds *viable = &claims->viable.of_view[view];

  if (claims->side == TUTTI_BOUND_UPPER)
    return view;
  return viable->len > 0 ? viable->at[0] : TUTTI_NONE;
}

/* Gives the claim in the making a move.
 * @finishes: set if the move leads on to where the user must be able to finish
 * Returns: FALSE if some outcome has no claim */
static gboolean
add_move (TuttiClaims *claims, TuttiWalkStep step, guint32 next, gboolean *finishes,
          TuttiBudget *budget)
{
  const TuttiViews *views = claims->views;
  TuttiSpan exits = tutti_views_get_exits (views, step.edge);

  claims->successors.len = 0;
  for (guint32 exit = 0; exit < exits.len; exit++)
    {
      const TuttiNode *at = &views->target->nodes.at[exits.ids[exit]];
      guint32 successor = exit == step.exit ? next : choose_aside (claims, exits.ids[exit]);
      if (successor == TUTTI_NONE)
        return FALSE;

      tutti_push (claims->successors, successor);
      claims->goals[exit] = tutti_claims_get_set (claims, successor);
      *finishes |= tutti_problem_must_finish (views->problem, at->origin, at->environment);
    }

  tutti_budget_spend (budget, tutti_views_get_cost (views, step.edge));
  tutti_views_keep_safe (views, step.edge, claims->goals, claims->set);
  tutti_push (claims->graph->moves,
              (TuttiMove){ views->target->moves.at[step.edge].request,
                           tutti_graph_join (claims->graph, &claims->successors) });
  return TRUE;
}

/* @step: its edge may be TUTTI_NONE */
static guint32
make_claim (TuttiClaims *claims, guint32 view, gboolean final, TuttiWalkStep step, guint32 next,
            TuttiBudget *budget)
{
  const TuttiViews *views = claims->views;
  const TuttiNode *at = &views->target->nodes.at[view];
  gboolean lower = claims->side == TUTTI_BOUND_LOWER;
  gsize first_move = claims->graph->moves.len;
  gboolean finishes =
      final || !tutti_problem_must_finish (views->problem, at->origin, at->environment);

  memcpy (claims->set, final ? views->at[view].finals : views->at[view].all,
          views->at[view].width * sizeof *claims->set);
  gboolean viable = step.edge == TUTTI_NONE || add_move (claims, step, next, &finishes, budget);
  for (guint32 edge = at->first_move; lower && viable && edge < at->first_move + at->n_moves;
       edge++)
    if (edge != step.edge && tutti_views_is_essential (views, edge))
      viable =
          add_move (claims, (TuttiWalkStep){ edge, TUTTI_NONE }, TUTTI_NONE, &finishes, budget);

  guint32 claim = tutti_claims_add (claims, view, final, claims->set);
  tutti_graph_seal (claims->graph, claim, first_move);
  if (!lower || (viable && finishes && claims->list.at[claim].size > 0))
    return claim;
  tutti_claims_drop_from (claims, claim);
  return TUTTI_NONE;
}

guint32
tutti_claims_precede (TuttiClaims *claims, TuttiWalkStep step, guint32 next, TuttiBudget *budget)
{
  return make_claim (claims, claims->views->sources.at[step.edge], FALSE, step, next, budget);
}

guint32
tutti_claims_stop (TuttiClaims *claims, guint32 view, gboolean final, TuttiBudget *budget)
{
  const TuttiNode *at = &claims->views->target->nodes.at[view];

  if (tutti_problem_must_go_on (claims->views->problem, at->origin, at->environment, final))
    return TUTTI_NONE;
  return make_claim (claims, view, final, (TuttiWalkStep){ TUTTI_NONE }, TUTTI_NONE, budget);
}

void
tutti_claims_list_successors (const TuttiClaims *claims, guint32 edge, const TuttiMove *move,
                              guint32 *successors)
{
  TuttiSpan exits = tutti_views_get_exits (claims->views, edge);
  TuttiSpan outcomes = tutti_graph_outcomes (claims->graph, &move->to);

  for (guint32 i = 0; i < outcomes.len; i++)
    successors[tutti_span_index (exits, claims->list.at[outcomes.ids[i]].view)] = outcomes.ids[i];
}

gboolean
tutti_claims_holds_at_start (const TuttiClaims *claims, guint32 claim)
{
  const TuttiViewSets *view = &claims->views->at[claims->list.at[claim].view];

  return view->first != NULL
         && tutti_set_includes (tutti_claims_get_set (claims, claim), view->first, view->width);
}

TuttiAntichains
tutti_antichains_make (const TuttiViews *views)
{
  guint32 n_views = tutti_graph_size (views->target);

  return (TuttiAntichains){ g_new0 (TuttiIds, n_views), n_views };
}

void
tutti_antichains_clear (TuttiAntichains *antichains)
{
  for (guint32 view = 0; view < antichains->n_views; view++)
    tutti_ids_clear (&antichains->of_view[view]);
  g_free (antichains->of_view);
}

static inline gboolean
ranks_no_lower (const TuttiAntichains *antichains, const TuttiClaim *a, const TuttiClaim *b)
{
  return antichains->smaller_is_better ? a->size <= b->size : a->size >= b->size;
}

static inline gboolean
is_as_good (const TuttiAntichains *antichains, const guint64 *a, const guint64 *b, guint32 width)
{
  return antichains->smaller_is_better ? tutti_set_includes (b, a, width)
                                       : tutti_set_includes (a, b, width);
}

gboolean
tutti_antichains_offer (TuttiAntichains *antichains, const TuttiClaims *claims, guint32 claim,
                        TuttiBudget *budget)
{
  const TuttiClaim *list = claims->list.at;
  const guint64 *set = tutti_claims_get_set (claims, claim);
  guint32 width = claims->views->at[list[claim].view].width;
  TuttiIds *chain = &antichains->of_view[list[claim].view];
  gsize place = 0;

  tutti_budget_spend (budget, 1 + chain->len / 2);
  for (; place < chain->len && ranks_no_lower (antichains, &list[chain->at[place]], &list[claim]);
       place++)
    if (is_as_good (antichains, tutti_claims_get_set (claims, chain->at[place]), set, width))
      return FALSE;

  gsize kept = place;
  for (gsize i = place; i < chain->len; i++)
    if (!is_as_good (antichains, set, tutti_claims_get_set (claims, chain->at[i]), width))
      chain->at[kept++] = chain->at[i];
  chain->len = kept;

  tutti_push (*chain, claim);
  memmove (chain->at + place + 1, chain->at + place, (kept - place) * sizeof claim);
  chain->at[place] = claim;
  return TRUE;
}
