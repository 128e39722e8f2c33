#include "synthesis/control/realizability.h"

#include "synthesis/control/plan-table.h"
#include "synthesis/control/winning-table.h"

/* A game that is won takes a few steps for each move of the graph. One that takes this many is
 * mostly refuting, and gives way to a winning table. */
#define GAME_STEPS_PER_MOVE 8
#define GAME_STEPS_AT_LEAST 1000000

/* What is known of one group. */
typedef struct
{
  TuttiSubsystem *system;
  TuttiGame *game;
  TuttiWinningTable *table; /* nullable */
  TuttiPlanTable *plans;    /* in place of those two, if it needs plans */
} Record;

struct _TuttiRealizabilityCheck
{
  const TuttiGraph *graph;
  TuttiGroups *groups;
  Record *records; /* by group, filled in on demand */
};

TuttiRealizabilityCheck *
tutti_realizability_new (const TuttiProblem *problem, const TuttiGraph *graph, TuttiBudget *budget)
{
  /* A plan table knows only the positions that it reaches, and the good outcomes happen too. */
  TuttiReductions unfit = tutti_problem_needs_plans (problem) ? TUTTI_REDUCE_WORST_OUTCOMES : 0;
  TuttiGroups *groups = tutti_groups_new (problem, TUTTI_REDUCE_ALL & ~unfit, budget);
  if (groups == NULL)
    return NULL;

  TuttiRealizabilityCheck *realizability = g_new0 (TuttiRealizabilityCheck, 1);
  realizability->graph = graph;
  realizability->groups = groups;
  realizability->records = g_new0 (Record, realizability->groups->list.len);
  return realizability;
}

void
tutti_realizability_free (TuttiRealizabilityCheck *realizability)
{
  for (gsize i = 0; i < realizability->groups->list.len; i++)
    {
      g_clear_pointer (&realizability->records[i].table, tutti_winning_table_free);
      g_clear_pointer (&realizability->records[i].plans, tutti_plan_table_free);
      g_clear_pointer (&realizability->records[i].game, tutti_game_free);
      g_clear_pointer (&realizability->records[i].system, tutti_subsystem_free);
    }
  g_free (realizability->records);
  tutti_groups_free (realizability->groups);

  g_free (realizability);
}

gboolean
tutti_realizability_steps_are_alike (const TuttiRealizabilityCheck *realizability,
                                     const TuttiStep *steps, gsize n_steps)
{
  for (gsize i = 1; i < n_steps; i++)
    if (!tutti_device_table_steps_are_alike (realizability->groups->devices, &steps[0], &steps[i]))
      return FALSE;
  return TRUE;
}

static TuttiAnswer
decide (const TuttiGraph *graph, Record *record, guint32 node, guint32 state, TuttiBudget *budget)
{
  if (record->table == NULL)
    {
      g_autoptr (TuttiBudget) trial = tutti_budget_new_quota (
          budget, GAME_STEPS_AT_LEAST + GAME_STEPS_PER_MOVE * graph->moves.len);
      TuttiAnswer answer = tutti_game_is_won (record->game, node, state, trial);
      if (answer != TUTTI_ANSWER_UNDECIDED)
        return answer;

      record->table = tutti_winning_table_new (graph, record->system, budget);
      if (record->table == NULL)
        return TUTTI_ANSWER_UNDECIDED;
    }

  TuttiAnswer answer = tutti_winning_table_look_up (record->table, node, state);
  return answer != TUTTI_ANSWER_UNDECIDED ? answer
                                          : tutti_game_is_won (record->game, node, state, budget);
}

/* Returns: (nullable): NULL if the budget ended */
static Record *
open_record (TuttiRealizabilityCheck *realizability, guint32 id, TuttiBudget *budget)
{
  const TuttiGroup *group = &realizability->groups->list.at[id];
  Record *record = &realizability->records[id];

  if (record->system == NULL)
    record->system = tutti_subsystem_new (realizability->groups, group);
  if (group->needs_plans && record->plans == NULL)
    record->plans = tutti_plan_table_new (realizability->graph, record->system, budget);
  else if (!group->needs_plans && record->game == NULL)
    record->game = tutti_game_new (realizability->graph, record->system);
  return record->plans != NULL || record->game != NULL ? record : NULL;
}

