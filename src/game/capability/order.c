/* Two methods take turns. The local one looks only at the pairs that the questions depend on, which
 * are usually few. The matrix decides all pairs at once, and until it has settled it tells the
 * local one which pairs not to try. */

#include "game/capability/order.h"

#include "game/capability/matrix.h"
#include "game/fixpoint.h"

/* The local method's first turn, in steps. It settles small graphs before a matrix is planned. */
#define FIRST_TURN 4000

/* Later turns are this many times shorter than a round of the matrix, which mostly wins if it is
 * needed at all. */
#define LOCAL_SHARE 48

/* It goes on without a round if, at its pace, it would be through all moves in this many turns. */
#define TURNS_WORTH_WAITING 16

/* Better than any standing in the fixpoint. */
#define STANDING_OBVIOUS (TUTTI_STANDING_ASSUMED + 1)

struct _TuttiCapability
{
  const TuttiGraph *graph;
  TuttiBudget *budget;
  TuttiBudget *turn;
  TuttiFixpoint *local;
  TuttiMatrix *matrix;
  gsize n_questions; /* in this turn */
};

static gboolean
is_plausible (const TuttiCapability *order, guint32 better, guint32 worse)
{
  const TuttiNode *y = &order->graph->nodes.at[better];
  const TuttiNode *x = &order->graph->nodes.at[worse];

  return y->origin == x->origin && y->environment == x->environment && y->final >= x->final
         && (order->matrix == NULL || tutti_matrix_allows (order->matrix, better, worse));
}

static guint32
count_duties (gpointer data, guint32 better, guint32 worse)
{
  const TuttiCapability *order = data;
  TuttiMoves offered = tutti_graph_moves (order->graph, better);
  TuttiMoves needed = tutti_graph_moves (order->graph, worse);

  for (guint32 i = 0, j = 0; i < needed.len; i++)
    {
      while (j < offered.len && offered.moves[j].request < needed.moves[i].request)
        j++;
      if (j == offered.len || offered.moves[j].request != needed.moves[i].request)
        return TUTTI_NONE;
    }
  return is_plausible (order, better, worse) ? needed.len : TUTTI_NONE;
}

/* Returns: the standing of the likeliest of @worse to lie below @better, which goes to @match */
static guint
find_match (TuttiCapability *order, guint32 better, TuttiSpan worse, guint32 *match)
{
  guint best = TUTTI_STANDING_REFUTED;

  for (guint32 i = 0; i < worse.len && best < STANDING_OBVIOUS; i++)
    {
      guint standing = TUTTI_STANDING_REFUTED;
      if (worse.ids[i] == better)
        standing = STANDING_OBVIOUS;
      else if (is_plausible (order, better, worse.ids[i]))
        standing = tutti_fixpoint_get_standing (order->local, better, worse.ids[i]);

      if (standing > best)
        {
          best = standing;
          *match = worse.ids[i];
        }
    }
  return best;
}

static gboolean
support (gpointer data, guint32 better, guint32 worse, guint32 duty)
{
  TuttiCapability *order = data;
  const TuttiMove *needed = &tutti_graph_moves (order->graph, worse).moves[duty];
  TuttiSpan needed_outcomes = tutti_graph_outcomes (order->graph, &needed->to);
  TuttiMoves offered = tutti_graph_find_moves (order->graph, better, needed->request);
  TuttiSpan chosen = { 0 };
  guint best = TUTTI_STANDING_REFUTED;
  guint32 match = TUTTI_NONE;

  for (guint32 i = 0; i < offered.len && best < STANDING_OBVIOUS; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (order->graph, &offered.moves[i].to);
      guint weakest = STANDING_OBVIOUS;
      for (guint32 j = 0; j < outcomes.len && weakest > best; j++)
        {
          guint standing = find_match (order, outcomes.ids[j], needed_outcomes, &match);
          weakest = MIN (weakest, standing);
        }
      if (weakest > best)
        {
          best = weakest;
          chosen = outcomes;
        }
    }

  for (guint32 i = 0; i < chosen.len; i++)
    if (find_match (order, chosen.ids[i], needed_outcomes, &match) != STANDING_OBVIOUS)
      tutti_fixpoint_lean_on (order->local, chosen.ids[i], match);
  return chosen.len > 0;
}

