#include "reference/steps.h"

#include "reduce/reduce.h"
#include "reference/solver/teams.h"
#include "synthesis/control/controller.h"

#define MOST_SYSTEM_STATES 200
#define MOST_CONTROLLER_STATES 3000

static gboolean
ids_equal (const GArray *ids, TuttiSpan span)
{
  for (guint i = 0; i < span.len; i++)
    if (!ids_contain (ids, span.ids[i]))
      return FALSE;
  return ids->len == span.len;
}

/* The reference counts down what is left of a bound, where a situation counts up. */
static guint
number_situation (Rules *rules, const TuttiProblem *problem, const TuttiSituation *situation)
{
  guint n_devices = rules->devices->len;
  g_autofree guint *states =
      g_memdup2 (rules_device_states (rules, 0), rules_system_width (rules) * sizeof (guint));

  for (guint device = 0; device < n_devices; device++)
    states[device] = situation->devices[device];
  for (guint i = 0; i < rules->bounded->len; i++)
    {
      guint action = tutti_problem_find_action (problem, rules->bounded->pdata[i]);
      if (action != TUTTI_NONE)
        states[n_devices + i] -=
            situation->devices[n_devices + tutti_problem_get_counter (problem, action)];
    }
  return rules_number_system (rules, states);
}

/* Roles may come in another order, so a team is known by its devices and where they lead. */
static gboolean
is_team (Rules *rules, const TuttiProblem *problem, TuttiSituation *situation,
         const TuttiStep *step, const Team *team)
{
  guint n_found = 0;

  for (guint i = 0; i < step->n_members; i++)
    if (!ids_contain (team->devices, step->team[i].device))
      return FALSE;
  for (guint j = 0; j < team->outcomes->len; j++)
    for (guint i = 0; i < step->n_outcomes && n_found == j; i++)
      {
        Outcome expected = g_array_index (team->outcomes, Outcome, j);

        tutti_situation_move_team (situation, problem, step, i);
        n_found += number_situation (rules, problem, situation) == expected.system
                   && tutti_problem_get_reply_name (problem, tutti_step_get_reply (step, i))
                          == expected.reply;
        tutti_situation_move_team (situation, problem, step, TUTTI_NONE);
      }
  return team->devices->len == step->n_members && n_found == team->outcomes->len
         && step->n_outcomes <= n_found;
}

static gboolean
teams_match (Rules *rules, const TuttiProblem *problem, TuttiSituation *situation, guint action,
             const TuttiSteps *steps)
{
  const GArray *teams =
      list_teams (rules, number_situation (rules, problem, situation), situation->environment,
                  tutti_problem_get_action_name (problem, action));
  g_autofree gboolean *taken = g_new0 (gboolean, teams->len + 1);

  for (gsize i = 0; i < steps->list.len; i++)
    {
      guint j = 0;

      while (j < teams->len
             && (taken[j]
                 || !is_team (rules, problem, situation, &steps->list.at[i],
                              &g_array_index (teams, Team, j))))
        j++;
      if (j == teams->len)
        return FALSE;
      taken[j] = TRUE;
    }
  return teams->len == steps->list.len;
}

/* Whether the counted @steps with @action lead to the states that stand for @expected. */
static gboolean
counted_steps_match (TuttiSystem *system, guint32 state, const TuttiSteps *steps, guint action,
                     const GArray *expected)
{
  g_auto (TuttiIds) found = { 0 };

  for (gsize i = 0; i < steps->list.len; i++)
    for (guint j = 0; steps->list.at[i].action == action && j < steps->list.at[i].n_outcomes; j++)
      tutti_push (found, tutti_system_take (system, state, &steps->list.at[i], j));
  tutti_ids_make_set (&found);
  return ids_equal (expected, tutti_ids_span (&found));
}

