#include "synthesis/control/group-game.h"

#include "synthesis/control/plan-table.h"
#include "synthesis/control/set-table.h"
#include "synthesis/control/winning-table.h"
#include "synthesis/search/exact-game.h"
#include "synthesis/symbolic/methods.h"

/* A game that is won takes a few steps for each move of the graph. One that takes this many is
 * mostly refuting, and gives way to a winning table. */
#define GAME_STEPS_PER_MOVE 8
#define GAME_STEPS_AT_LEAST 1000000

struct _TuttiGroupGame
{
  const TuttiGraph *graph;
  TuttiSubsystem *system;
  TuttiGame *local;
  TuttiWinningTable *table; /* nullable */

  /* In place of those two, one of these if it needs plans. */
  TuttiPlanTable *plans;
  TuttiSetTable *sets;
};

static gboolean
try_to_plan (gpointer data, TuttiMethod method, TuttiBudget *budget)
{
  TuttiGroupGame *game = data;

  if (method == TUTTI_METHOD_LIST)
    game->plans = tutti_plan_table_new (game->graph, game->system, budget);
  else
    game->sets =
        tutti_set_table_new (game->graph, game->system->groups, &game->system->group, budget);
  return game->plans != NULL || game->sets != NULL;
}

TuttiGroupGame *
tutti_group_game_new (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                      TuttiBudget *budget)
{
  TuttiGroupGame *game = g_new (TuttiGroupGame, 1);

  *game = (TuttiGroupGame){ graph, tutti_subsystem_new (groups, group) };
  if (!group->needs_plans)
    game->local = tutti_game_new (graph, game->system);
  else if (!tutti_try_methods (groups, group, try_to_plan, game, budget))
    g_clear_pointer (&game, tutti_group_game_free);
  return game;
}

void
tutti_group_game_free (TuttiGroupGame *game)
{
  g_clear_pointer (&game->sets, tutti_set_table_free);
  g_clear_pointer (&game->plans, tutti_plan_table_free);
  g_clear_pointer (&game->table, tutti_winning_table_free);
  g_clear_pointer (&game->local, tutti_game_free);
  tutti_subsystem_free (game->system);
  g_free (game);
}

static TuttiAnswer
decide (TuttiGroupGame *game, guint32 node, guint32 state, TuttiBudget *budget)
{
  if (game->table == NULL)
    {
      g_autoptr (TuttiBudget) trial = tutti_budget_new_quota (
          budget, GAME_STEPS_AT_LEAST + GAME_STEPS_PER_MOVE * game->graph->moves.len);
      TuttiAnswer answer = tutti_game_is_won (game->local, node, state, trial);
      if (answer != TUTTI_ANSWER_UNDECIDED)
        return answer;

      game->table = tutti_winning_table_new (game->graph, game->system, budget);
      if (game->table == NULL)
        return TUTTI_ANSWER_UNDECIDED;
    }

  TuttiAnswer answer = tutti_winning_table_look_up (game->table, node, state);
  return answer != TUTTI_ANSWER_UNDECIDED ? answer
                                          : tutti_game_is_won (game->local, node, state, budget);
}

gboolean
tutti_group_game_wins (TuttiGroupGame *game, guint32 node, const TuttiSituation *situation,
                       TuttiBudget *budget)
{
  if (game->sets != NULL)
    return tutti_set_table_wins (game->sets, node, situation);

  guint32 state = tutti_system_find_state (game->system->states, situation);
  return game->plans != NULL ? tutti_plan_table_wins (game->plans, node, state)
                             : decide (game, node, state, budget) == TUTTI_ANSWER_YES;
}

gboolean
tutti_group_game_wins_after (TuttiGroupGame *game, guint32 node, guint32 move,
                             const TuttiSituation *situation, guint32 reply, TuttiBudget *budget)
{
  const TuttiMove *served = &tutti_graph_moves (game->graph, node).moves[move];
  TuttiSpan ends = tutti_graph_outcomes (game->graph, &served->to);

  if (game->plans != NULL)
    return tutti_plan_table_wins_after (game->plans, node, served,
                                        tutti_system_find_state (game->system->states, situation),
                                        reply);
  for (guint32 i = 0; i < ends.len; i++)
    if (!tutti_group_game_wins (game, ends.ids[i], situation, budget))
      return FALSE;
  return TRUE;
}

guint32
tutti_group_game_get_rank (TuttiGroupGame *game, guint32 node, guint32 move,
                           const TuttiSituation *situation, TuttiBudget *budget)
{
  if (game->sets != NULL)
    return tutti_set_table_get_rank (game->sets, node, move, situation, budget);
  return tutti_plan_table_get_rank (
      game->plans, node, move, tutti_system_find_state (game->system->states, situation), budget);
}
