/* The director that follows the best-effort controller. Its memory holds a word once a reply has
 * ended the episode. */

#include "config.h"

#include "synthesis/odds/best-effort.h"

#include "analysis/explain/obstacle.h"
#include "analysis/run/director.h"

#include <glib/gi18n.h>

static void
add_offers (TuttiDirector *self, TuttiRunView *view, TuttiSpan memory, TuttiBudget *budget)
{
  const TuttiOdds *odds = view->solution->odds;
  const TuttiSituation *situation = view->situation;
  TuttiSpan requests = tutti_problem_get_requests (odds->problem, situation->target);

  for (guint i = 0; i < requests.len && tutti_budget_spend (budget, 64); i++)
    {
      guint lead = view->pending != TUTTI_NONE
                       ? tutti_problem_get_lead (odds->problem, view->pending)
                       : tutti_problem_get_lead (odds->problem, requests.ids[i]);
      if (lead != requests.ids[i])
        continue;

      TuttiOffer *offer = tutti_run_view_add_request (view, lead);
      offer->steps.budget = budget;
      if (memory.len > 0)
        offer->reason = g_strdup (_ ("The episode has ended with a reply that the target does not "
                                     "accept."));
      else if (tutti_problem_is_enabled (odds->problem, offer->request, situation->environment))
        offer->prepares =
            tutti_odds_list_next_step (odds, situation, offer->request, &offer->steps, budget);
    }
  view->may_stop = view->pending == TUTTI_NONE && tutti_run_view_is_finished (view);
  view->halted =
      memory.len > 0
      || (view->pending != TUTTI_NONE
              ? !tutti_run_view_has_open (view, TUTTI_OFFER_KIND_REQUEST)
              : tutti_chances_is_over (odds->chances, situation->target, situation->environment));
}

static void
remember (TuttiDirector *self, const TuttiRunView *view, const TuttiOffer *offer,
          const TuttiStep *step, guint outcome, TuttiIds *memory, TuttiBudget *budget)
{
  if (tutti_run_view_rejects (view, offer, step, outcome))
    tutti_push (*memory, TRUE);
}

static char *
word_refusal (TuttiDirector *self, const TuttiRunView *view, guint request, TuttiBudget *budget)
{
  const TuttiProblem *problem = view->solution->problem;
  g_auto (TuttiSteps) steps = { .budget = budget };

  tutti_situation_list_steps (view->situation, problem, tutti_problem_get_action (problem, request),
                              &steps);
  if (steps.list.len > 0)
    return g_strdup (_ ("Nothing is to be gained by serving it, or by what could follow."));
  return tutti_word_obstacle (problem, view->situation, request, NULL, NULL);
}

TuttiDirector *
tutti_best_effort_director_new (void)
{
  return g_memdup2 (
      &(TuttiDirector){ add_offers, remember, word_refusal, (void (*) (TuttiDirector *)) g_free },
      sizeof (TuttiDirector));
}
