#include "synthesis/odds/episode.h"

/* A label is the number of a step in its list, and a deed. */
#define DEED_BITS 2

/* The choice that is being written. */
typedef struct
{
  double value, cost, ending;
} Choice;

static void
take_on_actions (TuttiEpisode *episode, const TuttiSpan *behaviors)
{
  const TuttiProblem *problem = episode->problem;

  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiSpan owners = tutti_problem_get_behaviors_with (problem, action);

      episode->has_action[action] = behaviors == NULL || owners.len == 0
                                    || tutti_span_index (*behaviors, owners.ids[0]) != TUTTI_NONE;
      if (!episode->has_action[action] || owners.len == 0)
        continue;

      /* Otherwise a chore can wait until it is needed, and the episode may end before that. */
      TuttiOwners by = tutti_problem_get_owners (problem, action);
      episode->acts_early |=
          by == TUTTI_OWNER_CHANCE
          || (by != TUTTI_OWNER_USER && tutti_problem_is_guarded (problem, action));
    }
}

TuttiEpisode *
tutti_episode_new (const TuttiDeviceTable *table, const TuttiProblem *problem,
                   const TuttiChances *chances, const TuttiSpan *behaviors)
{
  TuttiEpisode *episode = g_new0 (TuttiEpisode, 1);

  episode->problem = problem;
  episode->chances = chances;
  episode->system = tutti_system_new (table, behaviors);
  episode->has_action = g_new0 (guint8, tutti_problem_get_n_actions (problem) + 1);
  episode->moments = tutti_interner_new ();
  tutti_mdp_init (&episode->mdp);
  take_on_actions (episode, behaviors);
  return episode;
}

void
tutti_episode_free (TuttiEpisode *episode)
{
  tutti_system_free (episode->system);
  g_free (episode->has_action);
  tutti_interner_free (episode->moments);
  tutti_mdp_clear (&episode->mdp);
  tutti_release (episode->values);
  tutti_release (episode->savings);
  tutti_steps_clear (&episode->steps);
  g_free (episode);
}

static guint32
meet (TuttiEpisode *episode, TuttiMoment moment)
{
  const guint32 words[] = { moment.request, moment.target, moment.environment, moment.state };

  return tutti_interner_add (episode->moments, words, G_N_ELEMENTS (words));
}

guint32
tutti_episode_find_node (TuttiEpisode *episode, const TuttiSituation *situation, guint32 lead)
{
  const guint32 words[] = { lead, situation->target, situation->environment,
                            tutti_system_find_state (episode->system, situation) };

  return tutti_interner_find (episode->moments, words, G_N_ELEMENTS (words));
}

TuttiMoment
tutti_episode_get_moment (const TuttiEpisode *episode, guint32 node)
{
  const guint32 *words = tutti_interner_get (episode->moments, node).ids;

  return (TuttiMoment){ words[0], words[1], words[2], words[3] };
}

static void
link_to (TuttiEpisode *episode, TuttiMoment moment, double chance)
{
  if (chance > 0 || episode->expects_surprises)
    tutti_mdp_add_edge (&episode->mdp, meet (episode, moment), chance);
}

static void
end_choice (TuttiEpisode *episode, TuttiDeed deed, gsize step, Choice choice)
{
  tutti_mdp_end_choice (&episode->mdp,
                        deed == TUTTI_DEED_END ? TUTTI_LAST_RESORT
                                               : (guint32) step << DEED_BITS | deed,
                        choice.ending);
  tutti_push (episode->values, choice.value);
  tutti_push (episode->savings, -choice.cost);
}

TuttiDeed
tutti_episode_get_deed (const TuttiEpisode *episode, guint32 choice)
{
  guint32 label = episode->mdp.choices.at[choice].label;

  return label == TUTTI_LAST_RESORT ? TUTTI_DEED_END : label & ((1 << DEED_BITS) - 1);
}

/* Lets the environment answer @action on the way to the race @next. */
static void
move_environment (TuttiEpisode *episode, TuttiMoment next, guint action, double chance)
{
  TuttiSpan outcomes =
      tutti_problem_get_environment_outcomes (episode->problem, action, next.environment);
  const double *chances = tutti_chances_of_environment (episode->chances, action, next.environment);

  for (guint32 i = 0; i < outcomes.len; i++)
    {
      next.environment = outcomes.ids[i];
      link_to (episode, next, chance * chances[i]);
    }
}

