#include "synthesis/odds/strategy.h"

#include "synthesis/odds/mdp/chain.h"
#include "synthesis/odds/mdp/optimum.h"

#include <math.h>

/* Choices within this share of the best tie. What each tie gives away adds up over a long episode,
 * so the share shrinks until the sum is within the precision. */
static const double value_ties[] = { 1e-9, 1e-11, 1e-13, 1e-15 };
#define COST_TIE 1e-12

double
tutti_expectation_get_error (TuttiExpectation expectation)
{
  double above = expectation.expected - expectation.least;
  double below = expectation.most - expectation.expected;

  return MAX (above > 0 ? above / expectation.least : 0,
              below > 0 ? (isinf (below) ? 1 : below / expectation.most) : 0);
}

/* Returns: what @policy gains, within the bounds that are proved for it and for the best one */
static TuttiExpectation
assess (const TuttiMdp *mdp, const guint32 *policy, const double *gains,
        const TuttiOptimum *optimum, TuttiBudget *budget)
{
  g_autofree double *values = g_memdup2 (optimum->values, tutti_mdp_n_nodes (mdp) * sizeof *values);

  if (!tutti_chain_evaluate (mdp, policy, gains, TUTTI_FULL_ACCURACY, values, budget))
    return (TuttiExpectation){ optimum->values[0], -INFINITY, optimum->most };
  return (TuttiExpectation){ values[0],
                             tutti_policy_prove_least (mdp, policy, gains, values, 0, budget),
                             optimum->most };
}

/* No cost is below 0, and no value either, since the controller may refuse at once. */
static TuttiExpectation
keep_positive (double expected, double least, double most)
{
  least = least > 0 ? least : 0;
  most = most > 0 ? most : 0;
  return (TuttiExpectation){ CLAMP (expected + 0.0, least, most), least, most };
}

/* Settles for the cheapest of the @valuable choices. Returns: FALSE if the budget ended */
static gboolean
economise (TuttiStrategy *strategy, const guint8 *valuable, double tie, TuttiBudget *budget)
{
  const TuttiMdp *mdp = &strategy->episode->mdp;
  const double *savings = strategy->episode->savings.at;
  g_auto (TuttiOptimum) cheapest = { 0 };

  if (!tutti_optimum_find (&cheapest, mdp, savings, valuable, budget))
    return FALSE;

  g_autofree guint8 *best = tutti_optimum_list_best (&cheapest, mdp, savings, valuable, tie);
  guint32 *policy = tutti_mdp_find_proper_policy (mdp, best, budget);
  if (policy == NULL)
    return FALSE;
  g_free (strategy->policy);
  strategy->policy = policy;

  TuttiExpectation saved = assess (mdp, policy, savings, &cheapest, budget);
  strategy->cost = keep_positive (-saved.expected, -saved.most, -saved.least);
  return TRUE;
}

TuttiStrategy *
tutti_strategy_find (TuttiEpisode *episode, TuttiBudget *budget)
{
  const TuttiMdp *mdp = &episode->mdp;
  const double *values = episode->values.at;
  TuttiStrategy *strategy = g_new (TuttiStrategy, 1);
  g_auto (TuttiOptimum) richest = { 0 };

  *strategy = (TuttiStrategy){ episode, NULL, { 0, 0, INFINITY }, { 0, 0, INFINITY } };
  tutti_budget_report_phase (budget, TUTTI_PHASE_REPORTING, tutti_mdp_n_nodes (mdp));
  if (!tutti_optimum_find (&richest, mdp, values, NULL, budget))
    return strategy;
  strategy->value = keep_positive (richest.values[0], richest.least, richest.most);

  for (gsize i = 0; i < G_N_ELEMENTS (value_ties); i++)
    {
      g_autofree guint8 *valuable =
          tutti_optimum_list_best (&richest, mdp, values, NULL, value_ties[i]);
      if (!economise (strategy, valuable, MIN (value_ties[i], COST_TIE), budget))
        break;

      TuttiExpectation value = assess (mdp, strategy->policy, values, &richest, budget);
      if (isinf (value.least))
        break;
      strategy->value = keep_positive (value.expected, value.least, value.most);
      if (MAX (tutti_expectation_get_error (strategy->value),
               tutti_expectation_get_error (strategy->cost))
          <= TUTTI_ODDS_PRECISION / 2)
        break;
    }
  return strategy;
}

void
tutti_strategy_free (TuttiStrategy *strategy)
{
  tutti_episode_free (strategy->episode);
  g_free (strategy->policy);
  g_free (strategy);
}

guint32 *
tutti_strategy_find_failures (const TuttiStrategy *strategy, TuttiBudget *budget)
{
  const TuttiMdp *mdp = &strategy->episode->mdp;
  g_autofree guint32 *failures = tutti_ids_new_none (tutti_mdp_n_nodes (mdp));
  g_autofree guint8 *chosen = g_new0 (guint8, mdp->choices.len);

  for (guint32 node = 0; node < tutti_mdp_n_nodes (mdp); node++)
    {
      chosen[strategy->policy[node]] = TRUE;
      if (tutti_episode_may_fail (strategy->episode, node, strategy->policy[node]))
        failures[node] = strategy->policy[node];
      if (!tutti_budget_spend (budget, 16))
        return NULL;
    }
  return tutti_mdp_attract (mdp, chosen, failures, budget) ? g_steal_pointer (&failures) : NULL;
}
