/* The director that promises nothing: any team that can serve a request may, and so with chores. */

#include "config.h"

#include "analysis/explain/obstacle.h"
#include "analysis/lookup.h"
#include "analysis/run/director.h"
#include "analysis/run/lookahead.h"

#include <glib/gi18n.h>

static void
list_servings (const TuttiProblem *problem, const TuttiSituation *situation, guint request,
               TuttiSteps *steps)
{
  gsize kept = 0;

  steps->list.len = 0;
  if (tutti_problem_is_enabled (problem, request, situation->environment))
    tutti_situation_list_steps (situation, problem, tutti_problem_get_action (problem, request),
                                steps);
  for (gsize i = 0; i < steps->list.len; i++)
    if (tutti_step_can_serve (&steps->list.at[i], problem, request, situation->environment))
      steps->list.at[kept++] = steps->list.at[i];
  steps->list.len = kept;
}

/* A completion is left to the list of events. */
static void
add_chores (TuttiRunView *view, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiOwners owners = tutti_problem_get_owners (problem, action);

      if (!(owners & TUTTI_OWNER_CONTROLLER) || owners & TUTTI_OWNER_CHANCE)
        continue;

      TuttiOffer *offer = tutti_run_view_add_offer (view, TUTTI_OFFER_KIND_CHORE, action);
      offer->steps.budget = budget;
      tutti_situation_list_steps (view->situation, problem, action, &offer->steps);
      if (!tutti_offer_is_open (offer))
        g_array_set_size (view->offers, view->offers->len - 1);
    }
}

/* Whether chores and events can lead to a serving; or, while the user may not stop, to where they
 * may. In doubt, they can. */
static gboolean
may_go_on (const TuttiRunView *view, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiSpan requests = tutti_problem_get_requests (problem, view->situation->target);
  gboolean seeks_rest =
      !view->may_stop && tutti_target_state (problem, view->situation->target)->final;
  g_auto (TuttiLookahead) lookahead = tutti_lookahead_make (problem, view->situation);
  g_auto (TuttiSteps) steps = { .budget = budget };

  while (!lookahead.overflowed && tutti_lookahead_visit (&lookahead)
         && tutti_budget_spend (budget, 64))
    {
      if (seeks_rest
          && tutti_situation_find_restless_device (lookahead.situation, problem) == TUTTI_NONE)
        return TRUE;
      for (guint i = 0; i < requests.len; i++)
        {
          list_servings (problem, lookahead.situation, requests.ids[i], &steps);
          if (steps.list.len > 0)
            return TRUE;
        }
      tutti_situation_list_unrequested (
          lookahead.situation, problem,
          TUTTI_OWNER_CONTROLLER | TUTTI_OWNER_CHANCE | TUTTI_OWNER_ENVIRONMENT, &steps);
      for (gsize i = 0; i < steps.list.len; i++)
        tutti_lookahead_follow (&lookahead, &steps.list.at[i]);
    }
  return lookahead.overflowed && (requests.len > 0 || seeks_rest);
}

static void
add_offers (TuttiDirector *self, TuttiRunView *view, TuttiSpan memory, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  TuttiSpan requests = tutti_problem_get_requests (problem, view->situation->target);

  for (guint i = 0; i < requests.len && tutti_budget_spend (budget, 64); i++)
    if (tutti_problem_get_lead (problem, requests.ids[i]) == requests.ids[i])
      {
        TuttiOffer *offer = tutti_run_view_add_request (view, requests.ids[i]);

        offer->steps.budget = budget;
        list_servings (problem, view->situation, offer->request, &offer->steps);
      }
  add_chores (view, budget);
  view->may_stop = tutti_run_view_is_finished (view);
  view->halted =
      !tutti_run_view_has_open (view, TUTTI_OFFER_KIND_REQUEST) && !may_go_on (view, budget);
}

/* @step: one that cannot serve the request */
static char *
word_unexpected_reply (const TuttiRunView *view, const TuttiStep *step, guint request)
{
  const TuttiProblem *problem = view->solution->problem;
  const char *action = tutti_request (problem, request)->action;
  guint outcome = 0;
  guint member = 0;

  while (tutti_problem_find_branch (problem, request, view->situation->environment,
                                    tutti_step_get_reply (step, outcome))
         != TUTTI_NONE)
    outcome++;

  guint reply = tutti_step_get_reply (step, outcome);
  while (tutti_step_get_local_move (step, outcome, member)->reply != reply)
    member++;

  g_autofree char *device = tutti_problem_dup_device_name (problem, step->team[member].device);
  if (reply == TUTTI_NONE)
    /* Translators: a device, then an action. */
    return g_strdup_printf (_ ("%s may give no reply to “%s”, and the target needs one."), device,
                            action);
  /* Translators: a device, a reply, and an action. */
  return g_strdup_printf (_ ("%s may reply “%s” to “%s”, which the target does not expect."),
                          device, tutti_problem_get_reply_name (problem, reply), action);
}

static char *
word_refusal (TuttiDirector *self, const TuttiRunView *view, guint request, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (view->situation, problem, tutti_problem_get_action (problem, request),
                              &steps);
  return steps.list.len > 0 ? word_unexpected_reply (view, &steps.list.at[0], request)
                            : tutti_word_obstacle (problem, view->situation, request, NULL, NULL);
}

static void
free_director (TuttiDirector *self)
{
  g_free (self);
}

TuttiDirector *
tutti_as_drawn_new (void)
{
  return g_memdup2 (&(TuttiDirector){ add_offers, NULL, word_refusal, free_director },
                    sizeof (TuttiDirector));
}
