#include "synthesis/search/exact-game.h"

#include "game/target-graph.h"
#include "synthesis/plans/plans.h"
#include "synthesis/symbolic/methods.h"
#include "synthesis/symbolic/set-game.h"

struct _TuttiGame
{
  const TuttiGraph *graph;
  TuttiSubsystem *system;
  TuttiFixpoint *positions;
};

static guint32
count_duties (gpointer data, guint32 node, guint32 state)
{
  const TuttiGame *game = data;
  const TuttiNode *at = &game->graph->nodes.at[node];

  return at->final && !tutti_system_is_at_rest (game->system->states, state) ? TUTTI_NONE
                                                                             : at->n_moves;
}

static TuttiStanding
judge_way (TuttiGame *game, TuttiSpan nodes, TuttiSpan states)
{
  TuttiStanding weakest = TUTTI_STANDING_ASSUMED;

  for (guint32 i = 0; i < nodes.len; i++)
    for (guint32 j = 0; j < states.len && weakest != TUTTI_STANDING_REFUTED; j++)
      {
        TuttiStanding standing =
            tutti_fixpoint_get_standing (game->positions, nodes.ids[i], states.ids[j]);
        weakest = MIN (weakest, standing);
      }
  return weakest;
}

static gboolean
support (gpointer data, guint32 node, guint32 state, guint32 duty)
{
  TuttiGame *game = data;
  const TuttiMove *move = &tutti_graph_moves (game->graph, node).moves[duty];
  TuttiSpan nodes = tutti_graph_outcomes (game->graph, &move->to);
  const guint32 stand_by[] = { 1, state };
  TuttiSpan ways = { stand_by, G_N_ELEMENTS (stand_by) };
  TuttiStanding best = TUTTI_STANDING_REFUTED;
  TuttiSpan chosen = { 0 };

  if (tutti_subsystem_serves (game->system, move->request))
    ways = tutti_subsystem_find_ways (game->system, state, move->request,
                                      game->graph->nodes.at[node].environment);

  for (TuttiSpan states; best != TUTTI_STANDING_ASSUMED && tutti_ways_next (&ways, &states);)
    {
      TuttiStanding standing = judge_way (game, nodes, states);
      if (standing > best)
        {
          best = standing;
          chosen = states;
        }
    }

  for (guint32 i = 0; i < nodes.len; i++)
    for (guint32 j = 0; j < chosen.len; j++)
      tutti_fixpoint_lean_on (game->positions, nodes.ids[i], chosen.ids[j]);
  return chosen.len > 0;
}

TuttiGame *
tutti_game_new (const TuttiGraph *graph, TuttiSubsystem *system)
{
  static const TuttiFixpointRules relation = { count_duties, support };
  TuttiGame *game = g_new (TuttiGame, 1);

  *game = (TuttiGame){ graph, system, tutti_fixpoint_new (&relation, game) };
  return game;
}

void
tutti_game_free (TuttiGame *game)
{
  tutti_fixpoint_free (game->positions);
  g_free (game);
}

TuttiAnswer
tutti_game_is_won (TuttiGame *game, guint32 node, guint32 state, TuttiBudget *budget)
{
  return tutti_fixpoint_decide (game->positions, node, state, budget);
}

static TuttiAnswer
decide_by_listing (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                   TuttiBudget *budget)
{
  g_autoptr (TuttiSubsystem) system = tutti_subsystem_new (groups, group);
  if (group->needs_plans)
    return tutti_plans_realize (graph, system, budget);

  g_autoptr (TuttiGame) game = tutti_game_new (graph, system);
  TuttiSpan roots = tutti_graph_roots (graph);
  TuttiAnswer answer = TUTTI_ANSWER_YES;
  for (guint32 i = 0; answer == TUTTI_ANSWER_YES && i < roots.len; i++)
    answer = tutti_game_is_won (game, roots.ids[i], 0, budget);
  return answer;
}

typedef struct
{
  const TuttiGraph *graph;
  const TuttiGroups *groups;
  const TuttiGroup *group;
  TuttiAnswer answer;
} Question;

static gboolean
try_to_decide (gpointer data, TuttiMethod method, TuttiBudget *budget)
{
  Question *question = data;

  question->answer = (method == TUTTI_METHOD_LIST ? decide_by_listing : tutti_sets_realize) (
      question->graph, question->groups, question->group, budget);
  return question->answer != TUTTI_ANSWER_UNDECIDED;
}

TuttiAnswer
tutti_group_realizes (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                      TuttiBudget *budget)
{
  Question question = { graph, groups, group, TUTTI_ANSWER_UNDECIDED };

  tutti_try_methods (groups, group, try_to_decide, &question, budget);
  return question.answer;
}

TuttiAnswer
tutti_groups_realize (const TuttiGraph *target, const TuttiGroups *groups, TuttiBudget *budget)
{
  gboolean all_reached = !tutti_problem_may_lack_replies (groups->problem);
  for (gsize i = 0; all_reached && i < target->moves.len; i++)
    if (tutti_request_is_orphan (groups->problem, target->moves.at[i].request))
      return TUTTI_ANSWER_NO;

  g_autofree TuttiGroup *list = tutti_groups_dup_by_size (groups);
  TuttiAnswer answer = TUTTI_ANSWER_YES;
  for (gsize i = 0; answer == TUTTI_ANSWER_YES && i < groups->list.len; i++)
    answer = tutti_group_realizes (target, groups, &list[i], budget);
  return answer;
}
