#include "synthesis/parts/product-report.h"

#include "synthesis/approximation-private.h"
#include "synthesis/report/commitments.h"
#include "synthesis/report/statuses.h"

/* The nearest lost paths and commitments are looked for within so many steps each. */
#define STEPS_OF_SEARCH 1000000

/* Gives the summary a node with all that some state over @state has or, if not @some, that all
 * have. */
static void
summarise_state (TuttiGraph *summary, const TuttiProduct *product, guint32 state, gboolean some)
{
  TuttiSpan leaving = tutti_buckets_get (&product->leaving, state);
  guint32 all = product->states[state];
  guint32 finals = tutti_mdd_and (product->mdd, all, product->finals[state]);
  gsize first_move = summary->moves.len;

  for (guint32 i = 0; i < leaving.len;)
    {
      guint32 request = product->moves.at[leaving.ids[i]].request;
      guint32 sources = TUTTI_MDD_EMPTY;

      for (; i < leaving.len && product->moves.at[leaving.ids[i]].request == request; i++)
        sources = tutti_mdd_or (product->mdd, sources, product->moves.at[leaving.ids[i]].sources);
      if (some ? sources != TUTTI_MDD_EMPTY : sources == all)
        tutti_push (summary->moves, (TuttiMove){ request });
    }
  tutti_graph_seal (
      summary,
      tutti_graph_add_node (summary, state, 0, some ? finals != TUTTI_MDD_EMPTY : finals == all),
      first_move);
}

/* Statuses ask only what is on offer somewhere and what is missing somewhere. */
static gboolean
report_statuses (TuttiSolution *solution, const TuttiGraph *target, const TuttiProduct *product,
                 TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) summary = tutti_graph_new (1);

  for (guint32 state = 0; state < tutti_problem_get_target (product->problem)->states->len; state++)
    for (int some = FALSE; product->states[state] != TUTTI_MDD_EMPTY && some <= TRUE; some++)
      summarise_state (summary, product, state, some);
  return tutti_report_statuses (solution, (TuttiBounds){ target, summary, summary }, budget);
}

typedef struct
{
  TuttiLazyGraph *graph;
  TuttiInterner *places; /* the sets of states that runs reach */
  TuttiIds previous, requests;
} Search;

static GArray *
trace_back (const Search *search, guint32 place, guint32 request)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));

  for (; place != TUTTI_NONE;
       request = search->requests.at[place], place = search->previous.at[place])
    g_array_prepend_vals (path, &(TuttiPathStep){ request }, 1);
  return path;
}

/* Returns: the steps taken */
static gsize
explore_place (Search *search, guint32 place, const TuttiProblem *problem, GPtrArray *paths)
{
  g_auto (TuttiIds) here = { 0 };
  g_auto (TuttiIds) there = { 0 };

  tutti_ids_append (&here, tutti_interner_get (search->places, place));

  TuttiSpan requests = tutti_problem_get_requests (
      problem, tutti_lazy_graph_get_node (search->graph, here.at[0]).origin);
  for (guint32 i = 0; i < requests.len && paths->len < TUTTI_MAX_LISTED; i++, there.len = 0)
    {
      for (gsize j = 0; j < here.len; j++)
        {
          TuttiMoves moves = tutti_moves_find (
              tutti_lazy_graph_get_moves (search->graph, here.at[j]), requests.ids[i]);
          for (guint32 k = 0; k < moves.len; k++)
            tutti_push (there, moves.moves[k].to);
        }
      tutti_ids_make_set (&there);
      if (there.len == 0 && tutti_problem_is_enabled (problem, requests.ids[i], 0))
        g_ptr_array_add (paths, trace_back (search, place, requests.ids[i]));
      if (there.len > 0
          && tutti_interner_add (search->places, there.at, there.len) == search->previous.len)
        {
          tutti_push (search->previous, place);
          tutti_push (search->requests, requests.ids[i]);
        }
    }
  return 8 * here.len * (1 + requests.len);
}

