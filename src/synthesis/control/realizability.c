#include "synthesis/control/realizability.h"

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
  TuttiGroups *groups = tutti_groups_new (problem, TUTTI_REDUCE_ALL, budget);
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

static TuttiAnswer
judge_group (TuttiRealizabilityCheck *realizability, guint32 group, guint32 node,
             const TuttiSituation *situation, TuttiBudget *budget)
{
  Record *record = &realizability->records[group];

  if (record->game == NULL)
    {
      record->system =
          tutti_subsystem_new (realizability->groups, &realizability->groups->list.at[group]);
      record->game = tutti_game_new (realizability->graph, record->system);
    }
  return decide (realizability->graph, record, node,
                 tutti_system_find_state (record->system->states, situation), budget);
}

TuttiAnswer
tutti_realizability_judge (TuttiRealizabilityCheck *realizability, guint32 node,
                           const TuttiSituation *situation, guint32 request, TuttiBudget *budget)
{
  if (request != TUTTI_NONE)
    return judge_group (realizability, realizability->groups->of_request[request], node, situation,
                        budget);

  TuttiAnswer answer = TUTTI_ANSWER_YES;
  for (guint32 group = 0; answer == TUTTI_ANSWER_YES && group < realizability->groups->list.len;
       group++)
    answer = judge_group (realizability, group, node, situation, budget);
  return answer;
}
