#include "semantics/problem-private.h"

TuttiOwners
tutti_problem_get_owners (const TuttiProblem *problem, guint action)
{
  return TUTTI_OWNER_USER;
}

TuttiMember
tutti_problem_find_member (const TuttiProblem *problem, guint behavior, guint state, guint action,
                           guint role, guint environment)
{
  const TuttiDeviceTable *table = problem->devices;

  return tutti_device_table_find_member (table, table->first_states.at[behavior] + state,
                                         problem->first_roles.at[action] + role, environment);
}

const TuttiTransition *
tutti_member_get_transition (const TuttiMember *member, const TuttiProblem *problem, guint index)
{
  return tutti_machine_transition (tutti_model_behavior (problem->model, member->behavior),
                                   member->moves[index].transition);
}

TuttiDeviceMove
tutti_step_get_move (const TuttiStep *step, const TuttiProblem *problem, guint outcome,
                     guint member)
{
  const TuttiMember *who = &step->team[member];
  const TuttiLocalMove *move = tutti_step_get_local_move (step, outcome, member);
  const TuttiTransition *transition = tutti_member_get_transition (who, problem, move - who->moves);

  return (TuttiDeviceMove){ who->device, transition->from, transition->to, move->transition };
}

static void
add_step (TuttiSteps *steps, guint32 action, const TuttiMember *team, guint32 n_members)
{
  TuttiStep step = { action, 1, n_members };

  for (guint32 i = 0; i < n_members; i++)
    {
      tutti_push (steps->members, team[i]);
      step.n_outcomes *= team[i].n_moves;
    }
  tutti_push (steps->list, step);
}

void
tutti_steps_form_teams (TuttiSteps *steps, const TuttiProblem *problem)
{
  steps->list.len = steps->members.len = 0;
  for (gsize i = 0; i < steps->able.len; i++)
    add_step (steps, steps->able.at[i].role, &steps->able.at[i], 1);

  const TuttiMember *team = steps->members.at;
  for (gsize i = 0; i < steps->list.len; team += steps->list.at[i++].n_members)
    steps->list.at[i].team = team;
}

void
tutti_steps_clear (TuttiSteps *steps)
{
  tutti_release (steps->list);
  tutti_release (steps->members);
  tutti_release (steps->able);
}