/* Returns: whether it has looked at all that it should */
static gboolean
find_near_lost_paths (TuttiSolution *solution, TuttiLazyGraph *graph, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, STEPS_OF_SEARCH);
  g_autoptr (TuttiInterner) places = tutti_interner_new ();
  Search search = { graph, places };
  gboolean open = TRUE;

  tutti_interner_add (places, (guint32[]){ 0 }, 1);
  tutti_push (search.previous, TUTTI_NONE);
  tutti_push (search.requests, TUTTI_NONE);
  for (guint32 place = 0;
       open && place < search.previous.len && solution->lost_paths->len < TUTTI_MAX_LISTED; place++)
    open = tutti_budget_spend (
        quota, explore_place (&search, place, solution->problem, solution->lost_paths));
  tutti_release (search.previous);
  tutti_release (search.requests);
  return open;
}

/* Returns: the states over @state that lack an enabled request */
static guint32
find_lacking (const TuttiProduct *product, guint32 state)
{
  TuttiSpan requests = tutti_problem_get_requests (product->problem, state);
  TuttiSpan leaving = tutti_buckets_get (&product->leaving, state);
  guint32 complete = product->states[state];

  for (guint32 i = 0, j = 0; i < requests.len; i++)
    {
      gboolean has_move =
          j < leaving.len && product->moves.at[leaving.ids[j]].request == requests.ids[i];

      if (tutti_problem_is_enabled (product->problem, requests.ids[i], 0))
        complete =
            tutti_mdd_and (product->mdd, complete,
                           has_move ? product->moves.at[leaving.ids[j]].sources : TUTTI_MDD_EMPTY);
      while (j < leaving.len && product->moves.at[leaving.ids[j]].request == requests.ids[i])
        j++;
    }
  return tutti_mdd_minus (product->mdd, product->states[state], complete);
}

/* Appends, for each target state in turn, the states that are at most 0, 1, 2… steps from one that
 * lacks a request. Returns: whether the last of those layers has the start */
static gboolean
layer_by_distance (const TuttiProduct *product, TuttiIds *layers, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (product->problem);
  guint32 n = target->states->len;
  gboolean grown = TRUE;

  for (guint32 state = 0; state < n; state++)
    tutti_push (*layers, find_lacking (product, state));
  g_assert (layers->at != NULL);
  while (grown
         && !tutti_mdd_contains (product->mdd, layers->at[layers->len - n + target->initial],
                                 product->start))
    {
      for (guint32 state = 0; state < n; state++)
        tutti_push (*layers, layers->at[layers->len - n]);

      guint32 *wider = layers->at + layers->len - n;
      const guint32 *last = wider - n;
      grown = FALSE;
      for (const TuttiProductMove *move = product->moves.at;
           move < product->moves.at + product->moves.len; move++)
        {
          wider[move->from] = tutti_mdd_or (
              product->mdd, wider[move->from],
              tutti_mdd_and (product->mdd, move->sources,
                             tutti_mdd_image (product->mdd, last[move->to], move->backward)));
          grown |= wider[move->from] != last[move->from];
        }
      grown = grown && tutti_budget_spend (budget, n + product->moves.len);
    }
  return grown;
}

/* Where no request has two moves, a shortest way to a state that lacks a request is a lost path. */
static void
find_far_lost_path (TuttiSolution *solution, TuttiLazyGraph *graph, TuttiBudget *budget)
{
  const TuttiProduct *product = tutti_lazy_graph_get_product (graph);
  guint32 n = tutti_problem_get_target (product->problem)->states->len;
  g_autofree guint32 *values = g_new (guint32, product->parts.sizes.len);
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  g_auto (TuttiIds) layers = { 0 };
  guint32 state = 0;

  if (product->n_commitments.digits.len > 0 || !layer_by_distance (product, &layers, budget)
      || !tutti_budget_spend (budget, 1))
    return;
  for (gsize layer = layers.len / n - 1; layer-- > 0;)
    for (const TuttiMove *move = tutti_lazy_graph_get_moves (graph, state).moves;; move++)
      {
        tutti_lazy_graph_get_values (graph, move->to, values);
        if (!tutti_mdd_contains (
                product->mdd,
                layers.at[layer * n + tutti_lazy_graph_get_node (graph, move->to).origin], values))
          continue;
        g_array_append_vals (path, &(TuttiPathStep){ move->request }, 1);
        state = move->to;
        break;
      }

  const guint32 *request =
      tutti_problem_get_requests (product->problem, tutti_lazy_graph_get_node (graph, state).origin)
          .ids;
  while (!tutti_problem_is_enabled (product->problem, *request, 0)
         || tutti_moves_find (tutti_lazy_graph_get_moves (graph, state), *request).len > 0)
    request++;
  g_ptr_array_add (solution->lost_paths,
                   g_array_append_vals (g_steal_pointer (&path), &(TuttiPathStep){ *request }, 1));
}

