#include "synthesis/approximation-private.h"

#include "base/assert.h"
#include "game/viability.h"

#include <string.h>

/* Returns: the nodes that @state gathers */
static TuttiSpan
get_nodes (const TuttiApproximation *approximation, const guint32 *state)
{
  if (approximation->folding == NULL)
    return (TuttiSpan){ state, 1 };
  return tutti_buckets_get (&approximation->folding->nodes, *state);
}

static const TuttiNode *
get_first_node (const TuttiApproximation *approximation, guint32 state)
{
  return &approximation->graph->nodes.at[get_nodes (approximation, &state).ids[0]];
}

static TuttiMoves
get_moves_of_node (const TuttiApproximation *approximation, guint32 node)
{
  const TuttiNode *at = &approximation->graph->nodes.at[node];

  if (approximation->folding == NULL)
    return tutti_graph_moves (approximation->graph, node);
  return (TuttiMoves){ approximation->folding->moves + at->first_move, at->n_moves };
}

static gboolean
count_states (TuttiApproximation *approximation, TuttiBudget *budget)
{
  guint n_states = tutti_approximation_get_n_states (approximation);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));

  approximation->namesake_index = g_new (guint32, n_states);
  for (guint32 state = 0; state < n_states; state++)
    {
      const TuttiNode *node = get_first_node (approximation, state);
      approximation->namesake_index[state] = approximation->n_namesakes[node->origin]++;
      if (approximation->folding != NULL)
        tutti_approximation_list_transitions (approximation, state, moves);
      approximation->n_transitions += approximation->folding != NULL ? moves->len : node->n_moves;
      if (state % 256 == 0 && !tutti_budget_spend (budget, 1024))
        return FALSE;
    }
  return TRUE;
}

TuttiApproximation *
tutti_approximation_new (const TuttiProblem *problem, TuttiGraph *graph, TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  TuttiApproximation *approximation = g_new0 (TuttiApproximation, 1);
  gboolean gathers = tutti_problem_get_n_environment_states (problem) > 1;

  tutti_invariant (tutti_graph_is_well_formed (graph) && graph->ranks == 1);
  tutti_invariant (!tutti_graph_hides_outcomes (graph));
  tutti_invariant (tutti_graph_is_viable (graph, problem));
  approximation->problem = problem;
  approximation->graph = graph;
  approximation->n_namesakes = g_new0 (guint32, target->states->len);
  approximation->spaced_names = g_hash_table_new (g_str_hash, g_str_equal);
  for (guint i = 0; i < target->states->len; i++)
    if (strchr (tutti_machine_state (target, i)->name, ' ') != NULL)
      g_hash_table_add (approximation->spaced_names, tutti_machine_state (target, i)->name);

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
  tutti_graph_free (approximation->graph);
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

guint
tutti_approximation_get_n_states (const TuttiApproximation *approximation)
{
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
  return get_first_node (approximation, state)->origin;
}

gboolean
tutti_approximation_is_final (const TuttiApproximation *approximation, guint state)
{
  return get_first_node (approximation, state)->final;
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
      for (guint32 rest = approximation->namesake_index[state] + 1; rest > 0;
           rest = (rest - 1) / 26)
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
  TuttiSpan nodes = get_nodes (approximation, &state);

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

static gboolean
has_move (TuttiMoves moves, TuttiMove move)
{
  for (guint32 i = 0; i < moves.len; i++)
    if (moves.moves[i].request == move.request && moves.moves[i].to == move.to)
      return TRUE;
  return FALSE;
}

/* The target's own guard is kept wherever it says the right thing, so that an exact answer reads
 * like the target. */
const char **
tutti_approximation_dup_guard (const TuttiApproximation *approximation, guint state, TuttiMove move)
{
  const TuttiProblem *problem = approximation->problem;
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  const GPtrArray *own =
      tutti_machine_transition (tutti_problem_get_target (problem), move.request)->guard;

  if (environment == NULL)
    return NULL;

  TuttiSpan nodes = get_nodes (approximation, &state);
  g_auto (TuttiIds) offered = { 0 };
  gboolean narrower = FALSE;
  for (guint32 i = 0; i < nodes.len; i++)
    {
      guint32 at = approximation->graph->nodes.at[nodes.ids[i]].environment;
      if (has_move (get_moves_of_node (approximation, nodes.ids[i]), move))
        tutti_push (offered, at);
      else
        narrower = narrower || tutti_problem_is_enabled (problem, move.request, at);
    }
  if (!narrower && own == NULL)
    return NULL;

  tutti_ids_make_set (&offered);
  gsize n_names = narrower ? offered.len : own->len;
  const char **names = g_new0 (const char *, n_names + 1);
  for (gsize i = 0; i < n_names; i++)
    names[i] = narrower ? tutti_machine_state (environment, offered.at[i])->name : own->pdata[i];
  return names;
}

TuttiMachine *
tutti_approximation_to_machine (const TuttiApproximation *approximation)
{
  const TuttiMachine *target = tutti_problem_get_target (approximation->problem);
  TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_TARGET, target->name);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));

  machine->initial = 0;
  for (guint i = 0; i < tutti_approximation_get_n_states (approximation); i++)
    {
      g_autofree char *name = tutti_approximation_dup_state_name (approximation, i);
      const TuttiNode *node = get_first_node (approximation, i);
      TuttiState *state = tutti_machine_state (machine, tutti_machine_add_state (machine, name));
      tutti_name_set (&state->origin, tutti_machine_state (target, node->origin)->name);
      state->final = node->final;
    }

  for (guint from = 0; from < machine->states->len; from++)
    {
      tutti_approximation_list_transitions (approximation, from, moves);
      for (guint i = 0; i < moves->len; i++)
        {
          TuttiMove move = g_array_index (moves, TuttiMove, i);
          const TuttiTransition *request = tutti_machine_transition (target, move.request);
          g_autofree const char **guard = tutti_approximation_dup_guard (approximation, from, move);
          guint index = tutti_machine_add_transition_like (machine, from, move.to, request);
          tutti_machine_transition (machine, index)->bent = FALSE;
          tutti_name_set (&tutti_machine_transition (machine, index)->extra, NULL);
          tutti_transition_set_guard (tutti_machine_transition (machine, index), guard);
        }
    }
  return machine;
}
