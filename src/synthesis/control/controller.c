#include "config.h"

#include "synthesis/control/controller.h"

#include "base/assert.h"
#include "base/error.h"
#include "synthesis/approximation-private.h"
#include "synthesis/control/realizability.h"
#include "synthesis/odds/best-effort.h"

#include <glib/gi18n.h>

/* A state's words: these three, then pairs of index and value where its situation's devices differ
 * from the start. */
enum
{
  WORD_APPROXIMATION,
  WORD_ENVIRONMENT,
  WORD_PENDING,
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
  const guint32 initial[N_HEAD_WORDS] = { 0,
                                          tutti_problem_get_initial_environment (solution->problem),
                                          TUTTI_NONE };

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
tutti_controller_get_pending (const TuttiController *controller, guint state)
{
  return tutti_interner_get (controller->states, state).ids[WORD_PENDING];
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

TuttiSpan
tutti_controller_get_changes (const TuttiController *controller, guint state)
{
  TuttiSpan words = tutti_interner_get (controller->states, state);

  return (TuttiSpan){ words.ids + N_HEAD_WORDS, words.len - N_HEAD_WORDS };
}

gboolean
tutti_controller_may_stop (const TuttiController *controller, guint state)
{
  const TuttiSolution *solution = controller->solution;
  guint pending = tutti_controller_get_pending (controller, state);
  gboolean may =
      (pending == TUTTI_NONE || (pending == TUTTI_OFFER_REST && solution->odds == NULL))
      && tutti_approximation_may_stop (solution->approximation,
                                       tutti_controller_get_approximation_state (controller, state),
                                       tutti_controller_get_environment (controller, state));

  /* The best-effort controller does nothing to bring the devices to rest. */
  for (guint i = 0; solution->odds != NULL && i < tutti_problem_get_n_devices (solution->problem);
       i++)
    may = may
          && tutti_problem_is_at_rest (solution->problem,
                                       tutti_problem_get_device_behavior (solution->problem, i),
                                       tutti_controller_get_device_state (controller, state, i));
  return may;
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
meet_state (TuttiController *controller, const guint32 head[N_HEAD_WORDS], const TuttiStep *step,
            guint outcome)
{
  const TuttiProblem *problem = controller->solution->problem;
  g_auto (TuttiIds) devices = { 0 };
  TuttiIds *words = &controller->words;

  tutti_ids_append (&devices, tutti_ids_span (&controller->displaced));
  for (guint i = 0; i < step->n_members; i++)
    tutti_push (devices, step->team[i].device);
  if (tutti_problem_get_counter (problem, step->action) != TUTTI_NONE)
    tutti_push (devices, tutti_problem_get_n_devices (problem)
                             + tutti_problem_get_counter (problem, step->action));
  tutti_ids_make_set (&devices);

  words->len = 0;
  tutti_ids_append (words, (TuttiSpan){ head, N_HEAD_WORDS });
  tutti_situation_move_team (controller->situation, problem, step, outcome);
  for (gsize i = 0; i < devices.len; i++)
    if (controller->situation->devices[devices.at[i]] != controller->start->devices[devices.at[i]])
      tutti_ids_append (
          words,
          (TuttiSpan){ (guint32[]){ devices.at[i], controller->situation->devices[devices.at[i]] },
                       2 });
  tutti_situation_move_team (controller->situation, problem, step, TUTTI_NONE);
  return tutti_interner_add (controller->states, words->at, words->len);
}

static gboolean
start_check (TuttiController *controller, TuttiBudget *budget)
{

  if (controller->realizability == NULL)
    controller->realizability = tutti_realizability_new (controller->solution, budget);
  return controller->realizability != NULL;
}

static guint32
find_node (const TuttiController *controller, guint state, const TuttiSituation *situation)
{
  return tutti_approximation_find_node (controller->solution->approximation, state,
                                        situation->environment);
}

gboolean
tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                              const TuttiSituation *situation, TuttiBudget *budget)
{
  guint32 node = find_node (controller, approximation_state, situation);

  return node != TUTTI_NONE && start_check (controller, budget)
         && tutti_realizability_holds (controller->realizability, node, situation, budget);
}

gboolean
tutti_controller_step_realizes (TuttiController *controller, guint approximation_state,
                                TuttiSituation *situation, const TuttiStep *step, TuttiMove move,
                                TuttiBudget *budget)
{
  guint32 node = find_node (controller, approximation_state, situation);
  g_auto (TuttiApproximationOffers) offers = { 0 };

  tutti_approximation_list_offers (controller->solution->approximation, approximation_state,
                                   situation->environment, &offers);
  for (gsize i = 0; i < offers.list.len && start_check (controller, budget); i++)
    if (tutti_moves_contain (offers.list.at[i].branches, move)
        && tutti_realizability_may_serve (controller->realizability, node, offers.list.at[i].index,
                                          situation, step, budget))
      return TRUE;
  return FALSE;
}

gboolean
tutti_controller_steps_are_alike (TuttiController *controller, const TuttiStep *steps,
                                  gsize n_steps, TuttiBudget *budget)
{
  return n_steps < 2
         || (start_check (controller, budget)
             && tutti_realizability_steps_are_alike (controller->realizability, steps, n_steps));
}

/* Without chores some step is sure to win, so a game is needed only to choose between those that
 * differ. */
static void
list_servings (TuttiController *controller, guint32 node, guint32 offer, TuttiSituation *situation,
               TuttiSteps *steps, TuttiBudget *budget)
{
  const TuttiProblem *problem = controller->solution->problem;
  guint32 request = tutti_approximation_get_requests (controller->solution->approximation, node)
                        .moves[offer]
                        .request;
  gboolean safe = TRUE;
  gsize kept = 0;

  tutti_situation_list_steps (situation, problem, tutti_problem_get_action (problem, request),
                              steps);
  if (!tutti_problem_needs_plans (problem)
      && tutti_controller_steps_are_alike (controller, steps->list.at, steps->list.len, budget))
    return;
  for (gsize i = 0; i < steps->list.len; i++)
    {
      /* The step before is still in its place, as nothing that is kept moves up. */
      if (i == 0
          || !tutti_controller_steps_are_alike (controller, &steps->list.at[i - 1], 2, budget))
        safe = tutti_realizability_may_serve (controller->realizability, node, offer, situation,
                                              &steps->list.at[i], budget);
      if (safe)
        steps->list.at[kept++] = steps->list.at[i];
    }
  steps->list.len = kept;
}

TuttiPurpose
tutti_controller_list_next_steps (TuttiController *controller, guint approximation_state,
                                  guint offer, TuttiSituation *situation, TuttiSteps *steps,
                                  TuttiBudget *budget)
{
  guint32 node = find_node (controller, approximation_state, situation);
  gboolean rests = offer == TUTTI_OFFER_REST;

  steps->list.len = 0;
  if (node == TUTTI_NONE || !start_check (controller, budget))
    return TUTTI_PURPOSE_SERVE;
  if (!rests)
    list_servings (controller, node, offer, situation, steps, budget);
  if (steps->list.len > 0)
    return TUTTI_PURPOSE_SERVE;
  tutti_realizability_list_chores (controller->realizability, node, rests ? TUTTI_NONE : offer,
                                   situation, steps, budget);
  return rests ? TUTTI_PURPOSE_REST : TUTTI_PURPOSE_PREPARE;
}

/* The moves of the state at hand, as they are being listed. */
typedef struct
{
  TuttiController *controller;
  guint32 approximation_state, pending;
  GArray *moves;
  TuttiBudget *budget;
} Listing;

/* Moves @head on, as an outcome with @reply has served @offer. A reply that is not accepted, which
 * only the best-effort controller risks, stops the user. */
static void
follow_reply (const TuttiController *controller, const TuttiApproximationOffer *offer,
              guint32 reply, guint32 head[N_HEAD_WORDS])
{
  const TuttiMove *branch = offer->branches.moves;
  guint request = tutti_problem_find_branch (controller->solution->problem, branch->request,
                                             controller->situation->environment, reply);

  if (request == TUTTI_NONE)
    {
      head[WORD_PENDING] = TUTTI_OFFER_REST;
      return;
    }
  while (branch->request != request)
    branch++;
  head[WORD_APPROXIMATION] = branch->to;
}

/* @offer: (nullable) */
static void
delegate (Listing *listing, TuttiPurpose purpose, const TuttiApproximationOffer *offer,
          const TuttiStep *step)
{
  TuttiController *controller = listing->controller;
  TuttiSpan environments = tutti_problem_get_environment_outcomes (
      controller->solution->problem, step->action, controller->situation->environment);
  guint32 n_states = environments.len * step->n_outcomes;
  guint32 *to = g_new (guint32, 2 * (gsize) n_states + step->n_members);
  guint32 *replies = to + n_states;
  guint32 *team = replies + n_states;
  TuttiDelegation delegation = {
    purpose,
    offer != NULL ? offer->index : TUTTI_NONE,
    offer != NULL ? offer->branches.moves[0] : (TuttiMove){ TUTTI_NONE, TUTTI_NONE },
    step->action,
    { team, step->n_members },
    { to, n_states },
    replies,
  };
  const guint32 pending[] = {
    [TUTTI_PURPOSE_SERVE] = TUTTI_NONE,
    [TUTTI_PURPOSE_PREPARE] = delegation.offer,
    [TUTTI_PURPOSE_REST] = TUTTI_OFFER_REST,
    [TUTTI_PURPOSE_HAPPEN] = listing->pending,
  };

  for (guint32 i = 0; i < step->n_members; i++)
    team[i] = step->team[i].device;
  for (guint32 i = 0; i < n_states; i++)
    {
      guint32 head[N_HEAD_WORDS] = { listing->approximation_state,
                                     environments.ids[i / step->n_outcomes], pending[purpose] };

      replies[i] = tutti_step_get_reply (step, i % step->n_outcomes);
      if (purpose == TUTTI_PURPOSE_SERVE && offer != NULL)
        follow_reply (controller, offer, replies[i], head);
      to[i] = meet_state (controller, head, step, i % step->n_outcomes);
    }
  g_array_append_val (listing->moves, delegation);
}

static void
delegate_all (Listing *listing, TuttiPurpose purpose, const TuttiApproximationOffer *offer)
{
  const TuttiSteps *steps = &listing->controller->steps;

  for (gsize i = 0; i < steps->list.len && tutti_budget_spend (listing->budget, 16); i++)
    delegate (listing, purpose, offer, &steps->list.at[i]);
}

static void
add_best_effort (Listing *listing, const TuttiApproximationOffer *offer)
{
  TuttiController *controller = listing->controller;
  guint request = offer->branches.moves->request;

  controller->situation->target = tutti_approximation_get_origin (
      controller->solution->approximation, listing->approximation_state);

  gboolean prepares = tutti_odds_list_next_step (controller->solution->odds, controller->situation,
                                                 request, &controller->steps, listing->budget);
  delegate_all (listing, prepares ? TUTTI_PURPOSE_PREPARE : TUTTI_PURPOSE_SERVE, offer);
}

/* @offer: (nullable): NULL for coming to rest */
static void
add_plan (Listing *listing, const TuttiApproximationOffer *offer)
{
  TuttiController *controller = listing->controller;
  guint32 index = offer != NULL ? offer->index : TUTTI_OFFER_REST;

  if (listing->pending != TUTTI_NONE && listing->pending != index)
    return;
  if (controller->solution->odds != NULL)
    {
      if (offer != NULL)
        add_best_effort (listing, offer);
      return;
    }

  TuttiPurpose purpose =
      tutti_controller_list_next_steps (controller, listing->approximation_state, index,
                                        controller->situation, &controller->steps, listing->budget);
  tutti_invariant (offer == NULL || controller->steps.list.len > 0
                   || !tutti_budget_spend (listing->budget, 1));
  delegate_all (listing, purpose, offer);
}

static void
clear_delegation (gpointer data)
{
  g_free ((gpointer) ((TuttiDelegation *) data)->to.ids);
}

static GArray *
find_moves (TuttiController *controller, guint state, TuttiBudget *budget)
{
  const TuttiSolution *solution = controller->solution;
  g_autoptr (GArray) moves = g_array_new (FALSE, FALSE, sizeof (TuttiDelegation));
  g_auto (TuttiApproximationOffers) offers = { 0 };
  Listing listing = { controller, tutti_controller_get_approximation_state (controller, state),
                      tutti_controller_get_pending (controller, state), moves, budget };

  g_array_set_clear_func (moves, clear_delegation);
  enter_state (controller, state);
  controller->steps.budget = budget;
  tutti_approximation_list_offers (solution->approximation, listing.approximation_state,
                                   controller->situation->environment, &offers);
  for (gsize i = 0; i < offers.list.len; i++)
    add_plan (&listing, &offers.list.at[i]);
  if (tutti_approximation_may_stop (solution->approximation, listing.approximation_state,
                                    controller->situation->environment))
    add_plan (&listing, NULL);

  tutti_situation_list_unrequested (
      controller->situation, solution->problem,
      TUTTI_OWNER_CHANCE | (listing.pending == TUTTI_NONE ? TUTTI_OWNER_ENVIRONMENT : 0),
      &controller->steps);
  delegate_all (&listing, TUTTI_PURPOSE_HAPPEN, NULL);
  return tutti_budget_spend (budget, 1) ? g_steal_pointer (&moves) : NULL;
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
  const TuttiApproximation *approximation =
      tutti_controller_get_solution (controller)->approximation;

  /* It has a move for each transition, and what cannot fit ends the budget at once. */
  if (!tutti_approximation_is_listed (approximation)
      && !tutti_budget_reserve (limits, MIN (tutti_approximation_get_n_transitions (approximation),
                                             G_MAXSSIZE / sizeof (TuttiDelegation))
                                            * sizeof (TuttiDelegation)))
    return tutti_budget_check (limits, error);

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
