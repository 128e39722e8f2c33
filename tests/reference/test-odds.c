/* The odds against the reference, on random models with random numbers. */

#include "reduce/reduce.h"
#include "reference/property.h"
#include "reference/solver/odds.h"
#include "support/random-model.h"
#include "synthesis/odds/odds.h"

#include <math.h>

#define MAX_STAGES 1500

static guint n_compared, n_with_refusals, n_with_costs, n_interrupted;

#define PICK(random, ...)                                                                          \
  ((const double[]){ __VA_ARGS__ })[g_rand_int_range (                                             \
      random, 0, G_N_ELEMENTS (((const double[]){ __VA_ARGS__ })))]

/* Few different numbers, and many of them 0, make for ties and free loops. */
static void
number_machine (TuttiMachine *machine, GRand *random, gboolean all_valuable)
{
  if (machine->role != TUTTI_ROLE_TARGET && machine->transitions->len > 0
      && g_rand_boolean (random))
    {
      TuttiTransition repeated = *tutti_machine_transition (machine, 0);
      tutti_machine_add_transition_like (machine, repeated.from, repeated.to, &repeated);
    }
  for (guint i = 0; i < machine->transitions->len; i++)
    {
      TuttiTransition *transition = tutti_machine_transition (machine, i);

      transition->weight = PICK (random, 1, 1, 2, 5);
      if (machine->role == TUTTI_ROLE_BEHAVIOR)
        transition->cost = PICK (random, 0, 0, 1, 2, 7);
      if (machine->role == TUTTI_ROLE_TARGET && !all_valuable)
        transition->value = PICK (random, 0, 1, 1, 1, 3, -0.37);
    }
}

/* Lets each device do its requests in every state, so that nothing need be refused and independent
 * groups are solved apart. */
static void
make_willing (const TuttiModel *model, TuttiMachine *behavior)
{
  for (guint i = behavior->transitions->len; i-- > 0;)
    for (guint state = 0; state < behavior->states->len; state++)
      {
        TuttiTransition like = *tutti_machine_transition (behavior, i);

        if (tutti_model_get_action (model, like.action)->kind == TUTTI_ACTION_REQUEST
            && like.from != state)
          tutti_machine_add_transition_like (behavior, state, like.to, &like);
      }
}

static TuttiModel *
give_numbers (const TuttiModel *plain, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  TuttiModel *model = tutti_model_copy (plain);

  model->discount = PICK (random, 0, 0.5, 0.8, 0.8, 0.9, 0.9);
  for (guint i = 0; i < plain->actions->list->len; i++)
    {
      TuttiAction action = *(TuttiAction *) plain->actions->list->pdata[i];

      action.rate = PICK (random, 0, 0.2, 0.2, 1.5);
      tutti_actions_set (&model->actions, action.name, &action);
    }
  for (guint i = 0; i < tutti_model_get_n_machines (model); i++)
    {
      TuttiMachine *machine =
          tutti_model_edit_machine (model, tutti_model_get_machine (model, i)->id);

      if (seed % 2 == 0 && machine->role == TUTTI_ROLE_BEHAVIOR)
        make_willing (model, machine);
      number_machine (machine, random, seed % 2 == 0);
    }

  /* A pasted device, which may differ in one number alone. */
  if (seed % 3 == 0 && model->behaviors->len > 0)
    {
      TuttiMachine *pasted = tutti_machine_duplicate (tutti_model_behavior (model, 0));

      tutti_name_set (&pasted->name, "Pasted");
      if (pasted->transitions->len > 0)
        {
          tutti_machine_transition (pasted, 0)->weight += PICK (random, 0, 0, 3);
          tutti_machine_transition (pasted, 0)->cost *= PICK (random, 1, 1, 0.5);
        }
      tutti_model_add (model, pasted);
    }
  return model;
}

static gboolean
is_near (double a, double b)
{
  return fabs (a - b) <= 1e-8 * (1 + fabs (b));
}

