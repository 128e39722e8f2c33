#include "analysis/control/decisions.h"

#include "analysis/control/delegation.h"
#include "analysis/lookup.h"
#include "base/error.h"
#include "reduce/groups.h"

static void
spell_question (const TuttiSolution *solution, guint32 state, guint32 environment,
                const TuttiDelegation *step, TuttiIds *words)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };
  TuttiMoves branches = { &step->move, step->offer != TUTTI_NONE };

  if (branches.len > 0 && tutti_request (solution->problem, step->move.request)->reply != NULL)
    tutti_approximation_list_offers (solution->approximation, state, environment, &offers);
  for (gsize i = 0; i < offers.list.len; i++)
    if (offers.list.at[i].index == step->offer)
      branches = offers.list.at[i].branches;

  tutti_push (*words, state);
  for (guint i = 0; i < branches.len; i++)
    {
      tutti_push (*words, branches.moves[i].request);
      tutti_push (*words, branches.moves[i].to);
    }
}

/* @step: with no team if the devices are at rest */
static void
add_decision (TuttiDecisions *decisions, const TuttiSolution *solution, guint32 state,
              guint32 environment, TuttiSpan changes, const TuttiDelegation *step)
{
  g_auto (TuttiIds) question = { 0 };
  g_auto (TuttiIds) answer = { 0 };

  spell_question (solution, state, environment, step, &question);
  tutti_push (answer, step->purpose);
  tutti_push (answer, step->action);
  tutti_ids_append (&answer, step->team);

  const guint32 decision[] = {
    tutti_interner_add (decisions->questions, question.at, question.len),
    environment,
    tutti_interner_add (decisions->changes, changes.ids, changes.len),
    tutti_interner_add (decisions->answers, answer.at, step->team.len > 0 ? answer.len : 0),
  };
  tutti_interner_add (decisions->list, decision, G_N_ELEMENTS (decision));
}

static void
follow_policy (TuttiDecisions *decisions, const TuttiPolicy *policy)
{
  static const TuttiDelegation at_rest = { TUTTI_PURPOSE_REST,
                                           TUTTI_NONE,
                                           { TUTTI_NONE, TUTTI_NONE } };

  for (guint i = 0; i < policy->states.len; i++)
    {
      const TuttiPolicyState *state = &policy->states.at[i];
      TuttiSpan changes = tutti_interner_get (policy->changes, state->changes);
      const TuttiDelegation *rest = &at_rest;

      for (guint j = 0; j < state->n_steps; j++)
        {
          const TuttiDelegation *step = tutti_policy_get_step (policy, i, j);

          if (step->purpose == TUTTI_PURPOSE_REST)
            rest = step;
          else if (step->purpose != TUTTI_PURPOSE_HAPPEN)
            add_decision (decisions, policy->solution, state->approximation_state,
                          state->environment, changes, step);
        }
      if (state->may_stop)
        add_decision (decisions, policy->solution, state->approximation_state, state->environment,
                      changes, rest);
    }
}

/* A walk through the approximation in which one group moves. What the others do changes nothing
 * for it but the target and the environment, so they stay at the start. */
typedef struct
{
  TuttiDecisions *decisions;
  const TuttiSolution *solution;
  TuttiController *controller;
  const guint32 *leaders; /* by behavior */
  guint32 leader;
  TuttiIds devices;      /* of the group */
  TuttiInterner *places; /* a state of the approximation, one of the environment, and changes */
  const TuttiSituation *start;
  TuttiSituation *situation;
  TuttiIds words;
  TuttiSteps steps;
  TuttiBudget *budget;
} Walk;

#define N_HEAD_WORDS 2

static TuttiSpan
spell_place (Walk *walk, guint32 state, guint32 environment)
{
  walk->words.len = 0;
  tutti_push (walk->words, state);
  tutti_push (walk->words, environment);
  for (const guint32 *device = walk->devices.at; device < walk->devices.at + walk->devices.len;
       device++)
    if (walk->situation->devices[*device] != walk->start->devices[*device])
      {
        tutti_push (walk->words, *device);
        tutti_push (walk->words, walk->situation->devices[*device]);
      }
  return (TuttiSpan){ walk->words.at + N_HEAD_WORDS, walk->words.len - N_HEAD_WORDS };
}

static void
go_on (Walk *walk, TuttiMove move)
{
  TuttiSpan after = tutti_environments_after (walk->solution->problem, move.request,
                                              walk->situation->environment);

  for (guint i = 0; i < after.len; i++)
    {
      spell_place (walk, move.to, after.ids[i]);
      tutti_interner_add (walk->places, walk->words.at, walk->words.len);
    }
}

