#include "semantics/problem-private.h"

/* Guards count for nothing here: a transition of the environment already names its state. */
void
tutti_problem_index_environment (TuttiProblem *problem)
{
  const TuttiMachine *environment = problem->model->environment;
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) moves = { 0 };
  g_auto (TuttiIds) last_ends = { 0 }; /* by move */

  problem->mentioned = g_new0 (gboolean, problem->action_names->len + 1);
  for (guint32 state = 0; state < (environment != NULL ? environment->states->len : 1); state++)
    tutti_push (problem->environment_states, state);
  for (guint i = 0; environment != NULL && i < environment->transitions->len; i++)
    tutti_push (ends, tutti_machine_transition (environment, i)->to);

  g_auto (TuttiBuckets) by_end = tutti_buckets_sort (problem->environment_states.len, &ends, NULL);
  gsize n_transitions = ends.len;
  ends.len = 0;
  for (gsize i = 0; i < n_transitions; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (environment, by_end.ids[i]);
      guint32 action = tutti_problem_find_action (problem, transition->action);
      if (action == TUTTI_NONE)
        continue;

      guint32 move = tutti_table_add (&problem->environment_moves,
                                      tutti_pair (action, transition->from), last_ends.len);
      if (move == last_ends.len)
        tutti_push (last_ends, TUTTI_NONE);
      if (last_ends.at[move] == transition->to)
        continue;
      problem->mentioned[action] = TRUE;
      tutti_push (moves, move);
      tutti_push (ends, last_ends.at[move] = transition->to);
    }
  problem->environment_outcomes = tutti_buckets_sort (last_ends.len, &moves, &ends);
}

guint
tutti_problem_get_n_environment_states (const TuttiProblem *problem)
{
  return problem->environment_states.len;
}

guint
tutti_problem_get_initial_environment (const TuttiProblem *problem)
{
  return problem->model->environment != NULL ? problem->model->environment->initial : 0;
}

TuttiSpan
tutti_environments_after (const TuttiProblem *problem, guint request, guint environment)
{
  guint32 action = problem->actions.at[request];

  if (!problem->mentioned[action])
    return (TuttiSpan){ &problem->environment_states.at[environment], 1 };

  guint32 move = tutti_table_find (&problem->environment_moves, tutti_pair (action, environment));
  return move != TUTTI_NONE ? tutti_buckets_get (&problem->environment_outcomes, move)
                            : (TuttiSpan){ 0 };
}

gboolean
tutti_problem_guard_holds (const TuttiProblem *problem, const TuttiTransition *transition,
                           guint environment)
{
  return transition->guard == NULL
         || (problem->model->environment != NULL
             && tutti_transition_guard_holds (
                 transition, tutti_machine_state (problem->model->environment, environment)->name));
}
