#include "synthesis/plans/luck.h"

#include "synthesis/approximation-private.h"
#include "synthesis/plans/plan-game.h"

/* In place of one action that must do without luck. */
#define EVERY_ACTION TUTTI_NONE

typedef struct
{
  const TuttiProblem *problem;
  const TuttiPlanArena *arena;
  TuttiPlanner planner;
  TuttiBudget *budget;
  guint32 strict; /* the action whose plans must be bounded */

  /* By position. */
  guint32 *wins;
  guint8 *ready;   /* it can serve, or has a chore whose outcomes are all bounded */
  guint8 *bounded; /* so can all that events lead to */
  TuttiIds stack;
} Game;

static void
clear_game (Game *game)
{
  tutti_planner_clear (&game->planner);
  g_free (game->wins);
  g_free (game->ready);
  g_free (game->bounded);
  tutti_release (game->stack);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Game, clear_game)

static gboolean
has_sure_chore (const Game *game, guint32 position)
{
  const TuttiPlanArena *arena = game->arena;

  for (guint32 id = arena->positions.at[position].first_chore;
       id < arena->chores.len && arena->chores.at[id].position == position; id++)
    {
      const guint32 *outcomes = arena->chore_outcomes.at + arena->chores.at[id].first_outcome;
      guint32 n_bounded = 0;

      while (n_bounded < arena->chores.at[id].n_outcomes && game->bounded[outcomes[n_bounded]])
        n_bounded++;
      if (n_bounded == arena->chores.at[id].n_outcomes)
        return TRUE;
    }
  return FALSE;
}

/* Marks the positions from which no event leads to one that is not ready. */
static void
find_bounded (Game *game, TuttiSpan positions)
{
  for (guint32 i = 0; i < positions.len; i++)
    if (!(game->bounded[positions.ids[i]] = game->ready[positions.ids[i]]))
      tutti_push (game->stack, positions.ids[i]);
  while (game->stack.len > 0)
    {
      TuttiSpan before =
          tutti_buckets_get (&game->arena->chance_into, game->stack.at[--game->stack.len]);

      for (guint32 i = 0; i < before.len; game->bounded[before.ids[i++]] = FALSE)
        if (game->bounded[before.ids[i]])
          tutti_push (game->stack, before.ids[i]);
    }
}

/* Finds the bounded plans for the goals of the planner's last ones. Each round allows a chore more.
 */
static void
bound_plans (Game *game, TuttiSpan positions)
{
  gboolean grown = TRUE;

  for (guint32 i = 0; i < positions.len; i++)
    game->ready[positions.ids[i]] = game->planner.goals[positions.ids[i]] != TUTTI_NEVER;
  while (grown && tutti_budget_spend (game->budget, 1 + 2 * (gsize) positions.len))
    {
      find_bounded (game, positions);
      grown = FALSE;
      for (const guint32 *at = positions.ids; at < positions.ids + positions.len; at++)
        if (!game->ready[*at] && game->planner.plans[*at] != TUTTI_NEVER
            && has_sure_chore (game, *at))
          grown = game->ready[*at] = TRUE;
    }
}

/* Plans for the node's move number @move, or for rest if that is the number of its moves.
 * Returns: the action, or TUTTI_NONE if the group has nothing to prepare */
static guint32
plan (Game *game, guint32 node, guint32 move)
{
  TuttiMoves moves = tutti_graph_moves (game->arena->base, node);

  if (move == moves.len)
    return tutti_planner_rest (&game->planner, node, game->budget) ? TUTTI_ACTION_REST : TUTTI_NONE;
  tutti_planner_serve (&game->planner, node, move, game->wins, NULL, game->budget);
  return tutti_plan_arena_prepares (game->arena, moves.moves[move].request)
             ? tutti_problem_get_action (game->problem, moves.moves[move].request)
             : TUTTI_NONE;
}

static guint32
count_plans (const Game *game, guint32 node)
{
  return game->arena->base->nodes.at[node].n_moves + game->arena->base->nodes.at[node].final;
}

