#include "semantics/chances.h"

#include "semantics/problem-private.h"

struct _TuttiChances
{
  const TuttiProblem *problem;
  TuttiOutcomeOdds *moves; /* like those of the problem's table */
  double *environment;     /* like the problem's outcomes of the environment */
  double *rates;           /* by action */
};

static TuttiOutcomeOdds *
find_odds (const TuttiChances *chances, const TuttiLocalMove *move)
{
  return chances->moves + (move - chances->problem->devices->moves.at);
}

static const TuttiLocalMove *
find_move (const TuttiMember *member, guint32 to, guint32 reply)
{
  const TuttiLocalMove *first = member->moves;

  for (const TuttiLocalMove *end = first + member->n_moves; first < end;)
    {
      const TuttiLocalMove *middle = first + (end - first) / 2;
      if (tutti_pair (middle->to, middle->reply) < tutti_pair (to, reply))
        first = middle + 1;
      else
        end = middle;
    }
  return first;
}

static void
weigh_transition (TuttiChances *chances, guint32 behavior, const TuttiTransition *transition)
{
  const TuttiProblem *problem = chances->problem;
  const TuttiDeviceTable *table = problem->devices;
  guint32 action = tutti_problem_find_action (problem, transition->action);

  if (action == TUTTI_NONE)
    return;

  guint32 offset = table->first_states.at[behavior];
  guint32 reply = tutti_problem_find_reply (problem, transition->reply);
  guint32 role = tutti_problem_find_role (problem, action, transition,
                                          tutti_model_behavior (problem->model, behavior));
  for (guint32 e = 0; e < table->stride; e++)
    if (tutti_problem_guard_holds (problem, transition, e))
      {
        TuttiMember member =
            tutti_device_table_find_member (table, offset + transition->from, role, e);
        TuttiOutcomeOdds *odds =
            find_odds (chances, find_move (&member, offset + transition->to, reply));
        double earlier = odds->chance;

        odds->chance += transition->weight;
        odds->cost = earlier / odds->chance * odds->cost
                     + transition->weight / odds->chance * transition->cost;
      }
}

static void
weigh_devices (TuttiChances *chances)
{
  const TuttiModel *model = chances->problem->model;
  const TuttiDeviceTable *table = chances->problem->devices;

  chances->moves = g_new0 (TuttiOutcomeOdds, table->moves.len + 1);
  for (guint32 i = 0; i < model->behaviors->len; i++)
    for (guint j = 0; j < tutti_model_behavior (model, i)->transitions->len; j++)
      weigh_transition (chances, i, tutti_machine_transition (tutti_model_behavior (model, i), j));

  for (guint32 local = 0; local < table->locals.len; local++)
    for (guint32 first = 0; first < table->locals.at[local].n_moves;)
      {
        TuttiMember member = tutti_device_table_get_member (table, local, first);
        TuttiOutcomeOdds *odds = find_odds (chances, member.moves);
        double total = 0;

        for (guint32 i = 0; i < member.n_moves; i++)
          total += odds[i].chance;
        for (guint32 i = 0; i < member.n_moves; i++)
          odds[i].chance /= total;
        first += member.n_moves;
      }
}

static void
weigh_environment (TuttiChances *chances)
{
  const TuttiProblem *problem = chances->problem;
  const TuttiMachine *environment = problem->model->environment;
  const TuttiBuckets *outcomes = &problem->environment_outcomes;
  g_autofree double *totals = g_new0 (double, environment->transitions->len + 1);
  guint32 n_moves = 0;

  chances->environment = g_new0 (double, environment->transitions->len + 1);
  for (guint i = 0; i < environment->transitions->len; i++)
    {
      const TuttiTransition *transition = tutti_machine_transition (environment, i);
      guint32 action = tutti_problem_find_action (problem, transition->action);
      if (action == TUTTI_NONE)
        continue;

      guint32 move =
          tutti_table_find (&problem->environment_moves, tutti_pair (action, transition->from));
      guint index = tutti_span_index (tutti_buckets_get (outcomes, move), transition->to);
      chances->environment[outcomes->starts[move] + index] += transition->weight;
      totals[move] += transition->weight;
      n_moves = MAX (n_moves, move + 1);
    }
  for (guint32 move = 0; move < n_moves; move++)
    for (gsize i = outcomes->starts[move]; i < outcomes->starts[move + 1]; i++)
      chances->environment[i] /= totals[move];
}

