/* The approximation in the model's terms: transitions with guards and options. */

#include "synthesis/approximation-private.h"

static const TuttiTransition *
get_request (const TuttiApproximation *approximation, TuttiMove move)
{
  return tutti_machine_transition (tutti_problem_get_target (approximation->problem), move.request);
}

/* Appends the options that have @move in one environment state. */
static void
add_options (const TuttiApproximation *approximation, guint state, guint environment,
             TuttiMove move, TuttiIds *options)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };

  tutti_approximation_list_offers (approximation, state, environment, &offers);
  for (gsize i = 0; i < offers.list.len; i++)
    if (tutti_moves_contain (offers.list.at[i].branches, move))
      tutti_push (*options, offers.list.at[i].option);
}

void
tutti_approximation_list_options (const TuttiApproximation *approximation, guint state,
                                  TuttiMove move, TuttiIds *options)
{
  TuttiSpan nodes = tutti_approximation_get_nodes (approximation, &state);

  options->len = 0;
  if (get_request (approximation, move)->reply == NULL)
    {
      tutti_push (*options, get_request (approximation, move)->option);
      return;
    }
  for (guint32 i = 0; i < nodes.len; i++)
    add_options (approximation, state, approximation->graph->nodes.at[nodes.ids[i]].environment,
                 move, options);
  tutti_ids_make_set (options);
}

static gboolean
has_move (const TuttiApproximation *approximation, guint state, guint environment, TuttiMove move,
          guint option)
{
  g_auto (TuttiIds) options = { 0 };

  if (option == TUTTI_NONE || get_request (approximation, move)->reply == NULL)
    return tutti_moves_contain (tutti_approximation_get_moves (approximation, state, environment),
                                move);
  add_options (approximation, state, environment, move, &options);
  return tutti_span_index (tutti_ids_span (&options), option) != TUTTI_NONE;
}

/* The target's own guard is kept wherever it says the right thing, so that an exact answer reads
 * like the target. */
const char **
tutti_approximation_dup_guard (const TuttiApproximation *approximation, guint state, TuttiMove move,
                               guint option)
{
  const TuttiProblem *problem = approximation->problem;
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  const GPtrArray *own =
      tutti_machine_transition (tutti_problem_get_target (problem), move.request)->guard;

  if (environment == NULL)
    return NULL;

  TuttiSpan nodes = tutti_approximation_get_nodes (approximation, &state);
  g_auto (TuttiIds) offered = { 0 };
  gboolean narrower = FALSE;
  for (guint32 i = 0; i < nodes.len; i++)
    {
      guint32 at = approximation->graph->nodes.at[nodes.ids[i]].environment;
      if (has_move (approximation, state, at, move, option))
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

static void
add_transitions (const TuttiApproximation *approximation, guint from, TuttiMove move,
                 TuttiMachine *machine)
{
  g_auto (TuttiIds) options = { 0 };

  tutti_approximation_list_options (approximation, from, move, &options);
  for (gsize i = 0; i < options.len; i++)
    {
      g_autofree const char **guard =
          tutti_approximation_dup_guard (approximation, from, move, options.at[i]);
      guint index = tutti_machine_add_transition_like (machine, from, move.to,
                                                       get_request (approximation, move));
      TuttiTransition *transition = tutti_machine_transition (machine, index);

      transition->option = options.at[i];
      transition->bent = FALSE;
      tutti_name_set (&transition->extra, NULL);
      tutti_transition_set_guard (transition, guard);
    }
}

TuttiMachine *
tutti_approximation_to_machine (const TuttiApproximation *approximation)
{
  const TuttiMachine *target = tutti_problem_get_target (approximation->problem);
  TuttiMachine *machine = tutti_machine_new (TUTTI_ROLE_TARGET, target->name);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiMove));

  /* A product that is not listed has yet to meet its states. */
  g_assert (tutti_approximation_get_n_states (approximation) < G_MAXUINT - 1);
  for (guint i = 0; i < tutti_approximation_get_n_states (approximation); i++)
    tutti_approximation_get_moves (approximation, i, 0);

  machine->initial = 0;
  for (guint i = 0; i < tutti_approximation_get_n_states (approximation); i++)
    {
      g_autofree char *name = tutti_approximation_dup_state_name (approximation, i);

      TuttiState *state = tutti_machine_state (machine, tutti_machine_add_state (machine, name));
      tutti_name_set (
          &state->origin,
          tutti_machine_state (target, tutti_approximation_get_origin (approximation, i))->name);
      state->final = tutti_approximation_is_final (approximation, i);
    }

  for (guint from = 0; from < machine->states->len; from++)
    {
      tutti_approximation_list_transitions (approximation, from, moves);
      for (guint i = 0; i < moves->len; i++)
        add_transitions (approximation, from, g_array_index (moves, TuttiMove, i), machine);
    }
  return machine;
}
