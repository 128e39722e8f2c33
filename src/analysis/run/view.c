#include "config.h"

#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"
#include "analysis/run/director.h"
#include "analysis/wording.h"

#include <glib/gi18n.h>

static void
clear_offer (gpointer data)
{
  TuttiOffer *offer = data;

  g_free (offer->label);
  g_free (offer->reason);
  tutti_release (offer->branches);
  tutti_steps_clear (&offer->steps);
}

TuttiOffer *
tutti_run_view_add_offer (TuttiRunView *view, TuttiOfferKind kind, guint action)
{
  TuttiOffer offer = { kind, action, TUTTI_NONE };

  g_array_append_val (view->offers, offer);
  return tutti_run_view_offer (view, view->offers->len - 1);
}

TuttiOffer *
tutti_run_view_add_request (TuttiRunView *view, guint lead)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiSpan branches = tutti_problem_get_branches (problem, lead);
  TuttiOffer *offer = tutti_run_view_add_offer (view, TUTTI_OFFER_KIND_REQUEST,
                                                tutti_problem_get_action (problem, lead));

  for (guint any = FALSE; any <= TRUE && offer->branches.len == 0; any++)
    for (guint i = 0; i < branches.len; i++)
      if (any || tutti_problem_is_enabled (problem, branches.ids[i], view->situation->environment))
        tutti_push (offer->branches, (TuttiMove){ branches.ids[i], TUTTI_NONE });
  offer->request = offer->branches.len > 0 ? offer->branches.at[0].request : lead;
  return offer;
}

gboolean
tutti_run_view_rejects (const TuttiRunView *view, const TuttiOffer *offer, const TuttiStep *step,
                        guint outcome)
{
  return offer->kind == TUTTI_OFFER_KIND_REQUEST && !offer->prepares
         && tutti_problem_find_branch (view->solution->problem, offer->request,
                                       view->situation->environment,
                                       tutti_step_get_reply (step, outcome))
                == TUTTI_NONE;
}

gboolean
tutti_run_view_is_finished (const TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;

  return tutti_target_state (problem, view->situation->target)->final
         && tutti_situation_find_restless_device (view->situation, problem) == TUTTI_NONE;
}

guint
tutti_run_view_count_left (const TuttiRunView *view, guint action)
{
  const TuttiProblem *problem = view->solution->problem;
  guint counter = tutti_problem_get_counter (problem, action);
  const TuttiAction *declared = tutti_model_get_action (
      tutti_problem_get_model (problem), tutti_problem_get_action_name (problem, action));

  if (counter == TUTTI_NONE)
    return TUTTI_NONE;
  return declared->at_most
         - view->situation->devices[tutti_problem_get_n_devices (problem) + counter];
}

/* The environment stands still while a request is being served. An event that has used up its
 * bound stays in the list, as refused. */
static void
add_events (TuttiRunView *view, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiOwners owners =
      TUTTI_OWNER_CHANCE | (view->pending == TUTTI_NONE ? TUTTI_OWNER_ENVIRONMENT : 0);

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      if (!(tutti_problem_get_owners (problem, action) & owners))
        continue;

      TuttiOffer *offer = tutti_run_view_add_offer (view, TUTTI_OFFER_KIND_EVENT, action);
      offer->steps.budget = budget;
      tutti_situation_list_steps (view->situation, problem, action, &offer->steps);
      if (!tutti_offer_is_open (offer) && tutti_run_view_count_left (view, action) != 0)
        g_array_set_size (view->offers, view->offers->len - 1);
    }
}

char *
tutti_run_view_dup_destination (const TuttiRunView *view, const TuttiOffer *offer)
{
  const TuttiProblem *problem = view->solution->problem;
  g_autoptr (GPtrArray) names = tutti_words_new ();

  for (gsize i = 0; i < offer->branches.len; i++)
    {
      TuttiMove branch = offer->branches.at[i];
      guint end = tutti_request (problem, branch.request)->to;

      tutti_words_take (
          names, branch.to != TUTTI_NONE
                     ? tutti_approximation_dup_state_name (view->solution->approximation, branch.to)
                     : g_strdup (tutti_target_state (problem, end)->name));
    }
  return g_strjoinv (" / ", (char **) names->pdata);
}

static char *
word_label (const TuttiRunView *view, const TuttiOffer *offer)
{
  if (offer->kind == TUTTI_OFFER_KIND_STOP)
    return g_strdup (_ ("Stop here"));

  const char *action = tutti_problem_get_action_name (view->solution->problem, offer->action);
  if (offer->choice == 0)
    return g_strdup (action);

  g_autofree char *destination = tutti_run_view_dup_destination (view, offer);
  return g_strdup_printf ("%s → %s", action, destination);
}

