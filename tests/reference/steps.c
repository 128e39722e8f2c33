#include "reference/steps.h"

#include "reduce/reduce.h"

#define MOST_SYSTEM_STATES 200

static gboolean
ids_equal (const GArray *ids, TuttiSpan span)
{
  for (guint i = 0; i < span.len; i++)
    if (!ids_contain (ids, span.ids[i]))
      return FALSE;
  return ids->len == span.len;
}

/* Also adds where the step leads, with devices counted, to @counted. */
static gboolean
outcomes_match (Rules *rules, TuttiSystem *system, TuttiSituation *situation, const TuttiStep *step,
                const GArray *expected, GArray *counted)
{
  g_auto (TuttiIds) found = { 0 };

  for (guint i = 0; i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (situation, tutti_system_get_problem (system), step, i);
      tutti_push (found, rules_number_system (rules, situation->devices));
      ids_insert (counted, tutti_system_find_state (system, situation));
    }
  tutti_situation_move_team (situation, tutti_system_get_problem (system), step, TUTTI_NONE);
  return ids_equal (expected, tutti_ids_span (&found));
}

static const char *
check_request (Rules *rules, TuttiSystem *system, TuttiSituation *situation, guint request)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  guint action = tutti_problem_get_action (problem, request);
  guint number = rules_number_system (rules, situation->devices);
  guint32 state = tutti_system_find_state (system, situation);
  g_autoptr (GArray) expected = ids_new ();
  g_autoptr (GArray) counted = ids_new ();
  g_auto (TuttiSteps) steps = { 0 };
  g_auto (TuttiIds) found = { 0 };
  gsize n_matched = 0;

  tutti_situation_list_steps (situation, problem, action, &steps);
  for (guint device = 0; device < rules->devices->len; device++)
    {
      rules_serve (rules, number, situation->environment, request, device, expected);
      if (expected->len > 0
          && (n_matched == steps.list.len || steps.list.at[n_matched].team[0].device != device
              || !outcomes_match (rules, system, situation, &steps.list.at[n_matched++], expected,
                                  counted)))
        return "a named step is missing or has other outcomes";
    }
  if (n_matched < steps.list.len)
    return "there is a named step too many";

  tutti_system_list_steps (system, state, action, situation->environment, &steps);
  for (gsize i = 0; i < steps.list.len; i++)
    for (guint j = 0; j < steps.list.at[i].n_outcomes; j++)
      tutti_push (found, tutti_system_take (system, state, &steps.list.at[i], j));
  tutti_ids_make_set (&found);
  return ids_equal (counted, tutti_ids_span (&found)) ? NULL : "the counted steps lead elsewhere";
}

static const char *
check_situation (Rules *rules, TuttiSystem *system, TuttiSituation *situation)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  gboolean at_rest = rules_is_at_rest (rules, rules_number_system (rules, situation->devices));
  const char *fault = NULL;

  if (at_rest != (tutti_situation_find_restless_device (situation, problem) == TUTTI_NONE)
      || at_rest != tutti_system_is_at_rest (system, tutti_system_find_state (system, situation)))
    return "rest is judged wrongly";
  for (guint request = 0; fault == NULL && request < rules->target->transitions->len; request++)
    {
      const GArray *environments = rules_environment_outcomes (
          rules, tutti_machine_transition (rules->target, request)->from, situation->environment,
          request);
      gboolean enabled = tutti_problem_is_enabled (problem, request, situation->environment);

      if (!ids_equal (environments,
                      enabled ? tutti_environments_after (problem, request, situation->environment)
                              : (TuttiSpan){ 0 }))
        return "the environment moves wrongly";
      fault = check_request (rules, system, situation, request);
    }
  return fault;
}

const char *
check_steps (Rules *rules, const TuttiProblem *problem)
{
  g_autoptr (TuttiDeviceTable) devices = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiSystem) system = tutti_system_new (devices, NULL);
  g_autofree TuttiSituation *situation = tutti_situation_new (problem);
  const char *fault = NULL;

  for (guint number = 0; number < MIN (rules->system_states->len, MOST_SYSTEM_STATES); number++)
    for (guint e = 0; fault == NULL && e < rules->n_environments; e++)
      {
        situation->environment = e;
        for (guint device = 0; device < rules->devices->len; device++)
          situation->devices[device] = rules_device_states (rules, number)[device];
        fault = check_situation (rules, system, situation);
      }
  return fault;
}
