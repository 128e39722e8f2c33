#include "synthesis/approximation-private.h"

#include "base/assert.h"
#include "game/target-graph.h"
#include "game/viability.h"

#include <string.h>

TuttiSpan
tutti_approximation_get_nodes (const TuttiApproximation *approximation, const guint32 *state)
{
  if (approximation->folding == NULL)
    return (TuttiSpan){ state, 1 };
  return tutti_buckets_get (&approximation->folding->nodes, *state);
}

static TuttiNode
get_node (const TuttiApproximation *approximation, guint32 node)
{
  return approximation->lazy != NULL ? tutti_lazy_graph_get_node (approximation->lazy, node)
                                     : approximation->graph->nodes.at[node];
}

static TuttiNode
get_first_node (const TuttiApproximation *approximation, guint32 state)
{
  return get_node (approximation, tutti_approximation_get_nodes (approximation, &state).ids[0]);
}

TuttiMoves
tutti_approximation_get_requests (const TuttiApproximation *approximation, guint32 node)
{
  return approximation->lazy != NULL ? tutti_lazy_graph_get_moves (approximation->lazy, node)
                                     : tutti_graph_moves (approximation->requests, node);
}

static TuttiMoves
get_moves_of_node (const TuttiApproximation *approximation, guint32 node)
{
  if (approximation->lazy != NULL)
    return tutti_lazy_graph_get_moves (approximation->lazy, node);
  if (approximation->folding == NULL)
    return tutti_graph_moves (approximation->graph, node);

  const TuttiNode *at = &approximation->graph->nodes.at[node];
  return (TuttiMoves){ approximation->folding->moves + at->first_move, at->n_moves };
}

static gboolean
count_states (TuttiApproximation *approximation, TuttiBudget *budget)
{
  guint n_states = tutti_approximation_get_n_states (approximation);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));
  g_auto (TuttiIds) options = { 0 };

  approximation->namesake_index = g_new (guint32, n_states);
  for (guint32 state = 0; state < n_states; state++)
    {
      TuttiNode node = get_first_node (approximation, state);
      approximation->namesake_index[state] = approximation->n_namesakes[node.origin]++;
      if (approximation->folding == NULL && approximation->graph == approximation->requests)
        approximation->n_transitions += node.n_moves;
      else
        tutti_approximation_list_transitions (approximation, state, moves);
      for (guint i = 0; i < moves->len; i++)
        {
          tutti_approximation_list_options (approximation, state,
                                            g_array_index (moves, TuttiMove, i), &options);
          approximation->n_transitions += options.len;
        }
      if (state % 256 == 0 && !tutti_budget_spend (budget, 1024))
        return FALSE;
    }
  return TRUE;
}

static TuttiApproximation *
new_approximation (const TuttiProblem *problem)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  TuttiApproximation *approximation = g_new0 (TuttiApproximation, 1);

  approximation->problem = problem;
  approximation->n_namesakes = g_new0 (guint32, target->states->len);
  approximation->spaced_names = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < target->states->len; i++)
    if (strchr (tutti_machine_state (target, i)->name, ' ') != NULL)
      g_hash_table_add (approximation->spaced_names, tutti_machine_state (target, i)->name);
  return approximation;
}

TuttiApproximation *
tutti_approximation_new_lazy (TuttiLazyGraph *graph)
{
  const TuttiProduct *product = tutti_lazy_graph_get_product (graph);
  TuttiApproximation *approximation = new_approximation (product->problem);

  approximation->lazy = graph;
  approximation->n_transitions = tutti_natural_clamp (&product->n_transitions, G_MAXSSIZE);
  for (guint state = 0; state < tutti_problem_get_target (product->problem)->states->len; state++)
    {
      g_auto (TuttiNatural) count = { 0 };

      tutti_mdd_count (product->mdd, product->states[state], &count);
      approximation->n_namesakes[state] = tutti_natural_clamp (&count, G_MAXUINT32);
    }
  return approximation;
}

TuttiApproximation *
tutti_approximation_new (const TuttiProblem *problem, TuttiGraph *graph, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  TuttiApproximation *approximation = new_approximation (problem);
  gboolean gathers = tutti_problem_get_n_environment_states (problem) > 1;

  tutti_invariant (tutti_graph_is_well_formed (graph) && graph->ranks == 1);
  tutti_invariant (!tutti_graph_hides_outcomes (graph));
  tutti_invariant (tutti_graph_is_viable (graph, problem));
  approximation->requests = graph;
  approximation->graph = graph =
      graph->forks_by_reply ? tutti_graph_split_replies (graph, problem) : graph;

  if (gathers)
    approximation->folding = tutti_environment_folding_new (graph, target->states->len, budget);
  if ((gathers && approximation->folding == NULL) || !count_states (approximation, budget))
    g_clear_pointer (&approximation, tutti_approximation_free);
  return approximation;
}