static gboolean
is_within (TuttiExpectation expectation, double truth, double precision)
{
  return (expectation.least <= truth || is_near (expectation.least, truth))
         && (expectation.most >= truth || is_near (expectation.most, truth))
         && fabs (expectation.expected - truth) <= precision * truth + 1e-8;
}

static TuttiSituation *
spell_out (const TuttiProblem *problem, const Rules *rules, const Stage *stage)
{
  TuttiSituation *situation = tutti_situation_new (problem);
  const guint *states = rules_device_states (rules, stage->system);
  guint n_devices = rules->devices->len;

  situation->target = stage->target_state;
  situation->environment = stage->environment;
  for (guint i = 0; i < n_devices; i++)
    situation->devices[i] = states[i];
  for (guint i = 0; i < rules->bounded->len; i++)
    {
      const char *name = rules->bounded->pdata[i];
      guint counter =
          tutti_problem_get_counter (problem, tutti_problem_find_action (problem, name));

      situation->devices[n_devices + counter] =
          tutti_model_get_action (rules->model, name)->at_most - states[n_devices + i];
    }
  return situation;
}

static gboolean
is_decided (const TuttiProblem *problem, const Option *option, TuttiOddsDecision decision)
{
  const TuttiStep *step = decision.step;

  if (step == NULL || option->action == NULL)
    return step == NULL && option->action == NULL;

  gboolean same = option->action == tutti_problem_get_action_name (problem, step->action)
                  && !option->serves == !decision.serves;
  for (guint i = 0; same && i < step->n_members; i++)
    same = step->team[i].device == ID (option->team->devices, i);
  return same;
}

/* Returns: (transfer full) (nullable): the figures of the controller, as the reference plays it */
static double *
play_controller (const TuttiOdds *odds, const Episode *episode)
{
  g_autofree const Option **chosen = g_new0 (const Option *, episode->stages->len);
  g_auto (TuttiSteps) steps = { 0 };

  for (guint i = 0; i < episode->stages->len; i++)
    {
      const Stage *stage = episode->stages->pdata[i];
      g_autofree TuttiSituation *situation = spell_out (odds->problem, episode->rules, stage);
      TuttiOddsDecision decision = { 0 };

      if (stage->request != TUTTI_NONE)
        g_assert_true (
            tutti_odds_decide (odds, situation, stage->request, &steps, &decision, NULL, NULL));
      for (guint j = 0; j < stage->options->len; j++)
        if (is_decided (odds->problem, stage->options->pdata[j], decision))
          chosen[i] = stage->options->pdata[j];
      if (chosen[i] == NULL)
        return NULL;
    }
  return episode_play (episode, chosen);
}

static gboolean
has_the_transitions (const TuttiOdds *odds, const Episode *episode, const double *figures)
{
  double refusal = 0;

  for (guint i = 0; i < episode->rules->target->transitions->len; i++)
    {
      TuttiTransitionOdds own = odds->transitions[i];

      if (!is_near (own.asked, figures[episode_figure (episode, FIGURE_ASKED, i)])
          || !is_near (own.served, figures[episode_figure (episode, FIGURE_SERVED, i)])
          || !is_near (own.refused, figures[episode_figure (episode, FIGURE_REFUSED, i)]))
        return FALSE;
      refusal += own.refused;
    }
  return is_near (refusal, odds->refusal) && is_near (odds->asked - odds->served, refusal);
}

