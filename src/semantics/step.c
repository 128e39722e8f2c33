#include "semantics/problem-private.h"

TuttiMember
tutti_problem_find_member (const TuttiProblem *problem, guint behavior, guint state, guint action,
                           guint role, guint environment)
{
  const TuttiDeviceTable *table = problem->devices;

  return tutti_device_table_find_member (table, table->first_states.at[behavior] + state,
                                         problem->actions.at[action].first_role + role,
                                         environment);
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

guint32
tutti_step_get_reply (const TuttiStep *step, guint outcome)
{
  guint32 reply = TUTTI_NONE;

  for (guint i = 0; reply == TUTTI_NONE && i < step->n_members; i++)
    reply = tutti_step_get_local_move (step, outcome, i)->reply;
  return reply;
}

gboolean
tutti_step_can_serve (const TuttiStep *step, const TuttiProblem *problem, guint request,
                      guint environment)
{
  if (tutti_machine_transition (problem->target, request)->reply == NULL)
    return TRUE;
  for (guint i = 0; i < step->n_outcomes; i++)
    if (tutti_problem_find_branch (problem, request, environment, tutti_step_get_reply (step, i))
        == TUTTI_NONE)
      return FALSE;
  return TRUE;
}

/* Returns: how many devices are left for @candidate once the @n_chosen have theirs */
static guint32
count_free (const TuttiMember *candidate, const TuttiMember *chosen, guint32 n_chosen)
{
  guint32 n_taken = 0;

  for (guint32 i = 0; i < n_chosen; i++)
    n_taken += chosen[i].device == candidate->device
               && (chosen[i].local == candidate->local || candidate->device != TUTTI_NONE);
  return candidate->count - n_taken;
}

double
tutti_step_count_teams (const TuttiStep *step)
{
  double n_teams = 1;

  for (guint32 i = 0; i < step->n_members; i++)
    n_teams *= count_free (&step->team[i], step->team, i);
  return n_teams;
}

/* Ends the team whose first @n_chosen members are the last in the list in every possible way, from
 * the able members between @first and @end. The members chosen so far stay at the end. */
static void
complete_teams (TuttiSteps *steps, TuttiStep step, guint32 n_chosen, const TuttiMember *first,
                const TuttiMember *end)
{
  const TuttiMember *next_role = first;

  while (next_role < end && next_role->role == first->role)
    next_role++;
  for (const TuttiMember *member = first; member < next_role; member++)
    {
      if (n_chosen > 0
          && (count_free (member, steps->members.at + steps->members.len - n_chosen, n_chosen) == 0
              || (steps->budget != NULL && !tutti_budget_spend (steps->budget, 4))))
        continue;

      TuttiStep longer = { step.action, step.n_outcomes * member->n_moves, step.n_members };
      tutti_push (steps->members, *member);
      if (next_role < end)
        {
          complete_teams (steps, longer, n_chosen + 1, next_role, end);
          steps->members.len--;
          continue;
        }
      tutti_push (steps->list, longer);
      for (guint32 i = 0; i < n_chosen; i++)
        tutti_push (steps->members, steps->members.at[steps->members.len - step.n_members]);
    }
}

void
tutti_steps_form_teams (TuttiSteps *steps, const TuttiProblem *problem)
{
  steps->list.len = steps->members.len = 0;
  for (gsize first = 0, end = 0; first < steps->able.len; first = end)
    {
      const TuttiMember *able = steps->able.at;
      guint32 action = problem->roles.at[able[first].role].action;
      guint32 n_filled = 0;

      for (; end < steps->able.len && problem->roles.at[able[end].role].action == action; end++)
        n_filled += end == first || able[end].role != able[end - 1].role;
      if (n_filled == problem->actions.at[action].n_roles)
        complete_teams (steps, (TuttiStep){ action, 1, n_filled }, 0, able + first, able + end);
    }

  for (gsize i = 0, first = 0; i < steps->list.len; first += steps->list.at[i++].n_members)
    steps->list.at[i].team = steps->members.at + first;
}

static gboolean
has_role (const TuttiProblem *problem, guint32 behavior, guint32 role)
{
  const TuttiDeviceTable *table = problem->devices;
  guint32 first = table->first_states.at[behavior];

  for (guint32 local = first;
       local < first + tutti_model_behavior (problem->model, behavior)->states->len; local++)
    for (guint32 e = 0; e < table->stride; e++)
      if (tutti_device_table_find_member (table, local, role, e).n_moves > 0)
        return TRUE;
  return FALSE;
}

void
tutti_problem_list_teams (const TuttiProblem *problem, guint action, TuttiSteps *steps)
{
  const TuttiCompiledAction *compiled = &problem->actions.at[action];
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);

  steps->able.len = 0;
  for (guint32 role = compiled->first_role; role < compiled->first_role + compiled->n_roles; role++)
    for (const guint32 *behavior = behaviors.ids; behavior < behaviors.ids + behaviors.len;
         behavior++)
      if (has_role (problem, *behavior, role))
        for (guint device = problem->first_devices.at[*behavior];
             device < problem->first_devices.at[*behavior + 1]; device++)
          tutti_push (steps->able, (TuttiMember){ role, device, TUTTI_NONE, 1, *behavior });
  tutti_steps_form_teams (steps, problem);
}

void
tutti_problem_list_possible_steps (const TuttiProblem *problem, guint action, guint environment,
                                   TuttiSteps *steps)
{
  TuttiSpan behaviors = tutti_problem_get_behaviors_with (problem, action);

  steps->able.len = 0;
  for (guint role = 0; role < problem->actions.at[action].n_roles; role++)
    for (guint32 i = 0; i < behaviors.len; i++)
      {
        const TuttiMachine *behavior = tutti_model_behavior (problem->model, behaviors.ids[i]);

        for (guint state = 0; state < behavior->states->len; state++)
          {
            TuttiMember member = tutti_problem_find_member (problem, behaviors.ids[i], state,
                                                            action, role, environment);

            for (guint copy = 0; member.n_moves > 0 && copy < behavior->copies; copy++)
              {
                member.device = problem->first_devices.at[behaviors.ids[i]] + copy;
                tutti_push (steps->able, member);
              }
          }
      }
  tutti_steps_form_teams (steps, problem);
}

void
tutti_steps_clear (TuttiSteps *steps)
{
  tutti_release (steps->list);
  tutti_release (steps->members);
  tutti_release (steps->able);
}
