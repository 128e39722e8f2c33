/* Numbers the actions that can take part in a step, with their roles, counters and replies. */

#include "semantics/problem-private.h"

static guint32
find_name (const TuttiNames *names, const char *name)
{
  return name != NULL ? GPOINTER_TO_UINT (g_hash_table_lookup (names->numbers, name)) - 1
                      : TUTTI_NONE;
}

static guint32
number_name (TuttiNames *names, const char *name)
{
  if (name != NULL && find_name (names, name) == TUTTI_NONE)
    {
      g_ptr_array_add (names->names, (gpointer) name);
      g_hash_table_insert (names->numbers, (gpointer) name, GUINT_TO_POINTER (names->names->len));
    }
  return find_name (names, name);
}

/* Returns: the action's number, or TUTTI_NONE if it is a request that the target never makes */
static guint32
meet_action (TuttiProblem *problem, const char *name, TuttiRole machine)
{
  static const TuttiOwners owners[] = {
    [TUTTI_ACTION_REQUEST] = 0,
    [TUTTI_ACTION_CHORE] = TUTTI_OWNER_CONTROLLER,
    [TUTTI_ACTION_EVENT] = TUTTI_OWNER_CHANCE,
    [TUTTI_ACTION_COMPLETION] = TUTTI_OWNER_CONTROLLER | TUTTI_OWNER_CHANCE,
  };
  guint32 id = find_name (&problem->action_names, name);
  if (id != TUTTI_NONE)
    return id;

  const TuttiAction *declared = tutti_model_get_action (problem->model, name);
  TuttiCompiledAction action = { owners[declared->kind], .counter = TUTTI_NONE,
                                 .at_most = declared->at_most, .joint = declared->together };

  if (machine == TUTTI_ROLE_TARGET)
    action.owners |= TUTTI_OWNER_USER;
  if (action.owners == 0)
    return TUTTI_NONE;

  id = number_name (&problem->action_names, name);
  if (machine == TUTTI_ROLE_ENVIRONMENT)
    {
      action = (TuttiCompiledAction){ TUTTI_OWNER_ENVIRONMENT, .counter = TUTTI_NONE };
      tutti_push (problem->environment_events, id);
    }
  else if (action.owners != TUTTI_OWNER_USER)
    tutti_push (problem->unrequested, id);
  if (action.owners == TUTTI_OWNER_CHANCE && action.at_most != TUTTI_NONE)
    action.counter = problem->n_counters++;
  tutti_push (problem->actions, action);
  return id;
}

static void
meet_role (TuttiProblem *problem, guint32 action, const char *name, TuttiIds *actions,
           TuttiIds *names)
{
  guint32 *n_roles = &problem->actions.at[action].n_roles;
  guint32 id = number_name (&problem->role_names, name);

  if (tutti_table_add (&problem->role_ids, tutti_pair (action, id), *n_roles) < *n_roles)
    return;
  ++*n_roles;
  tutti_push (*actions, action);
  tutti_push (*names, id);
}

/* @actions, @names: the roles of joint actions, as they were met */
static void
lay_out_roles (TuttiProblem *problem, const TuttiIds *actions, const TuttiIds *names)
{
  g_auto (TuttiBuckets) by_action = tutti_buckets_sort (problem->actions.len, actions, names);

  for (guint32 id = 0; id < problem->actions.len; id++)
    {
      TuttiCompiledAction *action = &problem->actions.at[id];
      TuttiSpan own = tutti_buckets_get (&by_action, id);

      action->first_role = problem->roles.len;
      action->n_roles = MAX (own.len, 1);
      for (guint32 i = 0; i < action->n_roles; i++)
        tutti_push (problem->roles,
                    (TuttiCompiledRole){
                        id, own.len > 0 ? problem->role_names.names->pdata[own.ids[i]] : NULL });
    }
}