/* Takes a step that moves nothing but devices. Returns: @chance times its expected cost */
static double
move_devices (TuttiEpisode *episode, TuttiMoment moment, const TuttiStep *step, double chance)
{
  TuttiMoment next = moment;
  double cost = 0;

  for (guint32 i = 0; i < step->n_outcomes && tutti_budget_spend (episode->steps.budget, 32); i++)
    {
      TuttiOutcomeOdds odds = tutti_chances_of_outcome (episode->chances, step, i);

      next.state = tutti_system_take (episode->system, moment.state, step, i);
      link_to (episode, next, chance * odds.chance);
      cost += chance * odds.chance * odds.cost;
    }
  return cost;
}

double
tutti_episode_get_rate (const TuttiEpisode *episode, const TuttiStep *step)
{
  return tutti_chances_get_rate (episode->chances, step->action) * tutti_step_count_teams (step);
}

double
tutti_episode_list_rivals (TuttiEpisode *episode, TuttiMoment race)
{
  TuttiSpan events = tutti_problem_get_environment_events (episode->problem);
  double total =
      tutti_chances_sum_weights (episode->chances, race.target, race.environment) > 0 ? 1 : 0;

  tutti_system_list_unrequested (episode->system, race.state, race.environment, &episode->steps);
  for (gsize i = 0; i < episode->steps.list.len; i++)
    total += tutti_episode_get_rate (episode, &episode->steps.list.at[i]);
  for (guint32 i = 0; i < events.len; i++)
    if (tutti_problem_get_environment_outcomes (episode->problem, events.ids[i], race.environment)
            .len
        > 0)
      total += tutti_chances_get_rate (episode->chances, events.ids[i]);
  return total;
}

static void
add_race (TuttiEpisode *episode, TuttiMoment race)
{
  const TuttiChances *chances = episode->chances;
  TuttiSpan requests = tutti_problem_get_requests (episode->problem, race.target);
  TuttiSpan events = tutti_problem_get_environment_events (episode->problem);
  double weights = tutti_chances_sum_weights (episode->chances, race.target, race.environment);
  double total = tutti_episode_list_rivals (episode, race);
  Choice choice = { 0 };

  for (guint32 i = 0; weights > 0 && i < requests.len; i++)
    link_to (episode, (TuttiMoment){ requests.ids[i], race.target, race.environment, race.state },
             tutti_chances_get_weight (chances, requests.ids[i], race.environment) / weights
                 / total);
  for (gsize i = 0; i < episode->steps.list.len; i++)
    {
      const TuttiStep *step = &episode->steps.list.at[i];
      double rate = tutti_episode_get_rate (episode, step);

      if (rate > 0)
        choice.cost += move_devices (episode, race, step, rate / total);
    }
  for (guint32 i = 0; i < events.len; i++)
    move_environment (episode, race, events.ids[i],
                      tutti_chances_get_rate (chances, events.ids[i]) / total);
  end_choice (episode, TUTTI_DEED_RACE, 0, choice);
}

/* The user takes @branch, with the devices in the state of @moment. */
static void
take_branch (TuttiEpisode *episode, TuttiMoment moment, guint32 branch, double chance,
             Choice *choice)
{
  const TuttiProblem *problem = episode->problem;
  const TuttiTransition *taken =
      tutti_machine_transition (tutti_problem_get_target (problem), branch);
  double discount = tutti_problem_get_model (problem)->discount;

  choice->value += chance * taken->value;
  choice->ending += chance * (1 - discount);
  move_environment (episode,
                    (TuttiMoment){ TUTTI_NONE, taken->to, moment.environment, moment.state },
                    tutti_problem_get_action (problem, branch), chance * discount);
}

static Choice
serve (TuttiEpisode *episode, TuttiMoment moment, const TuttiStep *step)
{
  TuttiMoment next = moment;
  Choice choice = { 0 };

  for (guint32 i = 0; i < step->n_outcomes && tutti_budget_spend (episode->steps.budget, 32); i++)
    {
      TuttiOutcomeOdds odds = tutti_chances_of_outcome (episode->chances, step, i);
      guint32 branch = tutti_problem_find_branch (
          episode->problem, moment.request, moment.environment, tutti_step_get_reply (step, i));

      choice.cost += odds.chance * odds.cost;
      if (branch == TUTTI_NONE)
        {
          choice.ending += odds.chance;
          continue;
        }
      next.state = tutti_system_take (episode->system, moment.state, step, i);
      take_branch (episode, next, branch, odds.chance, &choice);
    }
  return choice;
}

static void
list_steps (TuttiEpisode *episode, TuttiMoment moment, TuttiDeed deed)
{
  if (deed == TUTTI_DEED_SERVE)
    tutti_system_list_steps (episode->system, moment.state,
                             tutti_problem_get_action (episode->problem, moment.request),
                             moment.environment, &episode->steps);
  else
    tutti_system_list_unrequested (episode->system, moment.state, moment.environment,
                                   &episode->steps);
}

