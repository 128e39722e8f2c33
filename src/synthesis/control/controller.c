#include "config.h"

#include "synthesis/control/controller.h"

#include "base/assert.h"
#include "base/error.h"
#include "synthesis/approximation-private.h"
#include "synthesis/control/realizability.h"

#include <glib/gi18n.h>

/* A state's words: these two, then pairs of device and state for those not in their initial one. */
enum
{
  WORD_APPROXIMATION,
  WORD_ENVIRONMENT,
  N_HEAD_WORDS,
};

struct _TuttiController
{
  TuttiSolution *solution;
  TuttiRealizabilityCheck *realizability; /* made on demand */
  TuttiInterner *states;
  GPtrArray *moves; /* by state; NULL until asked for */
  TuttiSituation *start;
  TuttiSituation *situation; /* that of the state at hand, and else the start */
  TuttiIds displaced;        /* its devices that are not in their initial state */
  TuttiIds words;
  TuttiSteps steps;
};

static void
free_moves (gpointer moves)
{
  if (moves != NULL)
    g_array_unref (moves);
}

TuttiController *
tutti_controller_new (const TuttiSolution *solution)
{
  TuttiController *controller = g_new0 (TuttiController, 1);
  const guint32 initial[N_HEAD_WORDS] = { 0, tutti_problem_get_initial_environment (
                                                 solution->problem) };

  controller->solution = tutti_solution_ref (solution);
  controller->start = tutti_situation_new (solution->problem);
  controller->situation = tutti_situation_new (solution->problem);
  controller->states = tutti_interner_new ();
  controller->moves = g_ptr_array_new_with_free_func (free_moves);
  tutti_interner_add (controller->states, initial, N_HEAD_WORDS);
  return controller;
}

void
tutti_controller_free (TuttiController *controller)
{
  g_clear_pointer (&controller->realizability, tutti_realizability_free);
  tutti_interner_free (controller->states);
  g_ptr_array_unref (controller->moves);
  g_free (controller->start);
  g_free (controller->situation);
  tutti_release (controller->displaced);
  tutti_release (controller->words);
  tutti_steps_clear (&controller->steps);
  tutti_solution_unref (controller->solution);
  g_free (controller);
}

const TuttiSolution *
tutti_controller_get_solution (const TuttiController *controller)
{
  return controller->solution;
}

guint
tutti_controller_get_n_states (const TuttiController *controller)
{
  return tutti_interner_count (controller->states);
}

guint
tutti_controller_get_approximation_state (const TuttiController *controller, guint state)
{
  return tutti_interner_get (controller->states, state).ids[WORD_APPROXIMATION];
}

guint
tutti_controller_get_environment (const TuttiController *controller, guint state)
{
  return tutti_interner_get (controller->states, state).ids[WORD_ENVIRONMENT];
}

guint
tutti_controller_get_device_state (const TuttiController *controller, guint state, guint device)
{
  TuttiSpan words = tutti_interner_get (controller->states, state);

  for (guint32 i = N_HEAD_WORDS; i < words.len; i += 2)
    if (words.ids[i] == device)
      return words.ids[i + 1];
  return controller->start->devices[device];
}

static void
enter_state (TuttiController *controller, guint32 state)
{
  TuttiSpan words = tutti_interner_get (controller->states, state);

  for (gsize i = 0; i < controller->displaced.len; i++)
    controller->situation->devices[controller->displaced.at[i]] =
        controller->start->devices[controller->displaced.at[i]];
  controller->displaced.len = 0;
  controller->situation->environment = words.ids[WORD_ENVIRONMENT];
  for (guint32 i = N_HEAD_WORDS; i < words.len; i += 2)
    {
      tutti_push (controller->displaced, words.ids[i]);
      controller->situation->devices[words.ids[i]] = words.ids[i + 1];
    }
}

/* Returns: the state after an outcome of a step from the state at hand */
static guint32
meet_state (TuttiController *controller, guint32 to, guint32 environment, const TuttiStep *step,
            guint outcome)
{
  const TuttiProblem *problem = controller->solution->problem;
  g_auto (TuttiIds) devices = { 0 };
  TuttiIds *words = &controller->words;

  tutti_ids_append (&devices, tutti_ids_span (&controller->displaced));
  for (guint i = 0; i < step->n_members; i++)
    tutti_push (devices, step->team[i].device);
  tutti_ids_make_set (&devices);

  words->len = 0;
  tutti_ids_append (words, (TuttiSpan){ (guint32[]){ to, environment }, N_HEAD_WORDS });
  tutti_situation_move_team (controller->situation, problem, step, outcome);
  for (const guint32 *device = devices.at; device < devices.at + devices.len; device++)
    if (controller->situation->devices[*device] != controller->start->devices[*device])
      tutti_ids_append (
          words, (TuttiSpan){ (guint32[]){ *device, controller->situation->devices[*device] }, 2 });
  tutti_situation_move_team (controller->situation, problem, step, TUTTI_NONE);
  return tutti_interner_add (controller->states, words->at, words->len);
}

static gboolean
start_check (TuttiController *controller, TuttiBudget *budget)
{
  const TuttiSolution *solution = controller->solution;

  if (controller->realizability == NULL)
    controller->realizability =
        tutti_realizability_new (solution->problem, solution->approximation->graph, budget);
  return controller->realizability != NULL;
}

