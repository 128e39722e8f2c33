#include "config.h"

#include "synthesis/control/controller.h"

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
  TuttiIds here, there;
};

/* A device that can do the action now. */
typedef struct
{
  guint32 device;
  guint32 kind; /* the same for devices that are interchangeable now */
  TuttiSpan outcomes;
} Candidate;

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
  tutti_release (controller->here);
  tutti_release (controller->there);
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

static guint32
get_initial_state (const TuttiController *controller, guint32 device)
{
  const TuttiProblem *problem = controller->solution->problem;

  return tutti_model_behavior (tutti_problem_get_model (problem),
                               tutti_problem_get_device_behavior (problem, device))
      ->initial;
}

/* Returns: the index of the device's pair among a state's words, or of where it would go */
static guint32
locate_device (TuttiSpan words, guint32 device)
{
  guint32 index = N_HEAD_WORDS;

  while (index < words.len && words.ids[index] < device)
    index += 2;
  return index;
}

static guint32
read_device (TuttiSpan words, guint32 device, guint32 initial)
{
  guint32 index = locate_device (words, device);

  return index < words.len && words.ids[index] == device ? words.ids[index + 1] : initial;
}

guint
tutti_controller_get_device_state (const TuttiController *controller, guint state, guint device)
{
  return read_device (tutti_interner_get (controller->states, state), device,
                      get_initial_state (controller, device));
}

/* Writes the state that follows controller->here to controller->there. */
static void
step (TuttiController *controller, guint32 to, guint32 environment, guint32 device, guint32 outcome)
{
  TuttiSpan here = tutti_ids_span (&controller->here);
  TuttiIds *there = &controller->there;
  guint32 index = locate_device (here, device);
  guint32 after = index < here.len && here.ids[index] == device ? index + 2 : index;

  there->len = 0;
  tutti_ids_append (there, (TuttiSpan){ here.ids, index });
  if (outcome != get_initial_state (controller, device))
    tutti_ids_append (there, (TuttiSpan){ (guint32[]){ device, outcome }, 2 });
  tutti_ids_append (there, (TuttiSpan){ here.ids + after, here.len - after });
  there->at[WORD_APPROXIMATION] = to;
  there->at[WORD_ENVIRONMENT] = environment;
}

/* Judges controller->there. Every state that has been met is known to win. */
static TuttiAnswer
judge (TuttiController *controller, guint32 request, TuttiBudget *budget)
{
  const TuttiIds *there = &controller->there;
  guint32 node =
      tutti_approximation_find_node (controller->solution->approximation,
                                     there->at[WORD_APPROXIMATION], there->at[WORD_ENVIRONMENT]);
  TuttiSpan displaced = { there->at + N_HEAD_WORDS, (guint32) there->len - N_HEAD_WORDS };

  if (node == TUTTI_NONE)
    return TUTTI_ANSWER_NO;
  if (tutti_interner_find (controller->states, there->at, there->len) != TUTTI_NONE)
    return TUTTI_ANSWER_YES;
  return tutti_realizability_judge (controller->realizability, node, displaced, request, budget);
}

static TuttiSpan
get_environment_outcomes (const TuttiController *controller, TuttiMove move)
{
  const TuttiProblem *problem = controller->solution->problem;

  return tutti_problem_get_environment_outcomes (problem,
                                                 tutti_problem_get_action (problem, move.request),
                                                 controller->here.at[WORD_ENVIRONMENT]);
}

/* The other groups stand by, and have already been shown to win after any move. */
static TuttiAnswer
judge_candidate (TuttiController *controller, TuttiMove move, const Candidate *candidate,
                 TuttiBudget *budget)
{
  TuttiSpan environments = get_environment_outcomes (controller, move);
  TuttiAnswer answer = TUTTI_ANSWER_YES;

  for (guint32 i = 0; i < environments.len; i++)
    for (guint32 j = 0; answer == TUTTI_ANSWER_YES && j < candidate->outcomes.len; j++)
      {
        step (controller, move.to, environments.ids[i], candidate->device,
              candidate->outcomes.ids[j]);
        answer = judge (controller, move.request, budget);
      }
  return answer;
}

static void
delegate (TuttiController *controller, TuttiMove move, const Candidate *candidate, GArray *moves)
{
  TuttiSpan environments = get_environment_outcomes (controller, move);
  guint32 *to = g_new (guint32, (gsize) environments.len * candidate->outcomes.len);
  TuttiDelegation delegation = { move, candidate->device, { to, 0 } };

  for (guint32 i = 0; i < environments.len; i++)
    for (guint32 j = 0; j < candidate->outcomes.len; j++)
      {
        step (controller, move.to, environments.ids[i], candidate->device,
              candidate->outcomes.ids[j]);
        to[delegation.to.len++] =
            tutti_interner_add (controller->states, controller->there.at, controller->there.len);
      }
  g_array_append_val (moves, delegation);
}

