#include "config.h"

#include "semantics/problem-private.h"

#include <glib/gi18n.h>

/* Guards count for nothing here: a transition of the environment already names its state.
 * Returns: the number of moves */
static guint32
index_moves (TuttiProblem *problem)
{
  const TuttiMachine *environment = problem->model->environment;
  g_auto (TuttiIds) ends = { 0 };
  g_auto (TuttiIds) moves = { 0 };
  g_auto (TuttiIds) last_ends = { 0 }; /* by move */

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
      g_assert (move < last_ends.len);
      if (last_ends.at[move] == transition->to)
        continue;
      problem->actions.at[action].moves_environment = TRUE;
      tutti_push (moves, move);
      tutti_push (ends, last_ends.at[move] = transition->to);
    }
  problem->environment_outcomes = tutti_buckets_sort (last_ends.len, &moves, &ends);
  return last_ends.len;
}

/* Returns: the number of the set that the environment's events can reach from @states */
static guint32
settle (TuttiProblem *problem, TuttiSpan states, const TuttiBuckets *successors, guint8 *marks)
{
  g_auto (TuttiIds) reached = { 0 };

  tutti_ids_append (&reached, states);
  for (guint32 i = 0; i < states.len; i++)
    marks[states.ids[i]] = TRUE;
  for (gsize i = 0; i < reached.len; i++)
    {
      TuttiSpan next = tutti_buckets_get (successors, reached.at[i]);

      for (guint32 j = 0; j < next.len; marks[next.ids[j++]] = TRUE)
        if (!marks[next.ids[j]])
          tutti_push (reached, next.ids[j]);
    }
  for (gsize i = 0; i < reached.len; i++)
    marks[reached.at[i]] = FALSE;
  tutti_ids_make_set (&reached);
  return tutti_interner_add (problem->environment_sets, reached.at, reached.len);
}

static void
index_events (TuttiProblem *problem, guint32 n_moves)
{
  const TuttiMachine *environment = problem->model->environment;
  g_autofree guint8 *marks = g_new0 (guint8, environment->states->len);
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) ends = { 0 };

  for (guint i = 0; i < environment->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (environment, i);
      guint32 action = tutti_problem_find_action (problem, transition->action);

      if (action == TUTTI_NONE || problem->actions.at[action].owners != TUTTI_OWNER_ENVIRONMENT)
        continue;
      tutti_push (sources, transition->from);
      tutti_push (ends, transition->to);
    }

  g_auto (TuttiBuckets) successors = tutti_buckets_sort (environment->states->len, &sources, &ends);
  problem->environment_sets = tutti_interner_new ();
  for (guint32 state = 0; state < environment->states->len; state++)
    tutti_push (problem->settled_states,
                settle (problem, (TuttiSpan){ &state, 1 }, &successors, marks));
  for (guint32 move = 0; move < n_moves; move++)
    {
      TuttiSpan outcomes = tutti_buckets_get (&problem->environment_outcomes, move);
      tutti_push (problem->settled_outcomes, outcomes.len == 1
                                                 ? problem->settled_states.at[outcomes.ids[0]]
                                                 : settle (problem, outcomes, &successors, marks));
    }
}

gboolean
tutti_problem_index_environment (TuttiProblem *problem, GError **error)
{
  const TuttiMachine *environment = problem->model->environment;
  guint32 n_moves = index_moves (problem);

  if (problem->environment_events.len == 0)
    return TRUE;
  if (!tutti_problem_check_fit ((guint64) environment->states->len * environment->transitions->len,
                                _ ("The environment is too large to have events: its states times "
                                   "its transitions must not pass 50 million"),
                                error))
    return FALSE;
  index_events (problem, n_moves);
  return TRUE;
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
tutti_problem_get_environment_outcomes (const TuttiProblem *problem, guint action,
                                        guint environment)
{
  if (!problem->actions.at[action].moves_environment)
    return (TuttiSpan){ &problem->environment_states.at[environment], 1 };

  guint32 move = tutti_table_find (&problem->environment_moves, tutti_pair (action, environment));
  return move != TUTTI_NONE ? tutti_buckets_get (&problem->environment_outcomes, move)
                            : (TuttiSpan){ 0 };
}

TuttiSpan
tutti_problem_get_environment_events (const TuttiProblem *problem)
{
  return tutti_ids_span (&problem->environment_events);
}

TuttiSpan
tutti_problem_settle_environment (const TuttiProblem *problem, guint environment)
{
  if (problem->environment_sets == NULL)
    return (TuttiSpan){ &problem->environment_states.at[environment], 1 };
  return tutti_interner_get (problem->environment_sets, problem->settled_states.at[environment]);
}

TuttiSpan
tutti_environments_after (const TuttiProblem *problem, guint request, guint environment)
{
  guint32 action = problem->action_of.at[request];

  if (problem->environment_sets == NULL)
    return tutti_problem_get_environment_outcomes (problem, action, environment);
  if (!problem->actions.at[action].moves_environment)
    return tutti_problem_settle_environment (problem, environment);

  guint32 move = tutti_table_find (&problem->environment_moves, tutti_pair (action, environment));
  return move != TUTTI_NONE
             ? tutti_interner_get (problem->environment_sets, problem->settled_outcomes.at[move])
             : (TuttiSpan){ 0 };
}

TuttiSpan
tutti_problem_get_first_environments (const TuttiProblem *problem)
{
  return tutti_problem_settle_environment (problem,
                                           tutti_problem_get_initial_environment (problem));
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
