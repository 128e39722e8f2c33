#include "synthesis/odds/best-effort.h"

#include "game/target-graph.h"
#include "synthesis/approximation-private.h"

TuttiSolution *
tutti_solution_new_best_effort (const TuttiOdds *odds, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autoptr (TuttiSolution) solution = tutti_solution_new (odds->problem);
  TuttiGraph *target = tutti_unfold_target (odds->problem, limits);

  solution->verdict = TUTTI_VERDICT_UNDECIDED;
  solution->odds = tutti_odds_ref (odds);
  if (target != NULL)
    solution->approximation = tutti_approximation_new (odds->problem, target, limits);
  if (solution->approximation != NULL)
    return g_steal_pointer (&solution);
  tutti_budget_check (limits, error);
  return NULL;
}

gboolean
tutti_odds_list_next_step (const TuttiOdds *odds, const TuttiSituation *situation, guint request,
                           TuttiSteps *steps, TuttiBudget *budget)
{
  TuttiOddsDecision decision;

  if (!tutti_odds_decide (odds, situation, request, steps, &decision, budget, NULL)
      || decision.step == NULL)
    {
      steps->list.len = 0;
      return FALSE;
    }
  steps->list.at[0] = *decision.step;
  steps->list.len = 1;
  return !decision.serves;
}
