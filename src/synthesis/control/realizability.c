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
  TuttiDeviceQuotient *quotient;
  TuttiGroups *groups;
  Record *records; /* by group, filled in on demand */
};

TuttiRealizabilityCheck *
tutti_realizability_new (const TuttiProblem *problem, const TuttiGraph *graph, TuttiBudget *budget)
{
  TuttiDeviceQuotient *quotient = tutti_device_quotient_new (problem, budget);
  if (quotient == NULL)
    return NULL;

  TuttiRealizabilityCheck *realizability = g_new0 (TuttiRealizabilityCheck, 1);
  realizability->graph = graph;
  realizability->quotient = quotient;
  realizability->groups = tutti_groups_new (quotient);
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
  tutti_device_quotient_free (realizability->quotient);
  g_free (realizability);
}

guint32
tutti_realizability_classify (const TuttiRealizabilityCheck *realizability, guint32 behavior,
                              guint32 state)
{
  return tutti_device_quotient_local (realizability->quotient, behavior, state);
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
             TuttiSpan displaced, TuttiBudget *budget)
{
  const TuttiDeviceQuotient *quotient = realizability->quotient;
  const TuttiModel *model = tutti_problem_get_model (quotient->problem);
  Record *record = &realizability->records[group];
  guint32 state = 0;

  if (record->game == NULL)
    {
      record->system = tutti_subsystem_new (quotient, realizability->groups,
                                            &realizability->groups->list.at[group]);
      record->game = tutti_game_new (realizability->graph, record->system);
    }

  for (guint32 i = 0; i < displaced.len; i += 2)
    {
      guint32 behavior = tutti_problem_get_device_behavior (quotient->problem, displaced.ids[i]);
      if (realizability->groups->of_behavior[behavior] == group)
        state = tutti_subsystem_shift (
            record->system, state,
            tutti_device_quotient_local (quotient, behavior,
                                         tutti_model_behavior (model, behavior)->initial),
            tutti_device_quotient_local (quotient, behavior, displaced.ids[i + 1]));
    }
  return decide (realizability->graph, record, node, state, budget);
}

TuttiAnswer
tutti_realizability_judge (TuttiRealizabilityCheck *realizability, guint32 node,
                           TuttiSpan displaced, guint32 request, TuttiBudget *budget)
{
  if (request != TUTTI_NONE)
    return judge_group (realizability, realizability->groups->of_request[request], node, displaced,
                        budget);

  TuttiAnswer answer = TUTTI_ANSWER_YES;
  for (guint32 group = 0; answer == TUTTI_ANSWER_YES && group < realizability->groups->list.len;
       group++)
    answer = judge_group (realizability, group, node, displaced, budget);
  return answer;
}