static gboolean
judge_node (gpointer data, guint32 node)
{
  Game *game = data;
  TuttiSpan positions = tutti_buckets_get (&game->arena->of_node, node);
  gboolean changed = FALSE;

  for (guint32 move = 0;
       move < count_plans (game, node) && tutti_plan_game_roots_win (game->arena, game->wins);
       move++)
    {
      guint32 action = plan (game, node, move);
      gboolean strict =
          action != TUTTI_NONE && (game->strict == EVERY_ACTION || game->strict == action);

      if (strict)
        bound_plans (game, positions);
      for (const guint32 *at = positions.ids; at < positions.ids + positions.len; at++)
        if (game->wins[*at] != TUTTI_NEVER
            && (strict ? !game->bounded[*at] : game->planner.plans[*at] == TUTTI_NEVER))
          {
            game->wins[*at] = TUTTI_NEVER;
            changed = TRUE;
          }
    }
  return changed;
}

/* @wins: with the usual plans */
static gboolean
needs_luck (Game *game, const guint32 *wins, guint32 action)
{
  memcpy (game->wins, wins, game->arena->positions.len * sizeof *wins);
  game->strict = action;
  return tutti_graph_iterate (game->arena->base, judge_node, game, game->budget)
         && !tutti_plan_game_roots_win (game->arena, game->wins);
}

/* Lists the actions that have no bounded plan in some winning position, avoidable or not. */
static void
list_suspects (Game *game, const guint32 *wins, TuttiIds *suspects)
{
  memcpy (game->wins, wins, game->arena->positions.len * sizeof *wins);
  for (guint32 node = 0; node < tutti_graph_size (game->arena->base); node++)
    for (guint32 move = 0; move < count_plans (game, node); move++)
      {
        TuttiSpan positions = tutti_buckets_get (&game->arena->of_node, node);
        guint32 action = plan (game, node, move);
        gboolean suspect = FALSE;

        if (action == TUTTI_NONE
            || tutti_span_index (tutti_ids_span (suspects), action) != TUTTI_NONE)
          continue;
        bound_plans (game, positions);
        for (const guint32 *at = positions.ids; at < positions.ids + positions.len; at++)
          suspect |= wins[*at] != TUTTI_NEVER && !game->bounded[*at];
        if (suspect)
          tutti_push (*suspects, action);
      }
}

static void
find_reliance (const TuttiProblem *problem, const TuttiPlanArena *arena, TuttiIds *actions,
               TuttiBudget *budget)
{
  gsize n = arena->positions.len;
  g_auto (Game) game = { problem,
                         arena,
                         tutti_planner_make (arena),
                         budget,
                         .wins = g_new (guint32, n),
                         .ready = g_new0 (guint8, n),
                         .bounded = g_new0 (guint8, n) };
  g_autofree guint32 *wins = tutti_plan_game_solve (&game.planner, TUTTI_PLAN_GAME_EXACT, budget);
  g_auto (TuttiIds) suspects = { 0 };
  gsize n_before = actions->len;

  if (wins == NULL || !needs_luck (&game, wins, EVERY_ACTION))
    return;
  list_suspects (&game, wins, &suspects);
  for (gsize i = 0; suspects.len > 1 && i < suspects.len; i++)
    if (needs_luck (&game, wins, suspects.at[i]))
      tutti_push (*actions, suspects.at[i]);

  /* The controller can then choose which of them leans on it. */
  if (actions->len == n_before)
    tutti_ids_append (actions, tutti_ids_span (&suspects));
}

gboolean
tutti_find_reliance_on_luck (const TuttiSolution *solution, const TuttiGroups *groups, guint group,
                             TuttiIds *actions, TuttiBudget *budget)
{
  g_autoptr (TuttiSubsystem) system = tutti_subsystem_new (groups, &groups->list.at[group]);
  g_autoptr (TuttiPlanArena) arena =
      tutti_plan_arena_new (solution->approximation->requests, system, TUTTI_EFFORT_FULL, budget);

  if (arena != NULL)
    find_reliance (solution->problem, arena, actions, budget);
  return tutti_budget_spend (budget, 1);
}
