/* A product follows whatever each of its parts follows, and a part allows all that its product
 * does. So it is enough that each right part follows some left one. */

#include "analysis/compare/by-parts.h"

#include "analysis/lookup.h"
#include "synthesis/approximation-parts.h"

#define MOST_PAIRS 4000000

typedef struct
{
  const TuttiSolution *solution;
  guint index;
  TuttiApproximationPart part;
} Side;

static Side
get_side (const TuttiSolution *solution, guint index)
{
  return (Side){ solution, index, tutti_approximation_get_part (solution->approximation, index) };
}

/* Whether requests and states have the same numbers, and the same rules hold for the user. */
static gboolean
have_one_target (const TuttiProblem *left, const TuttiProblem *right)
{
  const TuttiMachine *a = tutti_problem_get_target (left);
  const TuttiMachine *b = tutti_problem_get_target (right);
  gboolean same = tutti_problem_get_model (right)->environment == NULL && a->initial == b->initial
                  && a->states->len == b->states->len && a->transitions->len == b->transitions->len;

  for (guint i = 0; same && i < a->states->len; i++)
    same = tutti_machine_state (a, i)->final == tutti_machine_state (b, i)->final
           && tutti_problem_must_go_on (left, i, 0, TRUE)
                  == tutti_problem_must_go_on (right, i, 0, TRUE)
           && tutti_problem_must_go_on (left, i, 0, FALSE)
                  == tutti_problem_must_go_on (right, i, 0, FALSE)
           && tutti_problem_must_finish (left, i, 0) == tutti_problem_must_finish (right, i, 0);
  for (guint i = 0; same && i < a->transitions->len; i++)
    {
      const TuttiTransition *x = tutti_machine_transition (a, i);
      const TuttiTransition *y = tutti_machine_transition (b, i);

      same = x->from == y->from && x->to == y->to && x->action == y->action && x->reply == y->reply
             && x->essential == y->essential;
    }
  return same;
}

/* @idle: stands for a request that the part does not heed */
static TuttiMoves
get_moves (const Side *side, const TuttiMove *idle)
{
  if (!tutti_approximation_part_heeds (side->solution->approximation, side->index, idle->request))
    return (TuttiMoves){ idle, 1 };
  return tutti_graph_find_moves (side->part.graph, idle->to, idle->request);
}

/* @refuted: by left node, then right node */
static gboolean
keeps_up (const Side *left, guint32 from, const Side *right, guint32 beside, const guint8 *refuted)
{
  const TuttiNode *node = &left->part.graph->nodes.at[from];
  const TuttiNode *other = &right->part.graph->nodes.at[beside];
  TuttiSpan requests = tutti_problem_get_requests (left->solution->problem, node->origin);
  gboolean kept = node->origin == other->origin && (!node->final || other->final);

  for (guint i = 0; kept && i < requests.len; i++)
    {
      TuttiMove idle[] = { { requests.ids[i], from }, { requests.ids[i], beside } };
      TuttiMoves moves = get_moves (left, &idle[0]);
      TuttiMoves answers = get_moves (right, &idle[1]);

      if (left->solution->transitions[requests.ids[i]] == TUTTI_STATUS_LOST)
        continue;
      for (guint j = 0; kept && j < moves.len; j++)
        {
          const guint8 *row =
              refuted + (gsize) moves.moves[j].to * tutti_graph_size (right->part.graph);

          kept = FALSE;
          for (guint k = 0; !kept && k < answers.len; k++)
            kept = !row[answers.moves[k].to];
        }
    }
  return kept;
}

static gboolean
graph_follows (const Side *left, const Side *right, TuttiBudget *budget)
{
  gsize n_right = tutti_graph_size (right->part.graph);
  gsize n_pairs = tutti_graph_size (left->part.graph) * n_right;
  guint n_requests = tutti_problem_get_target (left->solution->problem)->transitions->len;

  if (n_pairs > MOST_PAIRS)
    return FALSE;

  g_autofree guint8 *refuted = g_new0 (guint8, n_pairs);
  for (gboolean changed = TRUE; changed && !refuted[0];)
    {
      changed = FALSE;
      for (gsize pair = n_pairs; pair-- > 0;)
        if (!tutti_budget_spend (budget, refuted[pair] ? 1 : n_requests))
          return FALSE;
        else if (!refuted[pair] && !keeps_up (left, pair / n_right, right, pair % n_right, refuted))
          changed = refuted[pair] = TRUE;
    }
  return !refuted[0];
}

static gboolean
is_together (const Side *side, const char *action)
{
  return tutti_model_get_action (tutti_problem_get_model (side->solution->problem), action)
      ->together;
}

static gboolean
have_same_devices (const Side *left, const Side *right)
{
  gboolean same = left->part.behaviors.len == right->part.behaviors.len;

  for (guint i = 0; same && i < left->part.behaviors.len; i++)
    {
      const TuttiMachine *machine =
          tutti_behavior (left->solution->problem, left->part.behaviors.ids[i]);

      same = tutti_machine_means_the_same (
          machine, tutti_behavior (right->solution->problem, right->part.behaviors.ids[i]));
      for (guint j = 0; same && j < machine->transitions->len; j++)
        {
          const char *action = tutti_machine_transition (machine, j)->action;
          same = is_together (left, action) == is_together (right, action);
        }
    }
  return same;
}

/* Returns: the left part that serves a request of the right one, or else the first */
static guint
find_counterpart (const TuttiPairing *pairing, guint part)
{
  for (guint i = 0; i < tutti_problem_get_target (pairing->left->problem)->transitions->len; i++)
    if (tutti_approximation_find_part (pairing->right->approximation, i) == part
        && tutti_approximation_find_part (pairing->left->approximation, i) != TUTTI_NONE)
      return tutti_approximation_find_part (pairing->left->approximation, i);
  return 0;
}

gboolean
tutti_follows_by_parts (const TuttiPairing *pairing, TuttiIds *doubtful, TuttiBudget *budget)
{
  const TuttiSolution *left = pairing->left;
  const TuttiSolution *right = pairing->right;
  gboolean comparable = have_one_target (left->problem, right->problem);

  if (comparable && right->verdict == TUTTI_VERDICT_EXACT)
    return TRUE;
  if (!comparable || tutti_approximation_is_listed (right->approximation))
    {
      for (guint i = 0; i < tutti_approximation_get_n_parts (left->approximation); i++)
        tutti_push (*doubtful, i);
      return FALSE;
    }

  for (guint i = 0; i < tutti_problem_get_target (left->problem)->transitions->len; i++)
    if (right->transitions[i] == TUTTI_STATUS_LOST && left->transitions[i] != TUTTI_STATUS_LOST)
      tutti_push (*doubtful, tutti_approximation_find_part (left->approximation, i));
  for (guint i = 0; i < tutti_approximation_get_n_parts (right->approximation); i++)
    {
      Side leader = get_side (left, find_counterpart (pairing, i));
      Side follower = get_side (right, i);

      if (follower.part.graph == NULL
              ? !have_same_devices (&leader, &follower)
              : leader.part.graph == NULL || !graph_follows (&leader, &follower, budget))
        tutti_push (*doubtful, leader.index);
    }
  tutti_ids_make_set (doubtful);
  return doubtful->len == 0;
}
