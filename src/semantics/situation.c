#include "semantics/situation.h"

#include "semantics/problem-private.h"

static gsize
get_size (const TuttiProblem *problem)
{
  return sizeof (TuttiSituation)
         + (tutti_problem_get_n_devices (problem) + problem->n_counters) * sizeof (guint32);
}

TuttiSituation *
tutti_situation_new (const TuttiProblem *problem)
{
  TuttiSituation *situation = g_malloc0 (get_size (problem));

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

static void
enlist (const TuttiSituation *situation, const TuttiProblem *problem, guint action,
        TuttiSteps *steps)
{
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);
  const TuttiCompiledAction *compiled = &problem->actions.at[action];

  if (compiled->counter != TUTTI_NONE
      && situation->devices[tutti_problem_get_n_devices (problem) + compiled->counter]
             >= compiled->at_most)
    return;
  for (guint role = 0; role < compiled->n_roles; role++)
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
}

static void
add_environment_event (const TuttiSituation *situation, const TuttiProblem *problem, guint action,
                       TuttiSteps *steps)
{
  if (problem->actions.at[action].owners == TUTTI_OWNER_ENVIRONMENT
      && tutti_problem_get_environment_outcomes (problem, action, situation->environment).len > 0)
    tutti_push (steps->list, (TuttiStep){ action, 1 });
}

void
tutti_situation_list_steps (const TuttiSituation *situation, const TuttiProblem *problem,
                            guint action, TuttiSteps *steps)
{
  steps->able.len = 0;
  enlist (situation, problem, action, steps);
  tutti_steps_form_teams (steps, problem);
  add_environment_event (situation, problem, action, steps);
}

void
tutti_situation_list_unrequested (const TuttiSituation *situation, const TuttiProblem *problem,
                                  TuttiOwners owners, TuttiSteps *steps)
{
  steps->able.len = 0;
  for (gsize i = 0; i < problem->unrequested.len; i++)
    if (problem->actions.at[problem->unrequested.at[i]].owners & owners)
      enlist (situation, problem, problem->unrequested.at[i], steps);
  tutti_steps_form_teams (steps, problem);
  for (gsize i = 0; owners & TUTTI_OWNER_ENVIRONMENT && i < problem->environment_events.len; i++)
    add_environment_event (situation, problem, problem->environment_events.at[i], steps);
}

void
tutti_situation_move_team (TuttiSituation *situation, const TuttiProblem *problem,
                           const TuttiStep *step, guint outcome)
{
  guint32 counter = problem->actions.at[step->action].counter;

  if (counter != TUTTI_NONE)
    situation->devices[tutti_problem_get_n_devices (problem) + counter] +=
        outcome != TUTTI_NONE ? 1 : -1;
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