/* A decision is its part's, and so is what each branch keeps. */
static gboolean
add_commitment (TuttiSolution *solution, TuttiLazyGraph *graph, guint32 state, TuttiMoves siblings,
                TuttiBudget *budget)
{
  const TuttiProduct *product = tutti_lazy_graph_get_product (graph);
  guint32 group = product->group_of[siblings.moves[0].request];
  const TuttiGraph *part = product->parts.list.at[group].graph;
  guint32 node = tutti_lazy_graph_get_part_node (graph, state, group);

  TuttiCommitment *commitment = tutti_add_commitment (
      solution, part, node, tutti_graph_find_moves (part, node, siblings.moves[0].request), budget);
  if (commitment == NULL)
    return FALSE;
  commitment->state = state;
  for (guint32 i = 0; i < siblings.len; i++)
    g_array_index (commitment->branches, TuttiBranch, i).to = siblings.moves[i].to;
  return TRUE;
}

static gboolean
report_commitments (TuttiSolution *solution, TuttiLazyGraph *graph, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) quota = tutti_budget_new_quota (budget, STEPS_OF_SEARCH);
  g_auto (TuttiTable) seen = { 0 };
  g_auto (TuttiIds) queue = { 0 };

  solution->n_commitments =
      tutti_natural_clamp (&tutti_lazy_graph_get_product (graph)->n_commitments, G_MAXSSIZE);
  gsize n_wanted = MIN (solution->n_commitments, TUTTI_MAX_LISTED);
  tutti_push (queue, tutti_table_add (&seen, 0, 0));
  for (gsize next = 0;
       next < queue.len && solution->commitments->len < n_wanted && tutti_budget_spend (quota, 1);
       next++)
    {
      TuttiMoves moves = tutti_lazy_graph_get_moves (graph, queue.at[next]);

      for (guint32 i = 0; i < moves.len; i++)
        if (tutti_table_add (&seen, moves.moves[i].to, queue.len) == queue.len)
          tutti_push (queue, moves.moves[i].to);
      for (guint32 i = 0; i < moves.len && solution->commitments->len < n_wanted;
           i += tutti_moves_siblings (moves, i).len)
        if (tutti_moves_siblings (moves, i).len > 1
            && !add_commitment (solution, graph, queue.at[next], tutti_moves_siblings (moves, i),
                                budget))
          return FALSE;
      tutti_budget_spend (quota, 8 * (gsize) moves.len);
    }
  return TRUE;
}

TuttiSolution *
tutti_report_product (const TuttiGraph *target, TuttiProduct *product, TuttiBudget *budget)
{
  g_autoptr (TuttiSolution) solution = tutti_solution_new (product->problem);
  TuttiLazyGraph *graph = tutti_lazy_graph_new (product);

  solution->approximation = tutti_approximation_new_lazy (graph);
  if (!report_statuses (solution, target, product, budget))
    return NULL;
  if (!find_near_lost_paths (solution, graph, budget) && solution->lost_paths->len == 0)
    find_far_lost_path (solution, graph, budget);
  return report_commitments (solution, graph, budget) && tutti_budget_spend (budget, 1)
             ? g_steal_pointer (&solution)
             : NULL;
}
