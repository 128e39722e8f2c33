#include "config.h"

#include "analysis/control/delegation.h"

#include "analysis/lookup.h"

#include <glib/gi18n.h>

TuttiDuty
tutti_delegation_get_duty (const TuttiDelegation *step, const TuttiProblem *problem)
{
  if (step->purpose == TUTTI_PURPOSE_SERVE)
    return TUTTI_DUTY_SERVE;
  if (step->purpose == TUTTI_PURPOSE_HAPPEN)
    return TUTTI_DUTY_EVENT;
  return tutti_problem_get_owners (problem, step->action) & TUTTI_OWNER_CHANCE ? TUTTI_DUTY_WAIT
                                                                               : TUTTI_DUTY_CHORE;
}

char *
tutti_delegation_dup_team (const TuttiDelegation *step, const TuttiProblem *problem)
{
  if (step->team.len == 0)
    return g_strdup (tutti_problem_get_model (problem)->environment->name);

  GString *team = g_string_new (NULL);
  for (guint i = 0; i < step->team.len; i++)
    {
      g_autofree char *name = tutti_problem_dup_device_name (problem, step->team.ids[i]);
      const char *role = tutti_problem_get_role_name (problem, step->action, i);

      g_string_append_printf (team, "%s%s", i > 0 ? " + " : "", name);
      if (role != NULL
          && !g_str_equal (role, tutti_device_machine (problem, step->team.ids[i])->name))
        g_string_append_printf (team, " @%s", role);
    }
  return g_string_free (team, FALSE);
}

char *
tutti_delegation_dup_order (const TuttiDelegation *step, const TuttiProblem *problem)
{
  const char *action = tutti_problem_get_action_name (problem, step->action);

  switch (tutti_delegation_get_duty (step, problem))
    {
    case TUTTI_DUTY_CHORE:
      /* Translators: %s is a chore that the controller has done before it serves a request. */
      return g_strdup_printf (_ ("first %s"), action);
    case TUTTI_DUTY_WAIT:
      /* Translators: %s is an action that happens by itself, such as “finish”. */
      return g_strdup_printf (_ ("wait for %s"), action);
    default:
      return g_strdup (action);
    }
}

char *
tutti_controller_describe_pending (const TuttiController *controller, guint state)
{
  const TuttiSolution *solution = tutti_controller_get_solution (controller);
  guint pending = tutti_controller_get_pending (controller, state);
  g_auto (TuttiApproximationOffers) offers = { 0 };

  if (pending == TUTTI_NONE)
    return NULL;
  tutti_approximation_list_offers (solution->approximation,
                                   tutti_controller_get_approximation_state (controller, state),
                                   tutti_controller_get_environment (controller, state), &offers);
  for (gsize i = 0; i < offers.list.len; i++)
    if (offers.list.at[i].index == pending)
      return g_strdup_printf (
          /* Translators: a state of the controller; %s is the request that it does chores for. */
          _ ("preparing %s"),
          tutti_request (solution->problem, offers.list.at[i].branches.moves->request)->action);
  /* Translators: a state of the controller, after the user has stopped. */
  return g_strdup (_ ("coming to rest"));
}

gboolean
tutti_problem_has_plain_steps (const TuttiProblem *problem)
{
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_problem_get_owners (problem, action) != TUTTI_OWNER_USER
        || tutti_problem_is_joint (problem, action))
      return FALSE;
  return tutti_problem_get_n_replies (problem) == 0;
}

const char *
tutti_counter_name (const TuttiProblem *problem, guint counter)
{
  guint action = 0;

  while (tutti_problem_get_counter (problem, action) != counter)
    action++;
  return tutti_problem_get_action_name (problem, action);
}