/* A request under way keeps the number that it had among its like. */
static void
label_offers (TuttiRunView *view)
{
  const TuttiTrace *trace = view->trace;
  g_autofree guint *counts = g_new0 (guint, tutti_problem_get_n_actions (trace->problem) + 1);

  for (guint i = 0; i < view->offers->len; i++)
    if (tutti_run_view_offer (view, i)->kind == TUTTI_OFFER_KIND_REQUEST)
      tutti_run_view_offer (view, i)->choice = ++counts[tutti_run_view_offer (view, i)->action];

  for (guint i = 0; i < view->offers->len; i++)
    {
      TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (offer->kind == TUTTI_OFFER_KIND_REQUEST && view->pending != TUTTI_NONE)
        offer->choice = tutti_trace_step (trace, trace->steps->len - 1)->choice;
      else if (offer->kind == TUTTI_OFFER_KIND_REQUEST && counts[offer->action] == 1)
        offer->choice = 0;
      offer->label = word_label (view, offer);
    }
}

TuttiRunView *
tutti_run_view_new (const TuttiSolution *solution, TuttiRunMode mode, const TuttiTrace *trace,
                    const TuttiSituation *situation, TuttiDirector *director, TuttiSpan memory,
                    TuttiBudget *budget)
{
  TuttiRunView *view = g_atomic_rc_box_new0 (TuttiRunView);

  view->solution = tutti_solution_ref (solution);
  view->mode = mode;
  view->trace = tutti_trace_ref (trace);
  view->situation = tutti_situation_copy (situation, solution->problem);
  view->approximation_states = g_array_new (FALSE, FALSE, sizeof (guint32));
  view->offers = g_array_new (FALSE, FALSE, sizeof (TuttiOffer));
  g_array_set_clear_func (view->offers, clear_offer);
  view->pending = tutti_trace_get_pending (trace);

  director->add_offers (director, view, memory, budget);
  add_events (view, budget);
  label_offers (view);
  return view;
}

static gboolean
is_enabled_request (const TuttiRunView *view, const TuttiOffer *offer)
{
  return offer->kind == TUTTI_OFFER_KIND_REQUEST
         && tutti_problem_is_enabled (view->solution->problem, offer->request,
                                      view->situation->environment);
}

static char *
word_refusal (const TuttiRunView *view, const TuttiOffer *offer, TuttiDirector *director,
              TuttiBudget *budget)
{
  if (offer->kind == TUTTI_OFFER_KIND_EVENT)
    return g_strdup_printf (_ ("“%s” has happened as often as it may."), offer->label);
  if (is_enabled_request (view, offer))
    return director->word_refusal (director, view, offer->request, budget);
  return tutti_word_disabled (view->solution->problem, offer->request,
                              view->situation->environment);
}

/* Returns: (transfer full) (nullable): NULL if the target itself ends here */
static char *
word_stuck (const TuttiRunView *view)
{
  const TuttiProblem *problem = view->solution->problem;
  const TuttiState *state = tutti_target_state (problem, view->situation->target);
  g_autofree char *heading = g_strdup_printf (_ ("The run is stuck in “%s”."), state->name);

  for (guint i = 0; i < view->offers->len; i++)
    if (is_enabled_request (view, tutti_run_view_offer (view, i)))
      return tutti_word_sentences (g_steal_pointer (&heading),
                                   g_strdup (tutti_run_view_offer (view, i)->reason));
  if (!state->final)
    return NULL;
  return tutti_word_sentences (
      g_steal_pointer (&heading),
      tutti_word_unrest (problem, view->situation,
                         tutti_situation_find_restless_device (view->situation, problem), NULL));
}

void
tutti_run_view_explain (TuttiRunView *view, TuttiDirector *director, TuttiBudget *budget)
{
  for (guint i = 0; i < view->offers->len; i++)
    {
      TuttiOffer *offer = tutti_run_view_offer (view, i);

      if (!tutti_offer_is_open (offer) && offer->reason == NULL)
        offer->reason = word_refusal (view, offer, director, budget);
    }
  if (view->mode == TUTTI_RUN_AS_DRAWN && view->halted && !view->may_stop && view->stuck == NULL)
    view->stuck = word_stuck (view);
}

TuttiIds
tutti_run_view_list_open (const TuttiRunView *view, TuttiOfferKind kind)
{
  TuttiIds offers = { 0 };

  for (guint i = 0; i < view->offers->len; i++)
    if (tutti_run_view_offer (view, i)->kind == kind
        && tutti_offer_is_open (tutti_run_view_offer (view, i)))
      tutti_push (offers, i);
  return offers;
}

gboolean
tutti_run_view_has_open (const TuttiRunView *view, TuttiOfferKind kind)
{
  g_auto (TuttiIds) offers = tutti_run_view_list_open (view, kind);

  return offers.len > 0;
}

TuttiSpan
tutti_run_view_get_environment_outcomes (const TuttiRunView *view, const TuttiStep *step)
{
  return tutti_problem_get_environment_outcomes (view->solution->problem, step->action,
                                                 view->situation->environment);
}

TuttiRunView *
tutti_run_view_ref (const TuttiRunView *view)
{
  return g_atomic_rc_box_acquire ((TuttiRunView *) view);
}

static void
clear_view (gpointer data)
{
  TuttiRunView *view = data;

  tutti_solution_unref (view->solution);
  tutti_trace_unref (view->trace);
  g_free (view->situation);
  g_array_unref (view->approximation_states);
  g_array_unref (view->offers);
  g_free (view->stuck);
}

void
tutti_run_view_unref (TuttiRunView *view)
{
  g_atomic_rc_box_release_full (view, clear_view);
}