/* Appends the situations that the action leads to, if they are new, to @queue. */
static const char *
check_action (Rules *rules, TuttiSystem *system, TuttiSituation *situation, guint action,
              GPtrArray *queue)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  guint32 state = tutti_system_find_state (system, situation);
  g_autoptr (GArray) counted = ids_new ();
  g_auto (TuttiSteps) steps = { 0 };

  tutti_situation_list_steps (situation, problem, action, &steps);
  for (gsize i = 0; i < steps.list.len; i++)
    for (guint j = 0; j < steps.list.at[i].n_outcomes; j++)
      {
        guint n_known = rules->system_states->len;

        tutti_situation_move_team (situation, problem, &steps.list.at[i], j);
        ids_insert (counted, tutti_system_find_state (system, situation));
        if (number_situation (rules, problem, situation) == n_known)
          g_ptr_array_add (queue, tutti_situation_copy (situation, problem));
        tutti_situation_move_team (situation, problem, &steps.list.at[i], TUTTI_NONE);
      }
  if (!teams_match (rules, problem, situation, action, &steps))
    return "the named steps are not the teams";

  tutti_system_list_steps (system, state, action, situation->environment, &steps);
  if (!counted_steps_match (system, state, &steps, action, counted))
    return "the counted steps lead elsewhere";
  tutti_system_list_unrequested (system, state, situation->environment, &steps);
  if (tutti_model_get_action (rules->model, tutti_problem_get_action_name (problem, action))->kind
      == TUTTI_ACTION_REQUEST)
    g_array_set_size (counted, 0);
  return counted_steps_match (system, state, &steps, action, counted)
             ? NULL
             : "the unrequested steps lead elsewhere";
}

static const char *
check_situation (Rules *rules, TuttiSystem *system, TuttiSituation *situation, GPtrArray *queue)
{
  const TuttiProblem *problem = tutti_system_get_problem (system);
  gboolean at_rest = rules_is_at_rest (rules, number_situation (rules, problem, situation));
  const char *fault = NULL;

  if (at_rest != (tutti_situation_find_restless_device (situation, problem) == TUTTI_NONE)
      || at_rest != tutti_system_is_at_rest (system, tutti_system_find_state (system, situation)))
    return "rest is judged wrongly";
  for (guint request = 0; request < rules->target->transitions->len; request++)
    {
      const GArray *environments = rules_environment_outcomes (
          rules, tutti_machine_transition (rules->target, request)->from, situation->environment,
          request);
      gboolean enabled = tutti_problem_is_enabled (problem, request, situation->environment);

      if (!ids_equal (environments,
                      enabled ? tutti_environments_after (problem, request, situation->environment)
                              : (TuttiSpan){ 0 }))
        return "the environment moves wrongly";
    }
  for (guint action = 0; fault == NULL && action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_problem_get_owners (problem, action) != TUTTI_OWNER_ENVIRONMENT)
      fault = check_action (rules, system, situation, action, queue);
  return fault;
}

const char *
check_steps (Rules *rules, const TuttiProblem *problem)
{
  g_autoptr (Rules) fresh = rules_new (rules->model); /* one that has met no system state */
  g_autoptr (TuttiDeviceTable) devices = tutti_reduce_devices (problem, TUTTI_REDUCE_COPIES, NULL);
  g_autoptr (TuttiSystem) system = tutti_system_new (devices, NULL);
  g_autoptr (GPtrArray) queue = g_ptr_array_new_with_free_func (g_free);
  const char *fault = NULL;

  g_ptr_array_add (queue, tutti_situation_new (problem));
  for (guint i = 0; i < MIN (queue->len, MOST_SYSTEM_STATES); i++)
    for (guint e = 0; fault == NULL && e < rules->n_environments; e++)
      {
        TuttiSituation *situation = queue->pdata[i];

        situation->environment = e;
        fault = check_situation (fresh, system, situation, queue);
      }
  return fault;
}

typedef struct
{
  Rules *rules;
  TuttiController *controller;
  GArray *systems; /* by controller state: the reference's number of its system state */
} Generator;

static gboolean
devices_match (const Generator *g, guint state, guint system)
{
  for (guint device = 0; device < g->rules->devices->len; device++)
    if (rules_device_states (g->rules, system)[device]
        != tutti_controller_get_device_state (g->controller, state, device))
      return FALSE;
  return TRUE;
}

/* Whether each of the team's outcomes is one of the delegation's, whose system states it notes. */
static gboolean
covers_team (const Generator *g, const TuttiDelegation *delegation, const Team *team)
{
  const TuttiProblem *problem = tutti_controller_get_solution (g->controller)->problem;

  for (guint i = 0; i < delegation->team.len; i++)
    if (!ids_contain (team->devices, delegation->team.ids[i]))
      return FALSE;
  for (guint j = 0; j < team->outcomes->len; j++)
    {
      Outcome outcome = g_array_index (team->outcomes, Outcome, j);
      gboolean found = FALSE;

      for (guint i = 0; i < delegation->to.len; i++)
        if (devices_match (g, delegation->to.ids[i], outcome.system)
            && tutti_problem_get_reply_name (problem, delegation->replies[i]) == outcome.reply)
          {
            ID (g->systems, delegation->to.ids[i]) = outcome.system;
            found = TRUE;
          }
      if (!found)
        return FALSE;
    }
  return TRUE;
}