void
tutti_approximation_free (TuttiApproximation *approximation)
{
  g_clear_pointer (&approximation->folding, tutti_environment_folding_free);
  if (approximation->graph != approximation->requests)
    tutti_graph_free (approximation->graph);
  g_clear_pointer (&approximation->requests, tutti_graph_free);
  g_clear_pointer (&approximation->lazy, tutti_lazy_graph_free);
  g_free (approximation->n_namesakes);
  g_free (approximation->namesake_index);
  g_hash_table_unref (approximation->spaced_names);
  g_free (approximation);
}

guint32
tutti_approximation_find_node (const TuttiApproximation *approximation, guint32 state,
                               guint32 environment)
{
  if (approximation->folding == NULL)
    return state;
  return tutti_table_find (&approximation->folding->node_at, tutti_pair (state, environment));
}

guint32
tutti_approximation_find_state (const TuttiApproximation *approximation, guint32 node)
{
  return approximation->folding != NULL ? approximation->folding->state_of[node] : node;
}

guint32
tutti_approximation_enter (const TuttiApproximation *approximation, guint32 destination)
{
  if (approximation->folding == NULL)
    return destination;
  return tutti_table_find (&approximation->folding->entered, destination);
}

gboolean
tutti_approximation_is_listed (const TuttiApproximation *approximation)
{
  return approximation->lazy == NULL;
}

char *
tutti_approximation_dup_n_states (const TuttiApproximation *approximation)
{
  if (approximation->lazy != NULL)
    return tutti_natural_to_string (&tutti_lazy_graph_get_product (approximation->lazy)->n_states);
  return g_strdup_printf ("%u", tutti_approximation_get_n_states (approximation));
}

char *
tutti_approximation_dup_n_transitions (const TuttiApproximation *approximation)
{
  if (approximation->lazy != NULL)
    return tutti_natural_to_string (
        &tutti_lazy_graph_get_product (approximation->lazy)->n_transitions);
  return g_strdup_printf ("%" G_GSIZE_FORMAT, approximation->n_transitions);
}

guint
tutti_approximation_get_n_states (const TuttiApproximation *approximation)
{
  if (approximation->lazy != NULL)
    return tutti_natural_clamp (&tutti_lazy_graph_get_product (approximation->lazy)->n_states,
                                G_MAXUINT - 1);
  if (approximation->folding == NULL)
    return tutti_graph_size (approximation->graph);
  return approximation->folding->n_states;
}

gsize
tutti_approximation_get_n_transitions (const TuttiApproximation *approximation)
{
  return approximation->n_transitions;
}

guint
tutti_approximation_get_origin (const TuttiApproximation *approximation, guint state)
{
  return get_first_node (approximation, state).origin;
}

gboolean
tutti_approximation_is_final (const TuttiApproximation *approximation, guint state)
{
  TuttiSpan nodes = tutti_approximation_get_nodes (approximation, &state);

  for (guint32 i = 0; i < nodes.len; i++)
    if (!get_node (approximation, nodes.ids[i]).final)
      return FALSE;
  return TRUE;
}

gboolean
tutti_approximation_may_stop (const TuttiApproximation *approximation, guint state,
                              guint environment)
{
  guint32 node = tutti_approximation_find_node (approximation, state, environment);

  return node != TUTTI_NONE && get_node (approximation, node).final;
}

char *
tutti_approximation_dup_state_name (const TuttiApproximation *approximation, guint state)
{
  guint origin = tutti_approximation_get_origin (approximation, state);
  const TuttiMachine *target = tutti_problem_get_target (approximation->problem);
  GString *name = g_string_new (tutti_machine_state (target, origin)->name);

  if (approximation->n_namesakes[origin] > 1)
    {
      gssize suffix = (gssize) g_string_append_c (name, ' ')->len;
      guint32 index = approximation->lazy != NULL
                          ? tutti_lazy_graph_get_namesake_index (approximation->lazy, state)
                          : approximation->namesake_index[state];

      for (guint32 rest = index + 1; rest > 0; rest = (rest - 1) / 26)
        g_string_insert_c (name, suffix, (char) ('a' + (rest - 1) % 26));
      while (g_hash_table_contains (approximation->spaced_names, name->str))
        g_string_append_c (name, '\'');
    }
  return g_string_free (name, FALSE);
}

