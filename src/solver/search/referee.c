#include "solver/search/referee.h"

struct _TuttiReferee
{
  const TuttiGraph *graph;
  TuttiFleet *fleet;
  TuttiGroups *groups;
  TuttiSystem **systems; /* by group, made on demand */
  TuttiGame **games;     /* likewise */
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
  referee->systems = g_new0 (TuttiSystem *, referee->groups->list.len);
  referee->games = g_new0 (TuttiGame *, referee->groups->list.len);
  return referee;
}

void
tutti_referee_free (TuttiReferee *referee)
{
  for (gsize i = 0; i < referee->groups->list.len; i++)
    {
      g_clear_pointer (&referee->games[i], tutti_game_free);
      g_clear_pointer (&referee->systems[i], tutti_system_free);
    }
  g_free (referee->games);
  g_free (referee->systems);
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
judge_group (TuttiReferee *referee, guint32 group, guint32 node, TuttiSpan displaced,
             TuttiBudget *budget)
{
  const TuttiFleet *fleet = referee->fleet;
  const TuttiModel *model = tutti_problem_get_model (fleet->problem);
  guint32 state = 0;

  if (referee->games[group] == NULL)
    {
      referee->systems[group] =
          tutti_system_new (fleet, referee->groups, &referee->groups->list.at[group]);
      referee->games[group] = tutti_game_new (referee->graph, referee->systems[group]);
    }

  for (guint32 i = 0; i < displaced.len; i += 2)
    {
      guint32 behavior = tutti_problem_get_device_behavior (fleet->problem, displaced.ids[i]);
      if (referee->groups->of_behavior[behavior] == group)
        state = tutti_system_shift (
            referee->systems[group], state,
            tutti_fleet_local (fleet, behavior, tutti_model_behavior (model, behavior)->initial),
            tutti_fleet_local (fleet, behavior, displaced.ids[i + 1]));
    }
  return tutti_game_is_won (referee->games[group], node, state, budget);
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