static const char *
check_moves (const Generator *g, guint state, const GArray *moves)
{
  const TuttiProblem *problem = tutti_controller_get_solution (g->controller)->problem;
  guint environment = tutti_controller_get_environment (g->controller, state);
  gint n_unforeseen = 0;

  for (guint i = 0; i < g->rules->actions->len; i++)
    if (tutti_model_get_action (g->rules->model, g->rules->actions->pdata[i])->kind
        >= TUTTI_ACTION_EVENT)
      n_unforeseen += (gint) list_teams (g->rules, ID (g->systems, state), environment,
                                         g->rules->actions->pdata[i])
                          ->len;
  for (guint i = 0; i < moves->len; i++)
    {
      const TuttiDelegation *move = &g_array_index (moves, TuttiDelegation, i);
      const GArray *teams = list_teams (g->rules, ID (g->systems, state), environment,
                                        tutti_problem_get_action_name (problem, move->action));
      gboolean exists = move->team.len == 0;

      for (guint j = 0; move->team.len == 0 && j < move->to.len; j++)
        ID (g->systems, move->to.ids[j]) = ID (g->systems, state);
      for (guint j = 0; !exists && j < teams->len; j++)
        exists = covers_team (g, move, &g_array_index (teams, Team, j));
      if (!exists)
        return "the controller takes a step that does not exist, or misses an outcome";
      n_unforeseen -= move->purpose == TUTTI_PURPOSE_HAPPEN && move->team.len > 0;
    }
  return n_unforeseen == 0 ? NULL : "the controller does not foresee what can happen";
}

/* Whether every choice of steps for @offer can end. @patience: more than any plan is long */
static gboolean
can_end (const Generator *g, guint state, guint offer, guint patience)
{
  const GArray *moves = tutti_controller_get_moves (g->controller, state, NULL, NULL);
  gboolean has_step = FALSE;

  for (guint i = 0; i < moves->len; i++)
    {
      const TuttiDelegation *move = &g_array_index (moves, TuttiDelegation, i);
      gboolean ends = move->purpose == TUTTI_PURPOSE_SERVE;

      if (offer == TUTTI_OFFER_REST ? move->purpose != TUTTI_PURPOSE_REST : move->offer != offer)
        continue;
      for (guint j = 0; !ends && patience > 0 && j < move->to.len; j++)
        ends = can_end (g, move->to.ids[j], offer, patience - 1);
      if (!ends)
        return FALSE;
      has_step = TRUE;
    }
  return has_step
         || (offer == TUTTI_OFFER_REST && rules_is_at_rest (g->rules, ID (g->systems, state)));
}

static gboolean
keeps_its_promises (const Generator *g, guint state)
{
  const TuttiApproximation *approximation =
      tutti_controller_get_solution (g->controller)->approximation;
  guint at = tutti_controller_get_approximation_state (g->controller, state);
  guint environment = tutti_controller_get_environment (g->controller, state);
  guint pending = tutti_controller_get_pending (g->controller, state);
  g_auto (TuttiApproximationOffers) offers = { 0 };
  g_auto (TuttiIds) promises = { 0 };

  tutti_approximation_list_offers (approximation, at, environment, &offers);
  for (gsize i = 0; pending == TUTTI_NONE && i < offers.list.len; i++)
    tutti_push (promises, offers.list.at[i].index);
  if (pending != TUTTI_NONE || tutti_approximation_may_stop (approximation, at, environment))
    tutti_push (promises, pending != TUTTI_NONE ? pending : TUTTI_OFFER_REST);
  for (gsize i = 0; i < promises.len; i++)
    {
      guint patience = 0;

      while (!can_end (g, state, promises.at[i], patience))
        if (++patience > 16)
          return FALSE;
    }
  return TRUE;
}

const char *
check_plans (Rules *rules, const TuttiSolution *solution)
{
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  if (!tutti_controller_expand (controller, MOST_CONTROLLER_STATES, NULL, NULL))
    return NULL;

  guint n_states = tutti_controller_get_n_states (controller);
  g_autoptr (GArray) systems =
      g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), n_states);
  Generator g = { rules, controller, systems };
  const char *fault = NULL;
  for (guint state = 0; fault == NULL && state < n_states; state++)
    fault = check_moves (&g, state, tutti_controller_get_moves (controller, state, NULL, NULL));
  for (guint state = 0; fault == NULL && state < n_states; state++)
    if (!keeps_its_promises (&g, state))
      fault = "a plan of the controller does not end";
  return fault;
}