TuttiMoves
tutti_approximation_get_moves (const TuttiApproximation *approximation, guint state,
                               guint environment)
{
  guint32 node = tutti_approximation_find_node (approximation, state, environment);

  return node != TUTTI_NONE ? get_moves_of_node (approximation, node) : (TuttiMoves){ 0 };
}

void
tutti_approximation_list_transitions (const TuttiApproximation *approximation, guint state,
                                      GArray *moves)
{
  TuttiSpan nodes = tutti_approximation_get_nodes (approximation, &state);

  g_array_set_size (moves, 0);
  for (guint32 i = 0; i < nodes.len; i++)
    {
      TuttiMoves some = get_moves_of_node (approximation, nodes.ids[i]);
      g_array_append_vals (moves, some.moves, some.len);
    }
  if (nodes.len > 1)
    g_array_set_size (moves,
                      tutti_moves_make_set ((TuttiMove *) (gpointer) moves->data, moves->len));
}

static int
compare_offers (gconstpointer a, gconstpointer b, gpointer data)
{
  const TuttiMove *x = ((const TuttiApproximationOffer *) a)->branches.moves;
  const TuttiMove *y = ((const TuttiApproximationOffer *) b)->branches.moves;
  guint64 first = tutti_pair (x->request, x->to);
  guint64 second = tutti_pair (y->request, y->to);

  return (first > second) - (first < second);
}

/* Returns: how many branches it has appended to the moves of @offers */
static guint32
add_branches (const TuttiApproximation *approximation, const TuttiMove *move, guint environment,
              TuttiApproximationOffers *offers)
{
  TuttiSpan branches = tutti_problem_get_branches (approximation->problem, move->request);
  g_auto (TuttiIds) nodes = { 0 };
  gsize first = offers->moves.len;

  if (approximation->graph == approximation->requests)
    tutti_push (offers->moves,
                (TuttiMove){ move->request, tutti_approximation_enter (approximation, move->to) });
  else
    for (guint32 i = 0; i < branches.len; i++)
      {
        tutti_graph_list_branch (approximation->requests, approximation->problem, move,
                                 branches.ids[i], environment, &nodes);
        if (nodes.len == 0)
          continue;

        guint32 to = nodes.len == 1 ? nodes.at[0]
                                    : TUTTI_FORK
                                          | tutti_interner_find (approximation->graph->forks,
                                                                 nodes.at, nodes.len);
        tutti_push (offers->moves,
                    (TuttiMove){ branches.ids[i], tutti_approximation_enter (approximation, to) });
      }
  return offers->moves.len - first;
}

void
tutti_approximation_list_offers (const TuttiApproximation *approximation, guint state,
                                 guint environment, TuttiApproximationOffers *offers)
{
  const TuttiMachine *target = tutti_problem_get_target (approximation->problem);
  guint32 node = tutti_approximation_find_node (approximation, state, environment);
  TuttiMoves moves = node != TUTTI_NONE ? tutti_approximation_get_requests (approximation, node)
                                        : (TuttiMoves){ 0 };

  offers->list.len = offers->moves.len = 0;
  for (guint32 i = 0; i < moves.len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (target, moves.moves[i].request);
      TuttiApproximationOffer offer = {
        i, 1, { NULL, add_branches (approximation, &moves.moves[i], environment, offers) }
      };

      for (guint32 j = 0; request->reply != NULL && j < i; j++)
        {
          const TuttiTransition *other = tutti_machine_transition (target, moves.moves[j].request);
          offer.option += other->reply != NULL && other->action == request->action;
        }
      tutti_push (offers->list, offer);
    }

  for (gsize i = 0, first = 0; i < offers->list.len; first += offers->list.at[i++].branches.len)
    offers->list.at[i].branches.moves = offers->moves.at + first;
  if (offers->list.len > 1)
    g_qsort_with_data (offers->list.at, (gint) offers->list.len, sizeof *offers->list.at,
                       compare_offers, NULL);
}

void
tutti_approximation_offers_clear (TuttiApproximationOffers *offers)
{
  tutti_release (offers->list);
  tutti_release (offers->moves);
}
