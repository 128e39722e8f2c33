#include "synthesis/control/realizability.h"

#include "synthesis/control/winning-table.h"

/* A game that is won takes a few steps for each move of the graph. One that takes this many is
 * mostly refuting, and gives way to a survey. */
#define GAME_STEPS_PER_MOVE 8
#define GAME_STEPS_AT_LEAST 1000000

/* What is known of one group. */
typedef struct
{
  TuttiSystem *system;
  TuttiGame *game;
  TuttiSurvey *survey; /* nullable */
} Record;

struct _TuttiReferee
{
  const TuttiGraph *graph;
  TuttiFleet *fleet;
  TuttiGroups *groups;
  Record *records; /* by group, filled in on demand */
};

TuttiReferee *
tutti_referee_new (const TuttiProblem *problem, const TuttiGraph *graph, TuttiBudget *budget)
{
  TuttiFleet *fleet = tutti_fleet_new (problem, budget);
  if (fleet == NULL)
    return NULL;

  TuttiReferee *referee = g_new0 (TuttiReferee, 1);
  referee->graph = graph;
  referee->fleet = fleet;
  referee->groups = tutti_groups_new (fleet);
  referee->records = g_new0 (Record, referee->groups->list.len);
  return referee;
}

void
tutti_referee_free (TuttiReferee *referee)
{
  for (gsize i = 0; i < referee->groups->list.len; i++)
    {
      g_clear_pointer (&referee->records[i].survey, tutti_survey_free);
      g_clear_pointer (&referee->records[i].game, tutti_game_free);
      g_clear_pointer (&referee->records[i].system, tutti_system_free);
    }
  g_free (referee->records);
  tutti_groups_free (referee->groups);
  tutti_fleet_free (referee->fleet);
  g_free (referee);
}

guint32
tutti_referee_classify (const TuttiReferee *referee, guint32 behavior, guint32 state)
{
  return tutti_fleet_local (referee->fleet, behavior, state);
}

static TuttiAnswer
decide (const TuttiGraph *graph, Record *record, guint32 node, guint32 state, TuttiBudget *budget)
{
  if (record->survey == NULL)
    {
      g_autoptr (TuttiBudget) trial = tutti_budget_new_quota (
          budget, GAME_STEPS_AT_LEAST + GAME_STEPS_PER_MOVE * graph->moves.len);
      TuttiAnswer answer = tutti_game_is_won (record->game, node, state, trial);
      if (answer != TUTTI_ANSWER_UNDECIDED)
        return answer;

      record->survey = tutti_survey_new (graph, record->system, budget);
      if (record->survey == NULL)
        return TUTTI_ANSWER_UNDECIDED;
    }

  TuttiAnswer answer = tutti_survey_look_up (record->survey, node, state);
  return answer != TUTTI_ANSWER_UNDECIDED ? answer
                                          : tutti_game_is_won (record->game, node, state, budget);
}

static TuttiAnswer
judge_group (TuttiReferee *referee, guint32 group, guint32 node, TuttiSpan displaced,
             TuttiBudget *budget)
{
  const TuttiFleet *fleet = referee->fleet;
  const TuttiModel *model = tutti_problem_get_model (fleet->problem);
  Record *record = &referee->records[group];
  guint32 state = 0;

  if (record->game == NULL)
    {
      record->system = tutti_system_new (fleet, referee->groups, &referee->groups->list.at[group]);
      record->game = tutti_game_new (referee->graph, record->system);
    }

  for (guint32 i = 0; i < displaced.len; i += 2)
    {
      guint32 behavior = tutti_problem_get_device_behavior (fleet->problem, displaced.ids[i]);
      if (referee->groups->of_behavior[behavior] == group)
        state = tutti_system_shift (
            record->system, state,
            tutti_fleet_local (fleet, behavior, tutti_model_behavior (model, behavior)->initial),
            tutti_fleet_local (fleet, behavior, displaced.ids[i + 1]));
    }
  return decide (referee->graph, record, node, state, budget);
}

TuttiAnswer
tutti_referee_judge (TuttiReferee *referee, guint32 node, TuttiSpan displaced, guint32 request,
                     TuttiBudget *budget)
{
  if (request != TUTTI_NONE)
    return judge_group (referee, referee->groups->of_request[request], node, displaced, budget);

  TuttiAnswer answer = TUTTI_ANSWER_YES;
  for (guint32 group = 0; answer == TUTTI_ANSWER_YES && group < referee->groups->list.len; group++)
    answer = judge_group (referee, group, node, displaced, budget);
  return answer;
}
