#include "synthesis/proofs/backwards.h"

/* Narrowing need not settle, and each sweep adds less. */
#define MOST_SWEEPS 24

typedef enum
{
  END_NEVER,
  END_IF_HELD,   /* at a claim that holds at the start */
  END_IF_FAILED, /* at a claim over a root that does not */
} End;

typedef struct
{
  TuttiClaims *claims;
  TuttiAntichains *kept;
  guint32 breadth;
  TuttiBudget *budget;
  End end;
  TuttiIds queue;
  gboolean overflowed;
  guint32 found;
} Search;

static gboolean
ends_at (const Search *search, guint32 claim)
{
  const TuttiClaims *claims = search->claims;

  return search->end != END_NEVER && claims->views->at[claims->list.at[claim].view].first != NULL
         && tutti_claims_holds_at_start (claims, claim) == (search->end == END_IF_HELD);
}

/* @claim: the latest, or TUTTI_NONE */
static void
consider (Search *search, guint32 claim)
{
  if (claim == TUTTI_NONE || search->found != TUTTI_NONE)
    return;
  if (ends_at (search, claim))
    {
      search->found = claim;
      return;
    }

  TuttiIds *antichain = &search->kept->of_view[search->claims->list.at[claim].view];
  gboolean added = tutti_antichains_offer (search->kept, search->claims, claim, search->budget);
  if (antichain->len > search->breadth)
    {
      search->overflowed = TRUE;
      added = antichain->at[--antichain->len] != claim;
    }
  if (added)
    tutti_push (search->queue, claim);
  else
    tutti_claims_drop_from (search->claims, claim);
}

/* A search for all that the upper bound allows can prove nothing once it has let a claim go. */
static gboolean
is_worth_going_on (const Search *search)
{
  return search->found == TUTTI_NONE && tutti_budget_spend (search->budget, 1)
         && !(search->overflowed && search->claims->side == TUTTI_BOUND_UPPER
              && search->end != END_IF_FAILED);
}

static void
work_off_queue (Search *search)
{
  const TuttiViews *views = search->claims->views;

  for (gsize i = 0; i < search->queue.len && is_worth_going_on (search); i++)
    {
      guint32 claim = search->queue.at[i];
      guint32 view = search->claims->list.at[claim].view;
      TuttiSpan edges = tutti_buckets_get (&views->arrivals, view);

      if (tutti_span_index (tutti_ids_span (&search->kept->of_view[view]), claim) == TUTTI_NONE)
        continue;
      for (const guint32 *edge = edges.ids; edge < edges.ids + edges.len; edge++)
        {
          TuttiWalkStep step = { *edge,
                                 tutti_span_index (tutti_views_get_exits (views, *edge), view) };
          consider (search, tutti_claims_precede (search->claims, step, claim, search->budget));
        }
    }
  tutti_release (search->queue);
}

static void
consider_stopping (Search *search, guint32 view)
{
  consider (search, tutti_claims_stop (search->claims, view, FALSE, search->budget));
  consider (search, tutti_claims_stop (search->claims, view, TRUE, search->budget));
}

/* Each outcome of a move must be viable, so it is enough to look at the first. */
static void
consider_edge (Search *search, guint32 edge)
{
  TuttiClaims *claims = search->claims;
  const TuttiIds *viable =
      &claims->viable.of_view[tutti_views_get_exits (claims->views, edge).ids[0]];

  for (gsize i = 0; i < viable->len && is_worth_going_on (search); i++)
    consider (search, tutti_claims_precede (claims, (TuttiWalkStep){ edge, 0 }, viable->at[i],
                                            search->budget));
}

void
tutti_widen_viable (TuttiClaims *lower, guint32 breadth, TuttiBudget *budget)
{
  Search search = { lower, &lower->viable, breadth, budget, .found = TUTTI_NONE };

  for (guint32 view = 0; view < lower->viable.n_views; view++)
    {
      tutti_ids_append (&search.queue, tutti_ids_span (&lower->viable.of_view[view]));
      consider_stopping (&search, view);
    }
  work_off_queue (&search);
}

static gsize
weigh (const TuttiClaims *claims, const TuttiIds *antichain)
{
  gsize weight = 0;

  for (gsize i = 0; i < antichain->len; i++)
    weight += claims->list.at[antichain->at[i]].size;
  return weight;
}

/* @next: empty for @view, and left so
 * Returns: whether the view's claims seem to have changed */
static gboolean
narrow_view (TuttiClaims *upper, guint32 view, TuttiAntichains *next, guint32 breadth,
             TuttiBudget *budget)
{
  Search search = { upper, next, breadth, budget, .found = TUTTI_NONE };
  const TuttiNode *at = &upper->views->target->nodes.at[view];
  TuttiIds *viable = &upper->viable.of_view[view];
  gsize weight = weigh (upper, viable);
  guint32 first_new = (guint32) upper->list.len;

  consider_stopping (&search, view);
  for (guint32 edge = at->first_move; edge < at->first_move + at->n_moves; edge++)
    consider_edge (&search, edge);

  if (is_worth_going_on (&search))
    {
      viable->len = 0;
      tutti_ids_append (viable, tutti_ids_span (&next->of_view[view]));
    }
  else
    tutti_claims_drop_from (upper, first_new);
  next->of_view[view].len = 0;
  tutti_release (search.queue);
  return weigh (upper, viable) != weight;
}

