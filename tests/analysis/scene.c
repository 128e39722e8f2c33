#include "analysis/scene.h"

#include "analysis/lookup.h"

#define STEPS_FOR_RANDOM_MODEL 300000

TuttiSolution *
scene_solve (TuttiModel *model)
{
  g_autoptr (GError) error = NULL;
  TuttiSolution *solution = tutti_solve_model (model, 0, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpint (solution->limit, ==, TUTTI_LIMIT_NONE);
  tutti_model_unref (model);
  return solution;
}

TuttiSolution *
scene_sketch (const char *text)
{
  return scene_solve (sketch_model (text));
}

TuttiSolution *
scene_try (TuttiModel *model)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, STEPS_FOR_RANDOM_MODEL);
  g_autoptr (TuttiSolution) solution = tutti_solve_model (model, 0, budget, NULL);

  tutti_model_unref (model);
  return solution->limit == TUTTI_LIMIT_NONE ? g_steal_pointer (&solution) : NULL;
}

TuttiSolution *
scene_random (guint32 seed, RandomFeatures features)
{
  TuttiModel *model = random_model (seed, features);

  if (g_test_verbose ())
    {
      g_autofree char *text = random_describe (model);
      g_test_message ("seed %u:\n%s", seed, text);
    }
  return scene_try (model);
}

guint
scene_request (const TuttiSolution *solution, const char *action)
{
  guint request = 0;

  while (!g_str_equal (tutti_request (solution->problem, request)->action, action))
    request++;
  return request;
}

static gboolean
holds (const TuttiProblem *problem, const TuttiTransition *transition, guint environment)
{
  const char *name = tutti_environment_name (problem, environment);

  return name == NULL || tutti_transition_guard_holds (transition, name);
}

/* @to: or TUTTI_NONE for any state */
static gboolean
environment_allows (const TuttiProblem *problem, guint from, const char *action, guint to)
{
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;
  gboolean mentioned = FALSE;

  for (guint i = 0; environment != NULL && i < environment->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (environment, i);

      mentioned |= transition->action == action;
      if (transition->action == action && transition->from == from
          && (to == TUTTI_NONE || transition->to == to) && holds (problem, transition, from))
        return TRUE;
    }
  return !mentioned && (to == TUTTI_NONE || to == from);
}

gboolean
scene_is_enabled (const TuttiProblem *problem, const TuttiSituation *situation, guint request)
{
  const TuttiTransition *transition = tutti_request (problem, request);

  return transition->from == situation->target
         && holds (problem, transition, situation->environment)
         && environment_allows (problem, situation->environment, transition->action, TUTTI_NONE);
}

gboolean
scene_can_do (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
              guint request, guint outcome)
{
  const TuttiMachine *machine = tutti_device_machine (problem, device);

  for (guint i = 0; i < machine->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (machine, i);

      if (transition->from == situation->devices[device]
          && transition->action == tutti_request (problem, request)->action
          && (outcome == TUTTI_NONE || transition->to == outcome)
          && holds (problem, transition, situation->environment))
        return TRUE;
    }
  return FALSE;
}

void
scene_assert_legal (const TuttiTrace *trace)
{
  const TuttiProblem *problem = trace->problem;
  g_autofree TuttiSituation *situation = tutti_trace_dup_situation (trace, 0);

  for (guint step = 0; step < trace->steps->len; step++)
    {
      const TuttiTraceStep *event = tutti_trace_step (trace, step);

      g_assert_true (scene_is_enabled (problem, situation, event->request));
      g_assert_cmpuint (event->from, ==, situation->devices[event->device]);
      g_assert_true (scene_can_do (problem, situation, event->device, event->request, event->to));
      g_assert_true (environment_allows (problem, situation->environment,
                                         tutti_request (problem, event->request)->action,
                                         event->environment));
      tutti_situation_advance (situation, problem, event);
    }
}