TuttiChances *
tutti_chances_new (const TuttiProblem *problem)
{
  TuttiChances *chances = g_new0 (TuttiChances, 1);

  chances->problem = problem;
  chances->rates = g_new0 (double, problem->actions.len + 1);
  for (guint32 i = 0; i < problem->actions.len; i++)
    {
      const TuttiAction *action =
          tutti_model_get_action (problem->model, tutti_problem_get_action_name (problem, i));
      chances->rates[i] = action->kind == TUTTI_ACTION_EVENT ? action->rate : 0;
    }
  weigh_devices (chances);
  if (problem->model->environment != NULL)
    weigh_environment (chances);
  return chances;
}

void
tutti_chances_free (TuttiChances *chances)
{
  g_free (chances->moves);
  g_free (chances->environment);
  g_free (chances->rates);
  g_free (chances);
}

const TuttiOutcomeOdds *
tutti_chances_of_member (const TuttiChances *chances, const TuttiMember *member)
{
  const TuttiDeviceTable *table = chances->problem->devices;

  return find_odds (chances, tutti_device_table_find_member (table, member->local, member->role,
                                                             member->moves->label % table->stride)
                                 .moves);
}

TuttiOutcomeOdds
tutti_chances_of_outcome (const TuttiChances *chances, const TuttiStep *step, guint outcome)
{
  TuttiOutcomeOdds all = { 1, 0 };

  for (guint i = 0; i < step->n_members; i++)
    {
      const TuttiMember *member = &step->team[i];
      TuttiOutcomeOdds own = tutti_chances_of_member (
          chances, member)[tutti_step_get_local_move (step, outcome, i) - member->moves];

      all.chance *= own.chance;
      all.cost += own.cost;
    }
  return all;
}

const double *
tutti_chances_of_environment (const TuttiChances *chances, guint action, guint environment)
{
  static const double certain = 1;
  const TuttiProblem *problem = chances->problem;
  TuttiSpan outcomes = tutti_problem_get_environment_outcomes (problem, action, environment);

  return outcomes.len > 1
             ? chances->environment + (outcomes.ids - problem->environment_outcomes.ids)
             : &certain;
}

double
tutti_chances_get_weight (const TuttiChances *chances, guint request, guint environment)
{
  const TuttiProblem *problem = chances->problem;
  TuttiSpan branches = tutti_problem_get_branches (problem, request);
  double weight = 0;

  for (guint32 i = 0; i < branches.len; i++)
    if (tutti_problem_is_enabled (problem, branches.ids[i], environment))
      weight = MAX (weight, tutti_machine_transition (problem->target, branches.ids[i])->weight);
  return weight;
}

double
tutti_chances_get_rate (const TuttiChances *chances, guint action)
{
  return chances->rates[action];
}

double
tutti_chances_sum_weights (const TuttiChances *chances, guint target_state, guint environment)
{
  TuttiSpan requests = tutti_problem_get_requests (chances->problem, target_state);
  double sum = 0;

  for (guint32 i = 0; i < requests.len; i++)
    sum += tutti_chances_get_weight (chances, requests.ids[i], environment);
  return sum;
}

gboolean
tutti_chances_is_over (const TuttiChances *chances, guint target_state, guint environment)
{
  const TuttiProblem *problem = chances->problem;
  TuttiSpan events = tutti_problem_get_environment_events (problem);

  if (tutti_chances_sum_weights (chances, target_state, environment) > 0)
    return FALSE;

  g_autofree guint8 *seen = g_new0 (guint8, problem->environment_states.len);
  g_auto (TuttiIds) reached = { 0 };
  tutti_push (reached, environment);
  for (gsize i = 0; i < reached.len; i++)
    for (const guint32 *event = events.ids; event != NULL && event < events.ids + events.len;
         event++)
      {
        TuttiSpan next = tutti_problem_get_environment_outcomes (problem, *event, reached.at[i]);

        for (guint32 j = 0; chances->rates[*event] > 0 && j < next.len; j++)
          {
            if (seen[next.ids[j]])
              continue;
            if (tutti_chances_sum_weights (chances, target_state, next.ids[j]) > 0)
              return FALSE;
            seen[next.ids[j]] = TRUE;
            tutti_push (reached, next.ids[j]);
          }
      }
  return TRUE;
}
