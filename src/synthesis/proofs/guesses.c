#include "synthesis/proofs/guesses.h"

/* One in so many nodes over a final state is final. */
#define ODDS_OF_FINAL 4

/* A guess is the claims from @first on. */
typedef struct
{
  TuttiClaims *claims;
  guint32 first, size;
  GRand *chance;
} Guess;

static guint32
draw (Guess *guess, guint32 n)
{
  return (guint32) g_rand_int_range (guess->chance, 0, (gint32) n);
}

static guint32
add_node (Guess *guess, guint32 view)
{
  const TuttiViews *views = guess->claims->views;
  gboolean final = views->target->nodes.at[view].final && draw (guess, ODDS_OF_FINAL) == 0;

  return tutti_claims_add (guess->claims, view, final,
                           final ? views->at[view].finals : views->at[view].all);
}

/* Once the guess has its size, it closes a cycle wherever it can. */
static guint32
choose_successor (Guess *guess, guint32 view)
{
  const TuttiClaims *claims = guess->claims;
  gboolean grown = claims->list.len - guess->first >= guess->size;

  for (guint32 claim = guess->first; grown && claim < claims->list.len; claim++)
    if (claims->list.at[claim].view == view)
      return claim;
  return add_node (guess, view);
}

static void
choose_moves (Guess *guess, guint32 claim)
{
  TuttiClaims *claims = guess->claims;
  const TuttiViews *views = claims->views;
  const TuttiNode *at = &views->target->nodes.at[claims->list.at[claim].view];
  gsize first_move = claims->graph->moves.len;
  guint32 chosen = at->n_moves > 0 && !claims->graph->nodes.at[claim].final
                       ? at->first_move + draw (guess, at->n_moves)
                       : TUTTI_NONE;

  for (guint32 edge = at->first_move; edge < at->first_move + at->n_moves; edge++)
    if (edge == chosen || tutti_views_is_essential (views, edge))
      {
        TuttiSpan exits = tutti_views_get_exits (views, edge);

        claims->successors.len = 0;
        for (guint32 i = 0; i < exits.len; i++)
          tutti_push (claims->successors, choose_successor (guess, exits.ids[i]));
        tutti_push (claims->graph->moves,
                    (TuttiMove){ views->target->moves.at[edge].request,
                                 tutti_graph_join (claims->graph, &claims->successors) });
      }
  tutti_graph_seal (claims->graph, claim, first_move);
}

static gboolean
leads_to_any (const Guess *guess, guint32 claim, const guint8 *marks)
{
  const TuttiGraph *graph = guess->claims->graph;
  TuttiMoves moves = tutti_graph_moves (graph, claim);

  for (guint32 i = 0; i < moves.len; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (graph, &moves.moves[i].to);
      for (guint32 j = 0; j < outcomes.len; j++)
        if (marks[outcomes.ids[j] - guess->first])
          return TRUE;
    }
  return FALSE;
}

static gboolean
strands_nobody (const Guess *guess)
{
  const TuttiProblem *problem = guess->claims->views->problem;
  const TuttiNode *nodes = guess->claims->graph->nodes.at + guess->first;
  guint32 n_nodes = (guint32) guess->claims->list.len - guess->first;
  g_autofree guint8 *finishes = g_new0 (guint8, n_nodes);

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint32 i = n_nodes; i-- > 0;)
        if (!finishes[i] && (nodes[i].final || leads_to_any (guess, guess->first + i, finishes)))
          changed = finishes[i] = TRUE;
    }
  for (const TuttiNode *at = nodes; at < nodes + n_nodes; at++)
    if ((!finishes[at - nodes] && tutti_problem_must_finish (problem, at->origin, at->environment))
        || (at->n_moves == 0
            && tutti_problem_must_go_on (problem, at->origin, at->environment, at->final)))
      return FALSE;
  return TRUE;
}

/* Returns: whether the claim's set shrank */
static gboolean
refine (TuttiClaims *claims, guint32 claim, guint32 *successors, TuttiBudget *budget)
{
  const TuttiViews *views = claims->views;
  TuttiMoves moves = tutti_graph_moves (claims->graph, claim);
  TuttiClaim *at = &claims->list.at[claim];
  guint64 *set = tutti_claims_get_set (claims, claim);
  gboolean shrank = FALSE;

  for (guint32 i = 0; i < moves.len && at->size > 0; i++)
    {
      guint32 edge = tutti_views_find_edge (views, at->view, moves.moves[i].request);

      tutti_claims_list_successors (claims, edge, &moves.moves[i], successors);
      for (guint32 exit = 0; exit < tutti_views_get_exits (views, edge).len; exit++)
        claims->goals[exit] = tutti_claims_get_set (claims, successors[exit]);
      shrank |= tutti_views_keep_safe (views, edge, claims->goals, set);
      tutti_budget_spend (budget, 8 + at->size);
    }
  at->size = tutti_set_count (set, views->at[at->view].width);
  return shrank;
}

/* Returns: FALSE if the budget ended */
static gboolean
settle (const Guess *guess, TuttiBudget *budget)
{
  g_autofree guint32 *successors = g_new (guint32, guess->claims->views->most_exits);

  for (gboolean changed = TRUE; changed;)
    {
      changed = FALSE;
      for (guint32 claim = (guint32) guess->claims->list.len; claim-- > guess->first;)
        changed |= refine (guess->claims, claim, successors, budget);
      if (!tutti_budget_spend (budget, 1))
        return FALSE;
    }
  return TRUE;
}

void
tutti_guess_viable (TuttiClaims *lower, guint32 size, guint32 breadth, GRand *chance,
                    TuttiBudget *budget)
{
  Guess guess = { lower, (guint32) lower->list.len, size, chance };
  gboolean useful = FALSE;

  add_node (&guess, draw (&guess, lower->viable.n_views));
  for (guint32 claim = guess.first; claim < lower->list.len; claim++)
    {
      choose_moves (&guess, claim);
      tutti_budget_spend (budget, 16 + (lower->list.len - guess.first) / 4);
    }

  if (strands_nobody (&guess) && settle (&guess, budget))
    for (guint32 claim = guess.first; claim < lower->list.len; claim++)
      {
        TuttiIds *viable = &lower->viable.of_view[lower->list.at[claim].view];

        if (lower->list.at[claim].size > 0)
          useful |= tutti_antichains_offer (&lower->viable, lower, claim, budget);
        viable->len = MIN (viable->len, breadth);
      }
  if (!useful)
    tutti_claims_drop_from (lower, guess.first);
}