void
tutti_narrow_viable (TuttiClaims *upper, guint32 breadth, TuttiBudget *budget)
{
  g_auto (TuttiAntichains) next = tutti_antichains_make (upper->views);
  gboolean changed = TRUE;

  for (guint sweep = 0; changed && sweep < MOST_SWEEPS; sweep++)
    {
      changed = FALSE;
      for (guint32 view = next.n_views; view-- > 0 && tutti_budget_spend (budget, 1);)
        changed |= narrow_view (upper, view, &next, breadth, budget);
    }
}

/* Only the lower bound's claims are of any use afterwards. */
static TuttiAnswer
conclude (TuttiClaims *claims, guint32 first_new, guint32 found, gboolean complete)
{
  if (found == TUTTI_NONE || claims->side == TUTTI_BOUND_UPPER)
    tutti_claims_drop_from (claims, first_new);
  if (found != TUTTI_NONE)
    return TUTTI_ANSWER_YES;
  return complete ? TUTTI_ANSWER_NO : TUTTI_ANSWER_UNDECIDED;
}

TuttiAnswer
tutti_reach_wish (TuttiClaims *claims, TuttiWish wish, guint32 breadth, guint32 *found,
                  TuttiBudget *budget)
{
  g_auto (TuttiAntichains) kept = tutti_antichains_make (claims->views);
  Search search = { claims, &kept, breadth, budget, END_IF_HELD, .found = TUTTI_NONE };
  guint32 first_new = (guint32) claims->list.len;

  if (wish.edge != TUTTI_NONE)
    consider_edge (&search, wish.edge);
  else
    consider (&search, tutti_claims_stop (claims, wish.view, TRUE, budget));
  work_off_queue (&search);

  *found = search.found;
  return conclude (claims, first_new, *found,
                   tutti_budget_spend (budget, kept.n_views) && !search.overflowed);
}

TuttiAnswer
tutti_follow_run (TuttiClaims *claims, const TuttiWalk *run, guint32 *found, TuttiBudget *budget)
{
  TuttiWalkStep last = run->at[run->len - 1];
  const TuttiIds *viable =
      &claims->viable.of_view[tutti_views_get_exits (claims->views, last.edge).ids[last.exit]];
  guint32 first_new = (guint32) claims->list.len;

  *found = TUTTI_NONE;
  for (gsize i = 0; *found == TUTTI_NONE && i < viable->len && tutti_budget_spend (budget, 1); i++)
    {
      guint32 claim = viable->at[i];

      tutti_claims_drop_from (claims, first_new);
      for (gsize step = run->len; claim != TUTTI_NONE && step-- > 0;)
        claim = tutti_claims_precede (claims, run->at[step], claim, budget);
      if (claim != TUTTI_NONE && tutti_claims_holds_at_start (claims, claim))
        *found = claim;
    }
  return conclude (claims, first_new, *found, tutti_budget_spend (budget, 1));
}

/* The run ends where only the claims with all positions of their view follow. */
static void
read_run (const TuttiClaims *upper, guint32 claim, TuttiWalk *run)
{
  g_autofree guint32 *successors = g_new (guint32, upper->views->most_exits);

  while (claim >= upper->viable.n_views)
    {
      const TuttiMove *move = tutti_graph_moves (upper->graph, claim).moves;
      TuttiWalkStep step = { tutti_views_find_edge (upper->views, upper->list.at[claim].view,
                                                    move->request) };

      tutti_claims_list_successors (upper, step.edge, move, successors);
      for (guint32 exit = 0; exit < tutti_views_get_exits (upper->views, step.edge).len; exit++)
        if (successors[exit] >= upper->viable.n_views)
          step.exit = exit;
      tutti_push (*run, step);
      claim = successors[step.exit];
    }
}

TuttiAnswer
tutti_find_failing_run (TuttiClaims *upper, guint32 breadth, TuttiWalk *run, TuttiBudget *budget)
{
  g_auto (TuttiAntichains) kept = tutti_antichains_make (upper->views);
  Search search = { upper, &kept, breadth, budget, END_IF_FAILED, .found = TUTTI_NONE };
  guint32 first_new = (guint32) upper->list.len;

  kept.smaller_is_better = TRUE;
  for (guint32 view = 0; view < kept.n_views; view++)
    {
      tutti_push (kept.of_view[view], view);
      tutti_push (search.queue, view);
    }
  work_off_queue (&search);
  if (search.found != TUTTI_NONE)
    read_run (upper, search.found, run);
  return conclude (upper, first_new, search.found,
                   tutti_budget_spend (budget, 1) && !search.overflowed);
}
