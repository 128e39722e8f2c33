#include "config.h"

#include "analysis/run/offers.h"

#include "analysis/explain/narrate.h"
#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"
#include "analysis/realize.h"
#include "base/interner.h"

#include <glib/gi18n.h>

static void
clear_offer (gpointer data)
{
  TuttiOffer *offer = data;

  g_free (offer->label);
  g_free (offer->reason);
  g_array_unref (offer->devices);
}

/* Fills @states with those to which some fitting state moves by the offer. */
static void
list_candidates (const TuttiRunView *view, const TuttiOffer *offer, TuttiIds *states)
{
  for (guint i = 0; i < view->approximation_states->len; i++)
    {
      TuttiMoves moves = tutti_moves_for (view->solution->approximation,
                                          g_array_index (view->approximation_states, guint32, i),
                                          view->situation->environment, offer->request);

      for (guint j = 0; j < moves.len; j++)
        if (offer->to == TUTTI_NONE || offer->to == moves.moves[j].to)
          tutti_push (*states, moves.moves[j].to);
    }
  tutti_ids_make_set (states);
}

static void
keep_realized (const TuttiRunView *view, TuttiController *controller, guint request, guint device,
               TuttiSpan candidates, TuttiIds *states, TuttiBudget *budget)
{
  TuttiPathStep step = { request, view->situation->environment };
  g_autofree guint32 *devices =
      g_memdup2 (view->situation->devices,
                 tutti_problem_get_n_devices (view->solution->problem) * sizeof (guint32));

  for (guint i = 0; i < candidates.len; i++)
    if (tutti_delegation_realizes (controller, devices, device, step, candidates.ids[i], budget))
      tutti_push (*states, candidates.ids[i]);
}

/* Returns: whether copies of one behavior in one state are all that can do the request. Then each
 * of them serves every move, since some device must. */
static gboolean
has_no_rival (const TuttiRunView *view, guint request, guint device)
{
  const TuttiProblem *problem = view->solution->problem;
  const guint32 *states = view->situation->devices;
  TuttiSpan behaviors =
      tutti_problem_get_behaviors_with (problem, tutti_problem_get_action (problem, request));

  for (guint i = 0; i < behaviors.len; i++)
    {
      guint first = tutti_problem_get_first_device (problem, behaviors.ids[i]);
      gboolean alike = behaviors.ids[i] == tutti_problem_get_device_behavior (problem, device);

      for (guint other = first; other < first + tutti_behavior (problem, behaviors.ids[i])->copies;
           other++)
        if (!(alike && states[other] == states[device])
            && tutti_device_outcomes (problem, other, states[other], request,
                                      view->situation->environment)
                       .len
                   > 0)
          return FALSE;
    }
  return TRUE;
}

void
tutti_run_view_list_next_states (const TuttiRunView *view, TuttiController *controller,
                                 const TuttiOffer *offer, guint device, TuttiIds *states,
                                 TuttiBudget *budget)
{
  g_auto (TuttiIds) candidates = { 0 };

  list_candidates (view, offer, &candidates);
  if (has_no_rival (view, offer->request, device))
    tutti_ids_append (states, tutti_ids_span (&candidates));
  else
    keep_realized (view, controller, offer->request, device, tutti_ids_span (&candidates), states,
                   budget);
}

static gboolean
strictly_includes (TuttiSpan large, TuttiSpan small)
{
  guint n_found = 0;

  for (guint i = 0; i < large.len && n_found < small.len; i++)
    n_found += large.ids[i] == small.ids[n_found];
  return n_found == small.len && large.len > small.len;
}

/* Returns: (transfer full): for each set, whether it is not empty and no other includes it */
static gboolean *
find_greatest (const TuttiInterner *sets)
{
  guint32 n_sets = tutti_interner_count (sets);
  gboolean *greatest = g_new0 (gboolean, n_sets + 1);

  for (guint32 i = 0; i < n_sets; i++)
    {
      greatest[i] = tutti_interner_get (sets, i).len > 0;
      for (guint32 j = 0; j < n_sets && greatest[i]; j++)
        greatest[i] =
            !strictly_includes (tutti_interner_get (sets, j), tutti_interner_get (sets, i));
    }
  return greatest;
}