TuttiCapability *
tutti_capability_new (const TuttiGraph *graph, TuttiBudget *budget)
{
  static const TuttiFixpointRules relation = { count_duties, support };
  TuttiCapability *order = g_new0 (TuttiCapability, 1);

  order->graph = graph;
  order->budget = tutti_budget_ref (budget);
  order->turn = tutti_budget_new_quota (budget, FIRST_TURN);
  order->local = tutti_fixpoint_new (&relation, order);
  return order;
}

void
tutti_capability_free (TuttiCapability *order)
{
  g_clear_pointer (&order->matrix, tutti_matrix_free);
  tutti_fixpoint_free (order->local);
  tutti_budget_unref (order->turn);
  tutti_budget_unref (order->budget);
  g_free (order);
}

/* Returns: FALSE if the budget ended */
static gboolean
let_the_matrix_work (TuttiCapability *order)
{
  if (!tutti_budget_spend (order->budget, 1))
    return FALSE;

  /* Planning tells what a round costs, and the local method may first spend its share of that. */
  if (order->matrix == NULL)
    order->matrix = tutti_matrix_plan (order->graph, order->graph, order->budget);
  else if (order->n_questions * TURNS_WORTH_WAITING < order->graph->moves.len)
    tutti_matrix_refine (order->matrix, order->budget);
  if (order->matrix == NULL)
    return FALSE;

  order->n_questions = 0;
  tutti_budget_unref (order->turn);
  order->turn = tutti_budget_new_quota (order->budget,
                                        tutti_matrix_get_round_cost (order->matrix) / LOCAL_SHARE);
  return TRUE;
}

gboolean
tutti_capability_at_least (TuttiCapability *order, guint32 better, guint32 worse)
{
  if (better == worse)
    return TRUE;

  order->n_questions++;
  while (is_plausible (order, better, worse))
    {
      if (order->matrix != NULL && tutti_matrix_is_settled (order->matrix))
        return TRUE;
      if (count_duties (order, better, worse) == TUTTI_NONE)
        return FALSE;

      TuttiAnswer answer = tutti_budget_spend (order->turn, 1)
                               ? tutti_fixpoint_decide (order->local, better, worse, order->turn)
                               : TUTTI_ANSWER_UNDECIDED;
      if (answer != TUTTI_ANSWER_UNDECIDED)
        return answer == TUTTI_ANSWER_YES;
      if (!let_the_matrix_work (order))
        return FALSE;
    }
  return FALSE;
}

static gboolean
is_above_some (TuttiCapability *order, guint32 node, TuttiSpan others)
{
  for (guint32 i = 0; i < others.len; i++)
    if (tutti_capability_at_least (order, node, others.ids[i]))
      return TRUE;
  return FALSE;
}

gboolean
tutti_capability_covers (TuttiCapability *order, TuttiSpan better, TuttiSpan worse)
{
  for (guint32 i = 0; i < better.len; i++)
    if (!is_above_some (order, better.ids[i], worse))
      return FALSE;
  return TRUE;
}

void
tutti_capability_keep_least (TuttiCapability *order, TuttiIds *nodes)
{
  guint32 n_least = 0;

  tutti_ids_make_set (nodes);
  for (gsize i = 0; i < nodes->len; i++)
    {
      guint32 node = nodes->at[i];
      if (is_above_some (order, node, (TuttiSpan){ nodes->at, n_least }))
        continue;

      guint32 kept = 0;
      for (guint32 j = 0; j < n_least; j++)
        if (!tutti_capability_at_least (order, nodes->at[j], node))
          nodes->at[kept++] = nodes->at[j];
      nodes->at[kept] = node;
      n_least = kept + 1;
    }
  nodes->len = n_least;
}