static gboolean
realizes (TuttiController *controller, guint state, guint environment,
          const TuttiSituation *situation, guint request, TuttiBudget *budget)
{
  guint32 node =
      tutti_approximation_find_node (controller->solution->approximation, state, environment);

  return node != TUTTI_NONE && start_check (controller, budget)
         && tutti_realizability_judge (controller->realizability, node, situation, request, budget)
                == TUTTI_ANSWER_YES;
}

gboolean
tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                              const TuttiSituation *situation, TuttiBudget *budget)
{
  return realizes (controller, approximation_state, situation->environment, situation, TUTTI_NONE,
                   budget);
}

/* The other groups stand by, and have already been shown to win after any move. */
gboolean
tutti_controller_step_realizes (TuttiController *controller, TuttiSituation *situation,
                                const TuttiStep *step, TuttiMove move, TuttiBudget *budget)
{
  const TuttiProblem *problem = controller->solution->problem;
  TuttiSpan environments = tutti_environments_after (problem, move.request, situation->environment);
  gboolean safe = TRUE;

  for (guint i = 0; safe && i < environments.len * step->n_outcomes; i++)
    {
      tutti_situation_move_team (situation, problem, step, i % step->n_outcomes);
      safe = realizes (controller, move.to, environments.ids[i / step->n_outcomes], situation,
                       move.request, budget);
    }
  tutti_situation_move_team (situation, problem, step, TUTTI_NONE);
  return safe;
}

gboolean
tutti_controller_steps_are_alike (TuttiController *controller, const TuttiStep *steps,
                                  gsize n_steps, TuttiBudget *budget)
{
  return n_steps < 2
         || (start_check (controller, budget)
             && tutti_realizability_steps_are_alike (controller->realizability, steps, n_steps));
}

static void
delegate (TuttiController *controller, TuttiMove move, const TuttiStep *step, GArray *moves)
{
  TuttiSpan environments = tutti_environments_after (controller->solution->problem, move.request,
                                                     controller->situation->environment);
  guint32 n_states = environments.len * step->n_outcomes;
  guint32 *to = g_new (guint32, n_states);
  TuttiDelegation delegation = { move, step->team[0].device, { to, n_states } };

  for (guint32 i = 0; i < n_states; i++)
    to[i] = meet_state (controller, move.to, environments.ids[i / step->n_outcomes], step,
                        i % step->n_outcomes);
  g_array_append_val (moves, delegation);
}

/* Some step is sure to win, so a game is needed only to choose between those that differ. */
static gboolean
add_delegations (TuttiController *controller, TuttiMove move, GArray *moves, TuttiBudget *budget)
{
  const TuttiProblem *problem = controller->solution->problem;
  guint n_before = moves->len;
  gboolean safe = TRUE;

  tutti_situation_list_steps (controller->situation, problem,
                              tutti_problem_get_action (problem, move.request), &controller->steps);

  const TuttiStep *steps = controller->steps.list.at;
  gboolean mixed =
      !tutti_controller_steps_are_alike (controller, steps, controller->steps.list.len, budget);
  for (gsize i = 0; i < controller->steps.list.len; i++)
    {
      if (mixed
          && (i == 0 || !tutti_controller_steps_are_alike (controller, &steps[i - 1], 2, budget)))
        safe = tutti_controller_step_realizes (controller, controller->situation, &steps[i], move,
                                               budget);
      if (!tutti_budget_spend (budget, 16))
        return FALSE;
      if (safe)
        delegate (controller, move, &steps[i], moves);
    }
  tutti_invariant (moves->len > n_before);
  return TRUE;
}

static void
clear_delegation (gpointer data)
{
  g_free ((gpointer) ((TuttiDelegation *) data)->to.ids);
}

static GArray *
find_moves (TuttiController *controller, guint state, TuttiBudget *budget)
{
  TuttiMoves offered =
      tutti_approximation_get_moves (controller->solution->approximation,
                                     tutti_controller_get_approximation_state (controller, state),
                                     tutti_controller_get_environment (controller, state));
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiDelegation));

  g_array_set_clear_func (moves, clear_delegation);
  enter_state (controller, state);
  for (guint32 i = 0; i < offered.len; i++)
    if (!add_delegations (controller, offered.moves[i], moves, budget))
      return NULL;
  return g_steal_pointer (&moves);
}

const GArray *
tutti_controller_get_moves (TuttiController *controller, guint state, TuttiBudget *budget,
                            GError **error)
{
  g_return_val_if_fail (state < tutti_controller_get_n_states (controller), NULL);

  if (state >= controller->moves->len)
    g_ptr_array_set_size (controller->moves, (gint) state + 1);
  if (controller->moves->pdata[state] == NULL)
    {
      g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
      controller->moves->pdata[state] = find_moves (controller, state, limits);
      if (controller->moves->pdata[state] == NULL)
        tutti_budget_check (limits, error);
    }
  return controller->moves->pdata[state];
}

gboolean
tutti_controller_expand (TuttiController *controller, guint max_states, TuttiBudget *budget,
                         GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);

  for (guint state = 0; state < tutti_controller_get_n_states (controller); state++)
    {
      tutti_budget_report_phase (limits, TUTTI_PHASE_REPORTING,
                                 tutti_controller_get_n_states (controller));
      if (tutti_controller_get_moves (controller, state, limits, error) == NULL)
        return FALSE;
      if (tutti_controller_get_n_states (controller) > max_states)
        {
          g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT,
                       ngettext ("The controller has more than %u state",
                                 "The controller has more than %u states", max_states),
                       max_states);
          return FALSE;
        }
    }
  return TRUE;
}