static void
index_behaviors (TuttiProblem *problem)
{
  g_auto (TuttiIds) last_owner = { 0 };
  g_auto (TuttiIds) owned = { 0 };
  g_auto (TuttiIds) owners = { 0 };
  g_auto (TuttiIds) joint = { 0 };
  g_auto (TuttiIds) roles = { 0 };

  for (guint32 i = 0; i < problem->model->behaviors->len; i++)
    for (guint j = 0; j < tutti_model_behavior (problem->model, i)->transitions->len; j++)
      {
        const TuttiMachine *behavior = tutti_model_behavior (problem->model, i);
        const TuttiTransition *transition = tutti_machine_transition (behavior, j);
        guint32 action = meet_action (problem, transition->action, TUTTI_ROLE_BEHAVIOR);
        if (action == TUTTI_NONE)
          continue;

        number_name (&problem->reply_names, transition->reply);
        problem->actions.at[action].guarded |= transition->guard != NULL;
        if (problem->actions.at[action].joint)
          meet_role (problem, action, tutti_transition_get_role (transition, behavior), &joint,
                     &roles);
        while (last_owner.len <= action)
          tutti_push (last_owner, TUTTI_NONE);
        if (last_owner.at[action] == i)
          continue;
        tutti_push (owned, action);
        tutti_push (owners, last_owner.at[action] = i);
      }

  const TuttiMachine *environment = problem->model->environment;
  for (guint i = 0; environment != NULL && i < environment->transitions->len; i++)
    meet_action (problem, tutti_machine_transition (environment, i)->action,
                 TUTTI_ROLE_ENVIRONMENT);
  problem->behaviors_with = tutti_buckets_sort (problem->actions.len, &owned, &owners);
  lay_out_roles (problem, &joint, &roles);
}

void
tutti_problem_index_actions (TuttiProblem *problem)
{
  for (guint i = 0; i < problem->target->transitions->len; i++)
    {
      const TuttiTransition *request = tutti_machine_transition (problem->target, i);

      tutti_push (problem->action_of, meet_action (problem, request->action, TUTTI_ROLE_TARGET));
      number_name (&problem->reply_names, request->reply);
    }
  index_behaviors (problem);
}

guint32
tutti_problem_find_role (const TuttiProblem *problem, guint32 action,
                         const TuttiTransition *transition, const TuttiMachine *behavior)
{
  guint32 first = problem->actions.at[action].first_role;

  if (!problem->actions.at[action].joint)
    return first;
  return first
         + tutti_table_find (
             &problem->role_ids,
             tutti_pair (action, find_name (&problem->role_names,
                                            tutti_transition_get_role (transition, behavior))));
}

guint
tutti_problem_get_n_actions (const TuttiProblem *problem)
{
  return problem->actions.len;
}

guint
tutti_problem_get_action (const TuttiProblem *problem, guint request)
{
  return problem->action_of.at[request];
}

guint
tutti_problem_find_action (const TuttiProblem *problem, const char *name)
{
  return find_name (&problem->action_names, name);
}

const char *
tutti_problem_get_action_name (const TuttiProblem *problem, guint action)
{
  return problem->action_names.names->pdata[action];
}

TuttiOwners
tutti_problem_get_owners (const TuttiProblem *problem, guint action)
{
  return problem->actions.at[action].owners;
}

TuttiSpan
tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action)
{
  return tutti_buckets_get (&problem->behaviors_with, action);
}

gboolean
tutti_problem_is_joint (const TuttiProblem *problem, guint action)
{
  return problem->actions.at[action].joint;
}

gboolean
tutti_problem_is_guarded (const TuttiProblem *problem, guint action)
{
  return problem->actions.at[action].guarded;
}

guint
tutti_problem_get_n_roles (const TuttiProblem *problem, guint action)
{
  return problem->actions.at[action].n_roles;
}

const char *
tutti_problem_get_role_name (const TuttiProblem *problem, guint action, guint role)
{
  return problem->roles.at[problem->actions.at[action].first_role + role].name;
}

guint
tutti_problem_get_counter (const TuttiProblem *problem, guint action)
{
  return problem->actions.at[action].counter;
}

guint
tutti_problem_get_n_counters (const TuttiProblem *problem)
{
  return problem->n_counters;
}

guint
tutti_problem_get_n_replies (const TuttiProblem *problem)
{
  return problem->reply_names.names->len;
}

guint
tutti_problem_find_reply (const TuttiProblem *problem, const char *name)
{
  return find_name (&problem->reply_names, name);
}

const char *
tutti_problem_get_reply_name (const TuttiProblem *problem, guint reply)
{
  return reply != TUTTI_NONE ? problem->reply_names.names->pdata[reply] : NULL;
}