/* Equal behaviors share evenly, so only their sums can be compared. */
static gboolean
has_the_behaviors (const TuttiOdds *odds, const Episode *episode, const double *figures)
{
  g_autoptr (TuttiChances) chances = tutti_chances_new (odds->problem);
  g_autoptr (TuttiDeviceTable) table = tutti_reduce_devices_with_odds (odds->problem, chances);
  guint n_behaviors = episode->rules->model->behaviors->len;

  for (guint kind = 0; kind < n_behaviors; kind++)
    {
      double steps = 0, cost = 0;

      for (guint i = 0; i < n_behaviors; i++)
        if (tutti_device_table_get_kind (table, i) == kind)
          {
            steps += odds->behaviors[i].steps - figures[episode_figure (episode, FIGURE_STEPS, i)];
            cost +=
                odds->behaviors[i].cost - figures[episode_figure (episode, FIGURE_DEVICE_COST, i)];
          }
      if (!is_near (steps, 0) || !is_near (cost, 0))
        return FALSE;
    }
  return TRUE;
}

/* Ever larger quotas end the work in each of its phases. */
static gboolean
is_honest_at_limits (const TuttiProblem *problem, double value, double cost)
{
  for (gsize quota = 64;; quota += quota / 2)
    {
      g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (NULL, quota);
      g_autoptr (TuttiOdds) odds = tutti_odds_solve (problem, budget, NULL);

      if (odds->precision > 1 || !is_within (odds->value, value, odds->precision)
          || !is_within (odds->cost, cost, odds->precision))
        return FALSE;
      if (odds->limit == TUTTI_LIMIT_NONE)
        return odds->has_controller && odds->precision == TUTTI_ODDS_PRECISION;
      n_interrupted += odds->value.least > 0;
    }
}

static const char *
agrees_with_reference (const TuttiModel *plain, guint32 seed)
{
  g_autoptr (TuttiModel) model = give_numbers (plain, seed);
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, 0, NULL);
  g_autoptr (Rules) rules = problem != NULL ? rules_new (model) : NULL;
  g_autoptr (Episode) episode = rules != NULL ? episode_new (rules, MAX_STAGES) : NULL;
  if (episode == NULL)
    return NULL;

  double value, cost;
  g_autoptr (TuttiOdds) odds = tutti_odds_solve (problem, NULL, NULL);
  episode_optimise (episode, &value, &cost);
  n_compared++;
  n_with_refusals += odds->refusal > 0 && odds->served > 0;
  n_with_costs += cost > 1e-3;

  if (!odds->has_controller || odds->precision != TUTTI_ODDS_PRECISION)
    return "the precision was not reached";
  if (!is_within (odds->value, value, 1e-8))
    return "the value differs";
  if (!is_within (odds->cost, cost, 1e-8))
    return "the cost differs";

  g_autofree double *figures = play_controller (odds, episode);
  if (figures == NULL)
    return "the controller takes a step that does not exist, or never serves";
  if (!is_near (figures[FIGURE_VALUE], value) || !is_near (figures[FIGURE_COST], cost))
    return "the controller does not reach the value and the cost";
  if (!has_the_transitions (odds, episode, figures))
    return "the figures of the transitions differ";
  if (!has_the_behaviors (odds, episode, figures))
    return "the figures of the behaviors differ";
  if (seed % 8 < 2 && !is_honest_at_limits (problem, value, cost))
    return "what is said at a limit is not true";
  return NULL;
}

static void
test_agreement (gconstpointer real_devices)
{
  n_compared = n_with_refusals = n_with_costs = n_interrupted = 0;
  if (real_devices != NULL)
    property_assert_for_real_devices (agrees_with_reference, 1200);
  else
    property_assert (agrees_with_reference, 300);

  g_test_message ("%u models, %u with refusals, %u with costs", n_compared, n_with_refusals,
                  n_with_costs);
  if (g_test_failed ())
    return;
  g_assert_cmpuint (n_compared, >, 200);
  g_assert_cmpuint (n_with_refusals, >, n_compared / 10);
  g_assert_cmpuint (n_with_costs, >, n_compared / 3);
  g_assert_cmpuint (n_interrupted, >, 10);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/odds/plain-devices", NULL, test_agreement);
  g_test_add_data_func ("/odds/real-devices", "real", test_agreement);
  return g_test_run ();
}
