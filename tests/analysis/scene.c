#include "analysis/scene.h"

#include "analysis/lookup.h"
#include "support/sketch.h"

#include <string.h>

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
      g_autofree char *text = sketch_describe (model);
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

gboolean
scene_is_enabled (const TuttiProblem *problem, const TuttiSituation *situation, guint request)
{
  return tutti_request (problem, request)->from == situation->target
         && tutti_problem_is_enabled (problem, request, situation->environment);
}

gboolean
scene_can_do (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
              guint request, guint outcome)
{
  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (situation, problem, tutti_problem_get_action (problem, request),
                              &steps);
  for (const TuttiStep *step = steps.list.at; step != NULL && step < steps.list.at + steps.list.len;
       step++)
    for (guint i = 0; step->team[0].device == device && i < step->n_outcomes; i++)
      if (outcome == TUTTI_NONE || tutti_step_get_move (step, problem, i, 0).to == outcome)
        return TRUE;
  return FALSE;
}

static gboolean
is_outcome (const TuttiProblem *problem, const TuttiStep *step, guint outcome,
            const TuttiTraceStep *taken)
{
  for (guint i = 0; i < step->n_members; i++)
    {
      TuttiDeviceMove move = tutti_step_get_move (step, problem, outcome, i);

      if (memcmp (&move, &taken->team[i], sizeof move) != 0)
        return FALSE;
    }
  return tutti_step_get_reply (step, outcome) == taken->reply;
}

static gboolean
is_possible (const TuttiProblem *problem, const TuttiSituation *situation,
             const TuttiTraceStep *taken)
{
  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (situation, problem, taken->action, &steps);
  for (gsize i = 0; i < steps.list.len; i++)
    for (guint outcome = 0; outcome < steps.list.at[i].n_outcomes; outcome++)
      if (is_outcome (problem, &steps.list.at[i], outcome, taken))
        return TRUE;
  return FALSE;
}

void
scene_assert_legal (const TuttiTrace *trace)
{
  const TuttiProblem *problem = trace->problem;
  g_autofree TuttiSituation *situation = tutti_situation_new (problem);

  for (guint i = 0; i < trace->steps->len; i++)
    {
      const TuttiTraceStep *step = tutti_trace_step (trace, i);
      guint before = situation->environment;
      TuttiSpan environments =
          step->request != TUTTI_NONE
              ? tutti_environments_after (problem, step->request, before)
              : tutti_problem_get_environment_outcomes (problem, step->action, before);

      g_assert_true (tutti_problem_get_owners (problem, step->action) & step->owner);
      if (step->request != TUTTI_NONE)
        {
          g_assert_true (scene_is_enabled (problem, situation, step->request));
          g_assert_cmpuint (tutti_problem_find_branch (problem, step->request, before, step->reply),
                            ==, step->request);
        }
      g_assert_true (is_possible (problem, situation, step));
      g_assert_cmpuint (tutti_span_index (environments, step->environment), !=, TUTTI_NONE);
      tutti_situation_advance (situation, problem, step);
    }
}
