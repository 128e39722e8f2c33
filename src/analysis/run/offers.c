#include "config.h"

#include "analysis/run/offers.h"

#include "analysis/explain/narrate.h"
#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"
#include "base/interner.h"

#include <glib/gi18n.h>

static void
clear_offer (gpointer data)
{
  TuttiOffer *offer = data;

  g_free (offer->label);
  g_free (offer->reason);
  g_array_unref (offer->devices);
  tutti_steps_clear (&offer->steps);
}

/* Where all steps are alike, each of them serves every move, since some step must. */
void
tutti_run_view_list_next_states (const TuttiRunView *view, TuttiController *controller,
                                 const TuttiOffer *offer, const TuttiStep *step, TuttiIds *states,
                                 TuttiBudget *budget)
{
  g_autofree TuttiSituation *situation =
      tutti_situation_copy (view->situation, view->solution->problem);
  gboolean alike = tutti_controller_steps_are_alike (controller, offer->steps.list.at,
                                                     offer->steps.list.len, budget);

  for (guint i = 0; i < view->approximation_states->len; i++)
    {
      guint32 state = g_array_index (view->approximation_states, guint32, i);
      TuttiMoves moves = tutti_moves_for (view->solution->approximation, state,
                                          situation->environment, offer->request);

      for (const TuttiMove *move = moves.moves; move != NULL && move < moves.moves + moves.len;
           move++)
        if ((offer->to == TUTTI_NONE || offer->to == move->to)
            && (alike
                || tutti_controller_step_realizes (controller, state, situation, step, *move,
                                                   budget)))
          tutti_push (*states, move->to);
    }
  tutti_ids_make_set (states);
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

/* Allows the steps after which as much as possible stays open. */
static void
find_devices (const TuttiRunView *view, TuttiController *controller, TuttiOffer *offer,
              TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  g_autoptr (TuttiInterner) sets = tutti_interner_new ();
  g_auto (TuttiIds) their_sets = { 0 };
  g_auto (TuttiIds) states = { 0 };

  tutti_reserve (states, 1);
  tutti_situation_list_steps (view->situation, problem,
                              tutti_problem_get_action (problem, offer->request), &offer->steps);

  const TuttiStep *steps = offer->steps.list.at;
  for (gsize i = 0; i < offer->steps.list.len; i++)
    {
      if (i == 0 || !tutti_controller_steps_are_alike (controller, &steps[i - 1], 2, budget))
        {
          states.len = 0;
          tutti_run_view_list_next_states (view, controller, offer, &steps[i], &states, budget);
        }
      tutti_push (their_sets, tutti_interner_add (sets, states.at, states.len));
    }

  g_autofree gboolean *greatest = find_greatest (sets);
  for (gsize i = 0; i < their_sets.len; i++)
    if (greatest[their_sets.at[i]])
      g_array_append_val (offer->devices, steps[i].team[0].device);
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
                && tutti_situation_find_restless_device (view->situation, solution->problem)
                       == TUTTI_NONE;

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
word_refusal (const TuttiRunView *view, TuttiSystem *system, guint request, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  const char *action = tutti_request (problem, request)->action;

  if (!tutti_problem_is_enabled (problem, request, view->situation->environment))
    return tutti_word_disabled (problem, request, view->situation->environment);

  char *fault = tutti_narrate_refusal (system, view->situation, request, budget);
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
tutti_run_view_explain (TuttiRunView *view, TuttiSystem *system, TuttiBudget *budget)
{
  for (guint i = 0; i < view->offers->len; i++)
    {
      TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (offer->devices->len == 0 && offer->reason == NULL)
        offer->reason = word_refusal (view, system, offer->request, budget);
    }
}
