#include "synthesis/plans/plan-game.h"

enum
{
  RESTS = 1 << 0,
  HAS_A_MOVE = 1 << 1,
  OFFERS_THE_REQUEST = 1 << 2,
};

typedef struct
{
  TuttiPlanner *planner;
  const TuttiProblem *problem;
  TuttiPlanGame kind;
  TuttiBudget *budget;
  guint32 *wins;
  guint8 *flags; /* by position */
  gboolean changed;
} Game;

gboolean
tutti_plan_game_roots_win (const TuttiPlanArena *arena, const guint32 *wins)
{
  for (gsize i = 0; i < arena->roots.len; i++)
    if (wins[arena->roots.at[i]] == TUTTI_NEVER)
      return FALSE;
  return TRUE;
}

static void
lose (Game *game, guint32 position)
{
  game->changed |= game->wins[position] != TUTTI_NEVER;
  game->wins[position] = TUTTI_NEVER;
}

/* @needed: whether a position loses unless it offers this move or one that came just before it */
static void
try_move (Game *game, guint32 node, guint32 move, gboolean needed, gboolean last_of_request)
{
  TuttiSpan positions = tutti_buckets_get (&game->planner->arena->of_node, node);

  tutti_planner_serve (game->planner, node, move, game->wins, NULL, game->budget);
  for (const guint32 *position = positions.ids; position < positions.ids + positions.len;
       position++)
    {
      guint8 *flags = &game->flags[*position];

      if (game->planner->plans[*position] != TUTTI_NEVER)
        *flags |= HAS_A_MOVE | OFFERS_THE_REQUEST;
      if (last_of_request && needed && !(*flags & OFFERS_THE_REQUEST))
        lose (game, *position);
      if (last_of_request)
        *flags &= ~OFFERS_THE_REQUEST;
    }
}

static gboolean
judge_node (gpointer data, guint32 node)
{
  Game *game = data;
  const TuttiPlanArena *arena = game->planner->arena;
  const TuttiNode *at = &arena->base->nodes.at[node];
  TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);
  TuttiMoves moves = tutti_graph_moves (arena->base, node);
  gboolean exact = game->kind != TUTTI_PLAN_GAME_VIABLE;

  if (game->kind == TUTTI_PLAN_GAME_ROOTS && !tutti_plan_game_roots_win (arena, game->wins))
    return FALSE;

  game->changed = FALSE;
  for (guint32 i = 0; i < moves.len; i++)
    try_move (
        game, node, i,
        exact
            || tutti_problem_is_essential (game->problem, moves.moves[i].request, at->environment),
        exact || tutti_moves_siblings (moves, i).len == 1);
  for (const guint32 *position = positions.ids; position < positions.ids + positions.len;
       position++)
    {
      gboolean rests = (game->flags[*position] & RESTS) != 0;

      if (exact
              ? at->final && !rests
              : !(game->flags[*position] & HAS_A_MOVE)
                    && tutti_problem_must_go_on (game->problem, at->origin, at->environment, rests))
        lose (game, *position);
      game->flags[*position] &= RESTS;
    }
  return game->changed;
}

guint32 *
tutti_plan_game_solve (TuttiPlanner *planner, TuttiPlanGame game, TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  g_autofree guint32 *wins = g_new0 (guint32, arena->positions.len);
  g_autofree guint8 *flags = g_new0 (guint8, arena->positions.len);

  for (guint32 node = 0; node < tutti_graph_size (arena->base); node++)
    {
      TuttiSpan positions = tutti_buckets_get (&arena->of_node, node);
      gboolean final = arena->base->nodes.at[node].final;

      if (final && !tutti_planner_rest (planner, node, budget))
        return NULL;
      for (guint32 i = 0; i < positions.len; i++)
        {
          wins[positions.ids[i]] = TUTTI_ALWAYS;
          flags[positions.ids[i]] =
              final && planner->plans[positions.ids[i]] != TUTTI_NEVER ? RESTS : 0;
        }
    }

  Game play = { planner, arena->system->groups->problem, game, budget, wins, flags };
  return tutti_graph_iterate (arena->base, judge_node, &play, budget) ? g_steal_pointer (&wins)
                                                                      : NULL;
}