/* Allows the devices after which as much as possible stays open. Copies in one state are alike. */
static void
find_devices (const TuttiRunView *view, TuttiController *controller, TuttiOffer *offer,
              TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (
      problem, tutti_problem_get_action (problem, offer->request));
  g_autoptr (TuttiInterner) sets = tutti_interner_new ();
  g_auto (TuttiIds) able = { 0 };
  g_auto (TuttiIds) their_sets = { 0 };
  g_auto (TuttiIds) states = { 0 };

  tutti_reserve (states, 1);
  for (guint i = 0; i < behaviors.len; i++)
    {
      const TuttiMachine *machine = tutti_behavior (problem, behaviors.ids[i]);
      guint first = tutti_problem_get_first_device (problem, behaviors.ids[i]);
      g_autofree guint32 *set_by_state = tutti_ids_new_none (machine->states->len);

      for (guint device = first; device < first + machine->copies; device++)
        {
          guint state = view->situation->devices[device];

          if (tutti_device_outcomes (problem, device, state, offer->request,
                                     view->situation->environment)
                  .len
              == 0)
            continue;
          if (set_by_state[state] == TUTTI_NONE)
            {
              states.len = 0;
              tutti_run_view_list_next_states (view, controller, offer, device, &states, budget);
              set_by_state[state] = tutti_interner_add (sets, states.at, states.len);
            }
          tutti_push (able, device);
          tutti_push (their_sets, set_by_state[state]);
        }
    }

  g_autofree gboolean *greatest = find_greatest (sets);
  for (gsize i = 0; i < able.len; i++)
    if (greatest[their_sets.at[i]])
      g_array_append_val (offer->devices, able.at[i]);
}

static void
add_offer (TuttiRunView *view, TuttiController *controller, guint request, guint to,
           TuttiBudget *budget)
{
  TuttiOffer offer = { request, to, .devices = g_array_new (FALSE, FALSE, sizeof (guint32)) };

  find_devices (view, controller, &offer, budget);
  g_array_append_val (view->offers, offer);
}

static void
label_offers (TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;
  g_autofree guint *n_with_action = g_new0 (guint, tutti_problem_get_n_actions (problem) + 1);

  for (guint i = 0; i < view->offers->len; i++)
    n_with_action[tutti_problem_get_action (problem, tutti_run_view_offer (view, i)->request)]++;

  for (guint i = 0; i < view->offers->len; i++)
    {
      TuttiOffer *offer = tutti_run_view_offer (view, i);
      const TuttiTransition *request = tutti_request (problem, offer->request);
      g_autofree char *to =
          offer->to != TUTTI_NONE
              ? tutti_approximation_dup_state_name (view->solution->approximation, offer->to)
              : g_strdup (tutti_target_state (problem, request->to)->name);

      offer->label = n_with_action[tutti_problem_get_action (problem, offer->request)] > 1
                         ? g_strdup_printf ("%s → %s", request->action, to)
                         : g_strdup (request->action);
    }
}

TuttiRunView *
tutti_run_view_new (TuttiController *controller, TuttiRunMode mode, const TuttiTrace *trace,
                    const TuttiSituation *situation, TuttiSpan states, TuttiBudget *budget)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  TuttiRunView *view = g_atomic_rc_box_new0 (TuttiRunView);

  view->solution = tutti_solution_ref (solution);
  view->mode = mode;
  view->trace = tutti_trace_ref (trace);
  view->situation = tutti_situation_copy (situation, solution->problem);
  view->approximation_states = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_array_append_vals (view->approximation_states, states.ids, states.len);
  view->offers = g_array_new (FALSE, FALSE, sizeof (TuttiOffer));
  g_array_set_clear_func (view->offers, clear_offer);
  view->may_stop =
      mode == TUTTI_RUN_APPROXIMATION
          ? tutti_approximation_is_final (solution->approximation, states.ids[0])
          : tutti_target_state (solution->problem, view->situation->target)->final
                && tutti_find_restless_device (solution->problem, view->situation) == TUTTI_NONE;

  TuttiSpan requests = tutti_problem_get_requests (solution->problem, view->situation->target);
  for (guint i = 0; i < requests.len && tutti_budget_spend (budget, 64); i++)
    {
      TuttiMoves moves = tutti_moves_for (solution->approximation, states.ids[0],
                                          view->situation->environment, requests.ids[i]);

      if (mode == TUTTI_RUN_TARGET || moves.len == 0)
        add_offer (view, controller, requests.ids[i], TUTTI_NONE, budget);
      else
        for (guint j = 0; j < moves.len; j++)
          add_offer (view, controller, requests.ids[i], moves.moves[j].to, budget);
    }
  label_offers (view);
  return view;
}

static char *
word_refusal (const TuttiRunView *view, TuttiDeviceCounts *counts, guint request,
              TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  const char *action = tutti_request (problem, request)->action;

  if (!tutti_problem_is_enabled (problem, request, view->situation->environment))
    return tutti_word_disabled (problem, request, view->situation->environment);

  char *fault = tutti_narrate_refusal (counts, view->situation, request, budget);
  if (fault != NULL)
    return fault;
  if (view->solution->limit != TUTTI_LIMIT_NONE)
    return g_strdup_printf (_ ("The search ended before it could tell whether “%s” is safe here."),
                            action);
  return g_strdup_printf (
      _ ("A device could do “%s” now, but the controller offers only what it can "
         "see through for every outcome, past and future."),
      action);
}

void
tutti_run_view_explain (TuttiRunView *view, TuttiDeviceCounts *counts, TuttiBudget *budget)
{
  for (guint i = 0; i < view->offers->len; i++)
    {
      TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (offer->devices->len == 0 && offer->reason == NULL)
        offer->reason = word_refusal (view, counts, offer->request, budget);
    }
}