static void
add_chores (TuttiEpisode *episode, TuttiMoment moment)
{
  list_steps (episode, moment, TUTTI_DEED_PREPARE);
  for (gsize i = 0; i < episode->steps.list.len; i++)
    {
      const TuttiStep *step = &episode->steps.list.at[i];

      if (tutti_problem_get_owners (episode->problem, step->action) & TUTTI_OWNER_CONTROLLER)
        end_choice (episode, TUTTI_DEED_PREPARE, i,
                    (Choice){ .cost = move_devices (episode, moment, step, 1) });
    }
}

static void
add_decision (TuttiEpisode *episode, TuttiMoment moment)
{
  gboolean own = episode->has_action[tutti_problem_get_action (episode->problem, moment.request)];

  if (own)
    {
      list_steps (episode, moment, TUTTI_DEED_SERVE);
      for (gsize i = 0; i < episode->steps.list.len; i++)
        end_choice (episode, TUTTI_DEED_SERVE, i,
                    serve (episode, moment, &episode->steps.list.at[i]));
    }
  else
    {
      Choice choice = { 0 };

      take_branch (episode, moment, moment.request, 1, &choice);
      end_choice (episode, TUTTI_DEED_PASS, 0, choice);
    }
  if (own || episode->acts_early)
    add_chores (episode, moment);
  end_choice (episode, TUTTI_DEED_END, 0, (Choice){ .ending = 1 });
}

/* Meets, with no edge, all that can happen by itself at any time. */
static void
meet_surprises (TuttiEpisode *episode, TuttiMoment moment)
{
  TuttiSpan events = tutti_problem_get_environment_events (episode->problem);

  list_steps (episode, moment, TUTTI_DEED_PREPARE);
  for (gsize i = 0; i < episode->steps.list.len; i++)
    if (tutti_problem_get_owners (episode->problem, episode->steps.list.at[i].action)
        & TUTTI_OWNER_CHANCE)
      move_devices (episode, moment, &episode->steps.list.at[i], 0);
  for (guint32 i = 0; moment.request == TUTTI_NONE && i < events.len; i++)
    move_environment (episode, moment, events.ids[i], 0);
}

gboolean
tutti_episode_explore (TuttiEpisode *episode, const TuttiSituation *situation, guint32 lead,
                       TuttiBudget *budget)
{
  gboolean going = TRUE;

  episode->steps.budget = budget;
  meet (episode, (TuttiMoment){ lead, situation->target, situation->environment,
                                tutti_system_find_state (episode->system, situation) });
  episode->expects_surprises = lead != TUTTI_NONE;
  if (episode->expects_surprises)
    meet (episode, (TuttiMoment){ TUTTI_NONE, tutti_problem_get_target (episode->problem)->initial,
                                  tutti_problem_get_initial_environment (episode->problem), 0 });

  for (guint32 node = 0; going && node < tutti_interner_count (episode->moments); node++)
    {
      TuttiMoment moment = tutti_episode_get_moment (episode, node);

      if (moment.request != TUTTI_NONE)
        add_decision (episode, moment);
      else if (!tutti_chances_is_over (episode->chances, moment.target, moment.environment))
        add_race (episode, moment);
      else
        end_choice (episode, TUTTI_DEED_END, 0, (Choice){ .ending = 1 });
      tutti_mdp_end_node (&episode->mdp);
      if (episode->expects_surprises)
        meet_surprises (episode, moment);
      tutti_budget_report_phase (budget, TUTTI_PHASE_EXPLORING, node);

      /* Edges are numbered in 32 bits. */
      going = tutti_budget_spend (budget, 64)
              && (episode->mdp.destinations.len < G_MAXINT32
                  || tutti_budget_reserve (budget, G_MAXSSIZE));
    }
  episode->steps.budget = NULL;
  return going;
}

const TuttiStep *
tutti_episode_get_step (TuttiEpisode *episode, guint32 node, guint32 choice)
{
  list_steps (episode, tutti_episode_get_moment (episode, node),
              tutti_episode_get_deed (episode, choice));
  return &episode->steps.list.at[episode->mdp.choices.at[choice].label >> DEED_BITS];
}

gboolean
tutti_episode_may_fail (TuttiEpisode *episode, guint32 node, guint32 choice)
{
  TuttiMoment moment = tutti_episode_get_moment (episode, node);
  TuttiDeed deed = tutti_episode_get_deed (episode, choice);

  if (deed == TUTTI_DEED_SERVE && tutti_problem_expects_replies (episode->problem))
    return !tutti_step_can_serve (tutti_episode_get_step (episode, node, choice), episode->problem,
                                  moment.request, moment.environment);
  return deed == TUTTI_DEED_END && moment.request != TUTTI_NONE;
}
