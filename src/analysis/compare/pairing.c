#include "analysis/compare/pairing.h"

#include "analysis/lookup.h"
#include "base/interner.h"
#include "synthesis/approximation-parts.h"

/* Once there is a run to show, the search ends sooner. */
#define MOST_VISITS_FOR_MORE 20000

/* Returns: the number of the interned @name, which is @fresh if it has none yet */
static guint32
number_name (GHashTable *numbers, const char *name, guint32 fresh)
{
  gpointer number = NULL;

  if (g_hash_table_lookup_extended (numbers, name, NULL, &number))
    return GPOINTER_TO_UINT (number);
  if (fresh != TUTTI_NONE)
    g_hash_table_insert (numbers, (gpointer) name, GUINT_TO_POINTER (fresh));
  return fresh;
}

static guint32 *
label_requests (const TuttiProblem *problem, TuttiMatch match, GHashTable *actions)
{
  guint n_requests = tutti_problem_get_target (problem)->transitions->len;
  guint32 *labels = g_new (guint32, n_requests + 1);

  for (guint request = 0; request < n_requests; request++)
    labels[request] = match == TUTTI_MATCH_REQUESTS
                          ? request
                          : number_name (actions, tutti_request (problem, request)->action,
                                         g_hash_table_size (actions));
  return labels;
}

TuttiPairing
tutti_pairing_make (const TuttiSolution *left, const TuttiSolution *right, TuttiMatch match)
{
  g_autoptr (GHashTable) actions = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) states = g_hash_table_new (NULL, NULL);
  guint n_environments = tutti_problem_get_n_environment_states (left->problem);
  TuttiPairing pairing = { left, right, .part = TUTTI_NONE };

  pairing.left_labels = label_requests (left->problem, match, actions);
  pairing.right_labels = label_requests (right->problem, match, actions);
  pairing.environments = g_new (guint32, n_environments);
  for (guint e = 0; e < tutti_problem_get_n_environment_states (right->problem); e++)
    number_name (states, tutti_environment_name (right->problem, e), e);
  for (guint e = 0; e < n_environments; e++)
    pairing.environments[e] =
        number_name (states, tutti_environment_name (left->problem, e), TUTTI_NONE);
  return pairing;
}

void
tutti_pairing_clear (TuttiPairing *pairing)
{
  g_clear_pointer (&pairing->left_labels, g_free);
  g_clear_pointer (&pairing->right_labels, g_free);
  g_clear_pointer (&pairing->environments, g_free);
}

gboolean
tutti_pairing_is_alike (const TuttiPairing *pairing, guint left, guint right)
{
  if (pairing->left_labels[left] != pairing->right_labels[right])
    return FALSE;

  const char *left_reply = tutti_request (pairing->left->problem, left)->reply;
  const char *right_reply = tutti_request (pairing->right->problem, right)->reply;
  return left_reply == right_reply || left_reply == NULL || right_reply == NULL;
}

gboolean
tutti_pairing_plays (const TuttiPairing *pairing, guint request)
{
  return pairing->part == TUTTI_NONE
         || !tutti_approximation_is_aside (pairing->left->approximation, pairing->part, request);
}

TuttiSpan
tutti_pairing_match_environment (const TuttiPairing *pairing, guint environment, TuttiSpan outcomes)
{
  guint index = tutti_span_index (outcomes, pairing->environments[environment]);

  return index != TUTTI_NONE ? (TuttiSpan){ &outcomes.ids[index], 1 } : outcomes;
}

/* A visit is a left node with the set of right nodes that the same run can reach. */
typedef struct
{
  const TuttiPairing *pairing;
  gboolean whole;
  TuttiInterner *right_nodes;
  TuttiInterner *visits; /* the left state and environment, then ids of right nodes */
  TuttiIds parents, requests;
  TuttiIds rights, reached, key;
  GHashTable *reported; /* requests, and stops after them */
  GPtrArray *runs;
} Search;

static guint32
number_right (Search *search, guint state, guint environment)
{
  return tutti_interner_add (search->right_nodes, (const guint32[]){ state, environment }, 2);
}

static TuttiPairedState
node_of (const TuttiInterner *nodes, guint32 id)
{
  TuttiSpan words = tutti_interner_get (nodes, id);

  return (TuttiPairedState){ words.ids[0], words.ids[1] };
}

static void
add_visit (Search *search, TuttiPairedState left, TuttiSpan rights, guint32 parent, guint32 request)
{
  search->key.len = 0;
  tutti_push (search->key, left.state);
  tutti_push (search->key, left.environment);
  tutti_ids_append (&search->key, rights);
  if (tutti_interner_add (search->visits, search->key.at, search->key.len) == search->parents.len)
    {
      tutti_push (search->parents, parent);
      tutti_push (search->requests, request);
    }
}

static void
report (Search *search, guint32 visit, guint32 request)
{
  const TuttiSolution *left = search->pairing->left;
  guint subject = request != TUTTI_NONE
                      ? request
                      : tutti_problem_get_target (left->problem)->transitions->len
                            + tutti_approximation_get_origin (
                                left->approximation, node_of (search->visits, visit).state);

  if (!g_hash_table_add (search->reported, GUINT_TO_POINTER (subject)))
    return;

  GArray *steps = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  for (; visit != TUTTI_NONE; visit = search->parents.at[visit])
    {
      TuttiPathStep step = { request, node_of (search->visits, visit).environment };

      g_array_prepend_val (steps, step);
      request = search->requests.at[visit];
    }
  g_ptr_array_add (search->runs, steps);
}

