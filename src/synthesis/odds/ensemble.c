#include "synthesis/odds/ensemble.h"

#include "reduce/groups.h"

typedef struct
{
  const TuttiDeviceTable *table;
  const TuttiProblem *problem;
  const TuttiChances *chances;
  const TuttiSituation *situation;
  guint32 lead;
  TuttiBudget *budget;
} Task;

/* Whether it matters to the user which branch of a request is taken. */
static gboolean
replies_steer (const TuttiProblem *problem)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);

  for (guint i = 0; i < target->transitions->len; i++)
    {
      const TuttiTransition *branch = tutti_machine_transition (target, i);
      const TuttiTransition *lead =
          tutti_machine_transition (target, tutti_problem_get_lead (problem, i));

      if (branch->to != lead->to || branch->value != lead->value)
        return TRUE;
    }
  return FALSE;
}

/* Returns: (transfer none) (nullable): the strategy, unless the budget ended too soon */
static const TuttiStrategy *
add_strategy (TuttiEnsemble *ensemble, const Task *task, const TuttiSpan *behaviors)
{
  g_autoptr (TuttiEpisode) episode =
      tutti_episode_new (task->table, task->problem, task->chances, behaviors);

  if (!tutti_episode_explore (episode, task->situation, task->lead, task->budget))
    return NULL;

  TuttiStrategy *strategy = tutti_strategy_find (g_steal_pointer (&episode), task->budget);
  g_ptr_array_add (ensemble->strategies, strategy);
  return strategy;
}

/* Returns: whether there are several groups, and each serves every request */
static gboolean
solve_apart (TuttiEnsemble *ensemble, const Task *task)
{
  guint32 n_behaviors = tutti_problem_get_model (task->problem)->behaviors->len;
  g_auto (TuttiIds)
      leaders = { tutti_find_group_leaders (task->problem), n_behaviors, n_behaviors };
  g_auto (TuttiBuckets) groups = tutti_buckets_sort (n_behaviors, &leaders, NULL);
  guint n_groups = 0;

  for (guint32 i = 0; i < n_behaviors; i++)
    n_groups += leaders.at[i] == i;
  if (n_groups < 2)
    return FALSE;

  for (guint32 i = 0; i < n_behaviors; i++)
    {
      TuttiSpan behaviors = tutti_buckets_get (&groups, i);
      if (behaviors.len == 0)
        continue;

      tutti_budget_report_groups (task->budget, ensemble->strategies->len, n_groups);
      const TuttiStrategy *strategy = add_strategy (ensemble, task, &behaviors);
      if (strategy == NULL || strategy->policy == NULL)
        return FALSE;

      guint32 *failures = tutti_strategy_find_failures (strategy, task->budget);
      g_ptr_array_add (ensemble->failures, failures);
      if (failures == NULL || failures[0] != TUTTI_NONE)
        return FALSE;
    }
  return TRUE;
}

TuttiEnsemble *
tutti_ensemble_find (const TuttiDeviceTable *table, const TuttiProblem *problem,
                     const TuttiChances *chances, const TuttiSituation *situation, guint32 lead,
                     TuttiBudget *budget)
{
  const Task task = { table, problem, chances, situation, lead, budget };
  TuttiEnsemble *ensemble = g_new (TuttiEnsemble, 1);

  ensemble->strategies = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_strategy_free);
  ensemble->failures = g_ptr_array_new_with_free_func (g_free);
  if (!replies_steer (problem) && solve_apart (ensemble, &task))
    return ensemble;

  g_ptr_array_set_size (ensemble->strategies, 0);
  g_ptr_array_set_size (ensemble->failures, 0);
  tutti_budget_report_groups (budget, 0, 1);
  add_strategy (ensemble, &task, NULL);
  return ensemble;
}

void
tutti_ensemble_free (TuttiEnsemble *ensemble)
{
  g_ptr_array_unref (ensemble->strategies);
  g_ptr_array_unref (ensemble->failures);
  g_free (ensemble);
}

gboolean
tutti_ensemble_decide (TuttiEnsemble *ensemble, const TuttiSituation *situation, guint32 lead,
                       TuttiSteps *steps, TuttiOddsDecision *decision)
{
  *decision = (TuttiOddsDecision){ 0 };
  for (guint i = 0; i < ensemble->strategies->len; i++)
    {
      const TuttiStrategy *strategy = ensemble->strategies->pdata[i];
      const guint32 *failures = i < ensemble->failures->len ? ensemble->failures->pdata[i] : NULL;
      TuttiEpisode *episode = strategy->episode;
      guint32 node = tutti_episode_find_node (episode, situation, lead);

      if (strategy->policy == NULL || node == TUTTI_NONE
          || (failures != NULL && failures[node] != TUTTI_NONE))
        return FALSE;

      /* The chores of every group come before the serving. */
      TuttiDeed deed = tutti_episode_get_deed (episode, strategy->policy[node]);
      if (decision->step == NULL ? deed == TUTTI_DEED_SERVE || deed == TUTTI_DEED_PREPARE
                                 : deed == TUTTI_DEED_PREPARE && decision->serves)
        *decision = (TuttiOddsDecision){
          tutti_system_name_step (episode->system,
                                  tutti_episode_get_step (episode, node, strategy->policy[node]),
                                  situation, steps),
          deed == TUTTI_DEED_SERVE,
        };
    }
  return ensemble->strategies->len > 0;
}
