#include "synthesis/odds/odds.h"

#include "reduce/reduce.h"
#include "synthesis/odds/ensemble.h"
#include "synthesis/odds/tally.h"

#include <float.h>
#include <math.h>

typedef struct
{
  TuttiOdds odds;
  TuttiDeviceTable *table;

  GMutex lock; /* looking a situation up numbers it */
  TuttiEnsemble *from_start;
  TuttiEnsemble *from_elsewhere; /* nullable: for the last situation that the other did not know */
} Whole;

/* Returns: what an episode would gain if each request were the most valuable one */
static double
bound_value (const TuttiProblem *problem)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  double greatest = 0;

  for (guint i = 0; i < target->transitions->len; i++)
    greatest = MAX (greatest, tutti_machine_transition (target, i)->value);
  return greatest / (1 - tutti_problem_get_model (problem)->discount) * (1 + 2 * DBL_EPSILON);
}

/* The lower bound is never off by more than all of the truth. Returns: the relative error */
static double
keep_within_reason (TuttiExpectation *expectation)
{
  if (tutti_expectation_get_error (*expectation) > 1)
    expectation->expected = expectation->least;
  return tutti_expectation_get_error (*expectation);
}

static void
sum_up (TuttiOdds *odds, const GPtrArray *strategies)
{
  odds->value = odds->cost = (TuttiExpectation){ 0, 0, strategies->len > 0 ? 0 : INFINITY };
  for (guint i = 0; i < strategies->len; i++)
    {
      const TuttiStrategy *strategy = strategies->pdata[i];

      if (i == 0)
        odds->value = strategy->value;
      odds->cost.expected += strategy->cost.expected;
      odds->cost.least += strategy->cost.least * (1 - strategies->len * DBL_EPSILON);
      odds->cost.most += strategy->cost.most * (1 + strategies->len * DBL_EPSILON);
    }
  odds->value.most = fmin (odds->value.most, bound_value (odds->problem));
  odds->value.expected = fmin (odds->value.expected, odds->value.most);
  odds->precision = fmax (TUTTI_ODDS_PRECISION, fmax (keep_within_reason (&odds->value),
                                                      keep_within_reason (&odds->cost)));
}

static void
share_among_equals (TuttiOdds *odds, const TuttiDeviceTable *table)
{
  guint n_behaviors = tutti_problem_get_model (odds->problem)->behaviors->len;
  g_autofree guint *n_equals = g_new0 (guint, n_behaviors + 1);

  for (guint i = 0; i < n_behaviors; i++)
    n_equals[tutti_device_table_get_kind (table, i)]++;
  for (guint i = n_behaviors; i-- > 0;)
    {
      guint first = tutti_device_table_get_kind (table, i);

      odds->behaviors[i] = (TuttiBehaviorOdds){ odds->behaviors[first].steps / n_equals[first],
                                                odds->behaviors[first].cost / n_equals[first] };
    }
}

static void
reset_figures (TuttiOdds *odds)
{
  g_free (odds->transitions);
  g_free (odds->behaviors);
  odds->asked = odds->served = odds->refusal = 0;
  odds->transitions =
      g_new0 (TuttiTransitionOdds, tutti_problem_get_target (odds->problem)->transitions->len + 1);
  odds->behaviors =
      g_new0 (TuttiBehaviorOdds, tutti_problem_get_model (odds->problem)->behaviors->len + 1);
}

static void
count_figures (Whole *whole, TuttiBudget *budget)
{
  const GPtrArray *strategies = whole->from_start->strategies;
  TuttiOdds *odds = &whole->odds;

  reset_figures (odds);
  odds->has_controller = strategies->len > 0;
  for (guint i = 0; odds->has_controller && i < strategies->len; i++)
    {
      const TuttiStrategy *strategy = strategies->pdata[i];

      odds->has_controller =
          strategy->policy != NULL && tutti_strategy_tally (strategy, odds, budget);
    }
  if (!odds->has_controller)
    reset_figures (odds);
  odds->refusal = MIN (odds->refusal, 1);
  share_among_equals (odds, whole->table);
}

TuttiOdds *
tutti_odds_solve (const TuttiProblem *problem, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_autofree TuttiSituation *start = tutti_situation_new (problem);
  Whole *whole = g_atomic_rc_box_new0 (Whole);
  g_autoptr (TuttiOdds) odds = &whole->odds;

  g_mutex_init (&whole->lock);
  odds->problem = tutti_problem_ref (problem);
  odds->chances = tutti_chances_new (problem);
  whole->table = tutti_reduce_devices_with_odds (problem, odds->chances);
  whole->from_start =
      tutti_ensemble_find (whole->table, problem, odds->chances, start, TUTTI_NONE, limits);
  sum_up (odds, whole->from_start->strategies);
  count_figures (whole, limits);

  if (!odds->has_controller || odds->precision > TUTTI_ODDS_PRECISION)
    odds->limit = tutti_budget_get_limit (limits);
  if (odds->limit == TUTTI_LIMIT_CANCELLED && !tutti_budget_check (limits, error))
    return NULL;
  return g_steal_pointer (&odds);
}

TuttiOdds *
tutti_odds_ref (const TuttiOdds *odds)
{
  return g_atomic_rc_box_acquire ((TuttiOdds *) odds);
}

static void
clear_whole (gpointer data)
{
  Whole *whole = data;

  tutti_ensemble_free (whole->from_start);
  g_clear_pointer (&whole->from_elsewhere, tutti_ensemble_free);
  tutti_device_table_free (whole->table);
  tutti_chances_free (whole->odds.chances);
  g_mutex_clear (&whole->lock);
  g_free (whole->odds.transitions);
  g_free (whole->odds.behaviors);
  tutti_problem_unref (whole->odds.problem);
}

void
tutti_odds_unref (TuttiOdds *odds)
{
  g_atomic_rc_box_release_full (odds, clear_whole);
}

gboolean
tutti_odds_decide (const TuttiOdds *odds, const TuttiSituation *situation, guint request,
                   TuttiSteps *steps, TuttiOddsDecision *decision, TuttiBudget *budget,
                   GError **error)
{
  Whole *whole = (Whole *) odds;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&whole->lock);
  guint32 lead = tutti_problem_get_lead (odds->problem, request);

  if (tutti_ensemble_decide (whole->from_start, situation, lead, steps, decision)
      || (whole->from_elsewhere != NULL
          && tutti_ensemble_decide (whole->from_elsewhere, situation, lead, steps, decision)))
    return TRUE;

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_clear_pointer (&whole->from_elsewhere, tutti_ensemble_free);
  whole->from_elsewhere =
      tutti_ensemble_find (whole->table, odds->problem, odds->chances, situation, lead, limits);
  if (tutti_ensemble_decide (whole->from_elsewhere, situation, lead, steps, decision))
    return TRUE;

  /* Only a model whose chances are too small for a double can fail within the budget. */
  tutti_budget_stop (limits);
  return tutti_budget_check (limits, error);
}