gboolean
tutti_realizability_holds (TuttiRealizabilityCheck *realizability, guint32 node,
                           const TuttiSituation *situation, TuttiBudget *budget)
{
  for (guint32 group = 0; group < realizability->groups->list.len; group++)
    {
      Record *record = open_record (realizability, group, budget);
      if (record == NULL)
        return FALSE;

      guint32 state = tutti_system_find_state (record->system->states, situation);
      if (record->plans != NULL
              ? !tutti_plan_table_wins (record->plans, node, state)
              : decide (realizability->graph, record, node, state, budget) != TUTTI_ANSWER_YES)
        return FALSE;
    }
  return TRUE;
}

/* Returns: the chores that a group has yet to do for a move; 0 for one that just stands by */
static guint32
get_rank (TuttiRealizabilityCheck *realizability, guint32 id, guint32 node, guint32 move,
          const TuttiSituation *situation, TuttiBudget *budget)
{
  const TuttiGroups *groups = realizability->groups;
  const TuttiGroup *group = &groups->list.at[id];

  if (!group->needs_plans
      || (move != TUTTI_NONE && !group->follows_environment
          && groups->of_request[tutti_graph_moves (realizability->graph, node).moves[move].request]
                 != id))
    return 0;

  Record *record = open_record (realizability, id, budget);
  return record != NULL ? tutti_plan_table_get_rank (
             record->plans, node, move, tutti_system_find_state (record->system->states, situation),
             budget)
                        : TUTTI_NONE;
}

static gboolean
wins_after (const TuttiGraph *graph, Record *record, guint32 node, const TuttiMove *move,
            guint32 state, guint32 reply, TuttiBudget *budget)
{
  TuttiSpan ends = tutti_graph_outcomes (graph, &move->to);

  if (record->plans != NULL)
    return tutti_plan_table_wins_after (record->plans, node, move, state, reply);
  for (guint32 i = 0; i < ends.len; i++)
    if (decide (graph, record, ends.ids[i], state, budget) != TUTTI_ANSWER_YES)
      return FALSE;
  return TRUE;
}

gboolean
tutti_realizability_may_serve (TuttiRealizabilityCheck *realizability, guint32 node, guint32 move,
                               TuttiSituation *situation, const TuttiStep *step,
                               TuttiBudget *budget)
{
  const TuttiGroups *groups = realizability->groups;
  const TuttiMove *served = &tutti_graph_moves (realizability->graph, node).moves[move];
  Record *record = open_record (realizability, groups->of_action[step->action], budget);
  gboolean safe =
      record != NULL
      && tutti_step_can_serve (step, groups->problem, served->request, situation->environment);

  for (guint32 group = 0; safe && groups->everything.needs_plans && group < groups->list.len;
       group++)
    safe = get_rank (realizability, group, node, move, situation, budget) == 0;
  for (guint i = 0; safe && i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (situation, groups->problem, step, i);
      guint32 state = tutti_system_find_state (record->system->states, situation);
      tutti_situation_move_team (situation, groups->problem, step, TUTTI_NONE);
      safe = wins_after (realizability->graph, record, node, served, state,
                         tutti_step_get_reply (step, i), budget);
    }
  return safe;
}

/* Every outcome must stay in the plan, and one must come nearer to its end. */
static gboolean
makes_progress (TuttiRealizabilityCheck *realizability, guint32 node, guint32 move,
                TuttiSituation *situation, const TuttiStep *step, TuttiBudget *budget)
{
  guint32 group = realizability->groups->of_action[step->action];
  guint32 before = get_rank (realizability, group, node, move, situation, budget);
  guint32 best = before;
  guint32 worst = before;

  for (guint i = 0; before > 0 && worst != TUTTI_NONE && i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (situation, realizability->groups->problem, step, i);
      guint32 after = get_rank (realizability, group, node, move, situation, budget);
      tutti_situation_move_team (situation, realizability->groups->problem, step, TUTTI_NONE);
      best = MIN (best, after);
      worst = MAX (worst, after);
    }
  return best < before && worst != TUTTI_NONE;
}

void
tutti_realizability_list_chores (TuttiRealizabilityCheck *realizability, guint32 node, guint32 move,
                                 TuttiSituation *situation, TuttiSteps *steps, TuttiBudget *budget)
{
  gsize kept = 0;

  tutti_situation_list_unrequested (situation, realizability->groups->problem,
                                    TUTTI_OWNER_CONTROLLER, steps);
  for (gsize i = 0; i < steps->list.len; i++)
    if (makes_progress (realizability, node, move, situation, &steps->list.at[i], budget))
      steps->list.at[kept++] = steps->list.at[i];
  steps->list.len = kept;
}