/* Returns: whether the candidates are of several kinds */
static gboolean
find_candidates (const TuttiController *controller, guint32 request, GArray *candidates)
{
  const TuttiProblem *problem = controller->solution->problem;
  guint32 action = tutti_problem_get_action (problem, request);
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);
  TuttiSpan here = tutti_ids_span (&controller->here);
  gboolean mixed = FALSE;

  for (guint32 i = 0; i < behaviors.len; i++)
    {
      guint32 index = behaviors.ids[i];
      const TuttiMachine *behavior =
          tutti_model_behavior (tutti_problem_get_model (problem), index);
      for (guint32 copy = 0; copy < behavior->copies; copy++)
        {
          guint32 device = tutti_problem_get_first_device (problem, index) + copy;
          guint32 state = read_device (here, device, behavior->initial);
          Candidate candidate = {
            device, tutti_realizability_classify (controller->realizability, index, state),
            tutti_problem_get_behavior_outcomes (problem, index, state, action,
                                                 here.ids[WORD_ENVIRONMENT])
          };
          if (candidate.outcomes.len == 0)
            continue;
          g_array_append_val (candidates, candidate);
          mixed = mixed || candidate.kind != g_array_index (candidates, Candidate, 0).kind;
        }
    }
  return mixed;
}

/* Some candidate is sure to win, so a game is needed only to choose between kinds. */
static gboolean
add_delegations (TuttiController *controller, TuttiMove move, GArray *moves, TuttiBudget *budget)
{
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  gboolean mixed = find_candidates (controller, move.request, candidates);
  TuttiAnswer answer = TUTTI_ANSWER_YES;

  for (guint i = 0; i < candidates->len; i++)
    {
      const Candidate *candidate = &g_array_index (candidates, Candidate, i);
      if (mixed && (i == 0 || candidate->kind != candidate[-1].kind))
        answer = judge_candidate (controller, move, candidate, budget);
      if (answer == TUTTI_ANSWER_UNDECIDED || !tutti_budget_spend (budget, 16))
        return FALSE;
      if (answer == TUTTI_ANSWER_YES)
        delegate (controller, move, candidate, moves);
    }
  return TRUE;
}

static void
clear_delegation (gpointer data)
{
  g_free ((gpointer) ((TuttiDelegation *) data)->to.ids);
}

static gboolean
start_realizability_check (TuttiController *controller, TuttiBudget *budget)
{
  const TuttiSolution *solution = controller->solution;

  if (controller->realizability == NULL)
    controller->realizability =
        tutti_realizability_new (solution->problem, solution->approximation->graph, budget);
  return controller->realizability != NULL;
}

static GArray *
find_moves (TuttiController *controller, guint state, TuttiBudget *budget)
{
  TuttiSpan words = tutti_interner_get (controller->states, state);
  TuttiMoves offered =
      tutti_approximation_get_moves (controller->solution->approximation,
                                     words.ids[WORD_APPROXIMATION], words.ids[WORD_ENVIRONMENT]);
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiDelegation));

  if (!start_realizability_check (controller, budget))
    return NULL;

  g_array_set_clear_func (moves, clear_delegation);
  controller->here.len = 0;
  tutti_ids_append (&controller->here, words);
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

gboolean
tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                              guint environment, const guint32 *device_states, TuttiBudget *budget,
                              gboolean *realizes, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  TuttiIds *there = &controller->there;

  there->len = 0;
  tutti_ids_append (there,
                    (TuttiSpan){ (guint32[]){ approximation_state, environment }, N_HEAD_WORDS });
  for (guint32 device = 0; device < tutti_problem_get_n_devices (controller->solution->problem);
       device++)
    if (device_states[device] != get_initial_state (controller, device))
      tutti_ids_append (there, (TuttiSpan){ (guint32[]){ device, device_states[device] }, 2 });

  TuttiAnswer answer = start_realizability_check (controller, limits)
                           ? judge (controller, TUTTI_NONE, limits)
                           : TUTTI_ANSWER_UNDECIDED;
  *realizes = answer == TUTTI_ANSWER_YES;
  return answer != TUTTI_ANSWER_UNDECIDED || tutti_budget_check (limits, error);
}
