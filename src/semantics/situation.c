#include "semantics/situation.h"

#include "semantics/problem-private.h"

static gsize
get_size (const TuttiProblem *problem)
{
  return sizeof (TuttiSituation) + tutti_problem_get_n_devices (problem) * sizeof (guint32);
}

TuttiSituation *
tutti_situation_new (const TuttiProblem *problem)
{
  TuttiSituation *situation = g_malloc (get_size (problem));

  situation->target = problem->target->initial;
  situation->environment = tutti_problem_get_initial_environment (problem);
  for (guint behavior = 0, device = 0; behavior < problem->model->behaviors->len; behavior++)
    while (device < problem->first_devices.at[behavior + 1])
      situation->devices[device++] = tutti_model_behavior (problem->model, behavior)->initial;
  return situation;
}

TuttiSituation *
tutti_situation_copy (const TuttiSituation *situation, const TuttiProblem *problem)
{
  return g_memdup2 (situation, get_size (problem));
}

void
tutti_situation_list_steps (const TuttiSituation *situation, const TuttiProblem *problem,
                            guint action, TuttiSteps *steps)
{
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);
  guint n_roles = problem->first_roles.at[action + 1] - problem->first_roles.at[action];

  steps->able.len = 0;
  for (guint role = 0; role < n_roles; role++)
    for (const guint32 *behavior = behaviors.ids; behavior < behaviors.ids + behaviors.len;
         behavior++)
      for (guint device = problem->first_devices.at[*behavior];
           device < problem->first_devices.at[*behavior + 1]; device++)
        {
          TuttiMember member = tutti_problem_find_member (
              problem, *behavior, situation->devices[device], action, role, situation->environment);
          member.device = device;
          if (member.n_moves > 0)
            tutti_push (steps->able, member);
        }
  tutti_steps_form_teams (steps, problem);
}

void
tutti_situation_move_team (TuttiSituation *situation, const TuttiProblem *problem,
                           const TuttiStep *step, guint outcome)
{
  for (guint i = 0; i < step->n_members; i++)
    {
      guint32 local = outcome != TUTTI_NONE ? tutti_step_get_local_move (step, outcome, i)->to
                                            : step->team[i].local;
      situation->devices[step->team[i].device] = problem->devices->locals.at[local].state;
    }
}

guint
tutti_situation_find_restless_device (const TuttiSituation *situation, const TuttiProblem *problem)
{
  for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
    if (!tutti_problem_is_at_rest (problem, tutti_problem_get_device_behavior (problem, device),
                                   situation->devices[device]))
      return device;
  return TUTTI_NONE;
}