static void
reach_rights (Search *search, guint request, guint environment)
{
  const TuttiSolution *right = search->pairing->right;

  search->reached.len = 0;
  for (gsize i = 0; i < search->rights.len; i++)
    {
      TuttiPairedState node = node_of (search->right_nodes, search->rights.at[i]);
      TuttiMoves moves =
          tutti_approximation_get_moves (right->approximation, node.state, node.environment);

      for (guint j = 0; j < moves.len; j++)
        {
          TuttiMove move = moves.moves[j];

          if (!tutti_pairing_is_alike (search->pairing, request, move.request))
            continue;

          TuttiSpan outcomes = tutti_pairing_match_environment (
              search->pairing, environment,
              tutti_environments_after (right->problem, move.request, node.environment));

          for (guint k = 0; k < outcomes.len; k++)
            tutti_push (search->reached, number_right (search, move.to, outcomes.ids[k]));
        }
    }
  tutti_ids_make_set (&search->reached);
}

static void
follow_move (Search *search, guint32 visit, TuttiMove move)
{
  TuttiSpan outcomes = tutti_environments_after (search->pairing->left->problem, move.request,
                                                 node_of (search->visits, visit).environment);

  for (guint i = 0; i < outcomes.len; i++)
    {
      TuttiPairedState next = { move.to, outcomes.ids[i] };

      reach_rights (search, move.request, next.environment);
      if (search->reached.len == 0)
        report (search, visit, move.request);
      else if (search->whole)
        add_visit (search, next, tutti_ids_span (&search->reached), visit, move.request);
      else
        for (gsize j = 0; j < search->reached.len; j++)
          add_visit (search, next, (TuttiSpan){ &search->reached.at[j], 1 }, visit, move.request);
    }
}

static gboolean
some_right_may_stop (const Search *search)
{
  for (gsize i = 0; i < search->rights.len; i++)
    {
      TuttiPairedState node = node_of (search->right_nodes, search->rights.at[i]);

      if (tutti_approximation_may_stop (search->pairing->right->approximation, node.state,
                                        node.environment))
        return TRUE;
    }
  return FALSE;
}

/* Returns: about how many steps it took */
static gsize
expand_visit (Search *search, guint32 visit)
{
  const TuttiApproximation *approximation = search->pairing->left->approximation;
  TuttiPairedState left = node_of (search->visits, visit);
  TuttiSpan words = tutti_interner_get (search->visits, visit);
  TuttiMoves moves = tutti_approximation_get_moves (approximation, left.state, left.environment);

  search->rights.len = 0;
  tutti_ids_append (&search->rights, (TuttiSpan){ words.ids + 2, words.len - 2 });
  for (guint i = 0; i < moves.len; i++)
    if (tutti_pairing_plays (search->pairing, moves.moves[i].request))
      follow_move (search, visit, moves.moves[i]);
  if (tutti_approximation_may_stop (approximation, left.state, left.environment)
      && !some_right_may_stop (search))
    report (search, visit, TUTTI_NONE);
  return (gsize) 16 * (moves.len + 1) * search->rights.len;
}

static Search
begin_search (const TuttiPairing *pairing, gboolean whole)
{
  return (Search){ pairing,
                   whole,
                   tutti_interner_new (),
                   tutti_interner_new (),
                   .reported = g_hash_table_new (NULL, NULL),
                   .runs = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref) };
}

/* Goes on from the first visits, and clears @search. Returns: (transfer full): its runs */
static GPtrArray *
finish_search (Search *search, guint most, guint reach, TuttiBudget *budget)
{
  GPtrArray *runs = search->runs;

  for (guint32 visit = 0; visit < search->parents.len && runs->len < most; visit++)
    if (visit > (runs->len > 0 ? MOST_VISITS_FOR_MORE : reach)
        || !tutti_budget_spend (budget, expand_visit (search, visit)))
      break;

  g_ptr_array_set_size (runs, (gint) MIN (runs->len, most));
  tutti_interner_free (search->right_nodes);
  tutti_interner_free (search->visits);
  g_hash_table_unref (search->reported);
  tutti_ids_clear (&search->parents);
  tutti_ids_clear (&search->requests);
  tutti_ids_clear (&search->rights);
  tutti_ids_clear (&search->reached);
  tutti_ids_clear (&search->key);
  return runs;
}

GPtrArray *
tutti_pairing_find_runs (const TuttiPairing *pairing, TuttiPairedState left, TuttiPairedState right,
                         gboolean whole, guint most, guint reach, TuttiBudget *budget)
{
  Search search = begin_search (pairing, whole);
  guint32 first = number_right (&search, right.state, right.environment);

  add_visit (&search, left, (TuttiSpan){ &first, 1 }, TUTTI_NONE, TUTTI_NONE);
  return finish_search (&search, most, reach, budget);
}

GPtrArray *
tutti_pairing_find_first_runs (const TuttiPairing *pairing, guint most, guint reach,
                               TuttiBudget *budget)
{
  Search search = begin_search (pairing, TRUE);
  TuttiSpan lefts = tutti_problem_get_first_environments (pairing->left->problem);

  for (guint i = 0; i < lefts.len; i++)
    {
      TuttiSpan rights = tutti_pairing_match_environment (
          pairing, lefts.ids[i], tutti_problem_get_first_environments (pairing->right->problem));

      search.reached.len = 0;
      for (guint j = 0; j < rights.len; j++)
        tutti_push (search.reached, number_right (&search, 0, rights.ids[j]));
      tutti_ids_make_set (&search.reached);
      add_visit (&search, (TuttiPairedState){ 0, lefts.ids[i] }, tutti_ids_span (&search.reached),
                 TUTTI_NONE, TUTTI_NONE);
    }
  return finish_search (&search, most, reach, budget);
}