static void
serve (Walk *walk, guint32 state, const TuttiApproximationOffer *offer)
{
  const TuttiProblem *problem = walk->solution->problem;
  TuttiMove move = offer->branches.moves[0];
  guint action = tutti_problem_get_action (problem, move.request);

  if (walk->leaders[tutti_problem_get_behaviors_with (problem, action).ids[0]] != walk->leader)
    {
      go_on (walk, move);
      return;
    }

  tutti_controller_list_next_steps (walk->controller, state, offer->index, walk->situation,
                                    &walk->steps, walk->budget);
  if (walk->steps.list.len == 0)
    return;

  const TuttiStep *step = walk->steps.list.at;
  add_decision (walk->decisions, walk->solution, state, walk->situation->environment,
                spell_place (walk, state, walk->situation->environment),
                &(TuttiDelegation){
                    TUTTI_PURPOSE_SERVE, offer->index, move, action, { &step->team->device, 1 } });
  for (guint outcome = 0; outcome < step->n_outcomes; outcome++)
    {
      tutti_situation_move_team (walk->situation, problem, step, outcome);
      go_on (walk, move);
      tutti_situation_move_team (walk->situation, problem, step, TUTTI_NONE);
    }
}

static void
put_group_at_start (Walk *walk)
{
  for (gsize i = 0; i < walk->devices.len; i++)
    walk->situation->devices[walk->devices.at[i]] = walk->start->devices[walk->devices.at[i]];
}

static void
walk_group (Walk *walk)
{
  g_autoptr (TuttiInterner) places = tutti_interner_new ();
  g_auto (TuttiApproximationOffers) offers = { 0 };

  walk->places = places;
  tutti_interner_add (places, (guint32[]){ 0, walk->start->environment }, N_HEAD_WORDS);
  for (guint32 i = 0; i < tutti_interner_count (places) && tutti_budget_spend (walk->budget, 16);
       i++)
    {
      TuttiSpan place = tutti_interner_get (places, i);
      guint32 state = place.ids[0];

      walk->situation->environment = place.ids[1];
      for (guint32 j = N_HEAD_WORDS; j < place.len; j += 2)
        walk->situation->devices[place.ids[j]] = place.ids[j + 1];
      tutti_approximation_list_offers (walk->solution->approximation, state,
                                       walk->situation->environment, &offers);
      for (gsize j = 0; j < offers.list.len; j++)
        serve (walk, state, &offers.list.at[j]);
      put_group_at_start (walk);
    }
  walk->places = NULL;
}

static void
follow_groups (TuttiDecisions *decisions, const TuttiSolution *solution, TuttiBudget *budget)
{
  const TuttiProblem *problem = solution->problem;
  g_autoptr (TuttiController) controller = tutti_controller_new (solution);
  g_autofree guint32 *leaders = tutti_find_group_leaders (problem);
  g_autofree TuttiSituation *start = tutti_situation_new (problem);
  g_autofree TuttiSituation *situation = tutti_situation_new (problem);
  Walk walk = { decisions,       solution,       controller,
                leaders,         .start = start, .situation = situation,
                .budget = budget };

  for (; walk.leader < tutti_problem_get_model (problem)->behaviors->len; walk.leader++)
    {
      if (leaders[walk.leader] != walk.leader)
        continue;
      walk.devices.len = 0;
      for (guint device = 0; device < tutti_problem_get_n_devices (problem); device++)
        if (leaders[tutti_problem_get_device_behavior (problem, device)] == walk.leader)
          tutti_push (walk.devices, device);
      walk_group (&walk);
    }
  tutti_release (walk.devices);
  tutti_release (walk.words);
  tutti_steps_clear (&walk.steps);
}

static gboolean
can_follow_groups (const TuttiProblem *problem)
{
  g_autofree guint32 *leaders = tutti_find_group_leaders (problem);

  for (guint i = 1; i < tutti_problem_get_model (problem)->behaviors->len; i++)
    if (leaders[i] != leaders[0])
      return tutti_problem_has_plain_steps (problem);
  return FALSE;
}

TuttiDecisions *
tutti_decisions_new (const TuttiSolution *solution, TuttiBudget *budget, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (TuttiPolicy) policy = tutti_policy_new (solution, TUTTI_POLICY_MAX_STATES,
                                                     TUTTI_POLICY_MAX_ENTRIES, budget, &failure);
  if (policy == NULL
      && !(g_error_matches (failure, TUTTI_ERROR, TUTTI_ERROR_UNSUPPORTED)
           && tutti_approximation_get_n_states (solution->approximation) <= TUTTI_POLICY_MAX_STATES
           && can_follow_groups (solution->problem)))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return NULL;
    }

  g_autoptr (TuttiDecisions) decisions = g_new (TuttiDecisions, 1);
  *decisions = (TuttiDecisions){ tutti_interner_new (), tutti_interner_new (),
                                 tutti_interner_new (), tutti_interner_new () };
  if (policy != NULL)
    follow_policy (decisions, policy);
  else
    follow_groups (decisions, solution, budget);
  return tutti_budget_check (budget, error) ? g_steal_pointer (&decisions) : NULL;
}

void
tutti_decisions_free (TuttiDecisions *decisions)
{
  tutti_interner_free (decisions->questions);
  tutti_interner_free (decisions->changes);
  tutti_interner_free (decisions->answers);
  tutti_interner_free (decisions->list);
  g_free (decisions);
}
