#include "synthesis/symbolic/set-game.h"

#include "game/rewrite.h"
#include "game/viability.h"

typedef struct
{
  TuttiSetArena *arena;
  const TuttiGraph *graph;
  const TuttiProblem *problem;
  guint32 *wins;
} Game;

static gboolean
settle_node (Game *game, guint32 node, guint32 wins)
{
  guint32 before = game->wins[node];

  game->wins[node] = tutti_mdd_and (tutti_set_arena_get_mdd (game->arena), before, wins);
  return game->wins[node] != before;
}

static gboolean
judge_exactness (gpointer data, guint32 node)
{
  Game *game = data;
  const TuttiNode *at = &game->graph->nodes.at[node];
  gboolean changed =
      at->final
      && settle_node (game, node, tutti_set_arena_plan (game->arena, node, TUTTI_NONE, NULL));

  for (guint32 move = 0; move < at->n_moves; move++)
    changed |= settle_node (game, node, tutti_set_arena_plan (game->arena, node, move, game->wins));
  return changed;
}

static gboolean
judge_viability (gpointer data, guint32 node)
{
  Game *game = data;
  TuttiMdd *mdd = tutti_set_arena_get_mdd (game->arena);
  const TuttiNode *at = &game->graph->nodes.at[node];
  TuttiMoves moves = tutti_graph_moves (game->graph, node);
  guint32 going_on =
      at->final ? tutti_set_arena_plan (game->arena, node, TUTTI_NONE, NULL) : TUTTI_MDD_EMPTY;
  gboolean changed = FALSE;

  for (guint32 move = 0; move < moves.len;)
    {
      guint32 request = moves.moves[move].request;
      guint32 offering = TUTTI_MDD_EMPTY;

      for (; move < moves.len && moves.moves[move].request == request; move++)
        offering = tutti_mdd_or (mdd, offering,
                                 tutti_set_arena_plan (game->arena, node, move, game->wins));
      going_on = tutti_mdd_or (mdd, going_on, offering);
      if (tutti_problem_is_essential (game->problem, request, at->environment))
        changed |= settle_node (game, node, offering);
    }
  if (tutti_problem_must_go_on (game->problem, at->origin, at->environment, FALSE))
    changed |= settle_node (game, node, going_on);
  return changed;
}

/* The arena must have explored the graph. */
static guint32 *
play (TuttiSetArena *arena, const TuttiGraph *graph, const TuttiProblem *problem,
      TuttiNodeUpdate judge, TuttiBudget *budget)
{
  g_autofree guint32 *wins = g_new (guint32, graph->nodes.len);
  Game game = { arena, graph, problem, wins };

  for (guint32 node = 0; node < tutti_graph_size (graph); node++)
    wins[node] = tutti_set_arena_get_reachable (arena, node);
  return tutti_graph_iterate (graph, judge, &game, budget) ? g_steal_pointer (&wins) : NULL;
}

guint32 *
tutti_set_game_find_winners (TuttiSetArena *arena, const TuttiGraph *graph,
                             const TuttiProblem *problem, TuttiBudget *budget)
{
  tutti_set_arena_set_budget (arena, budget);
  return tutti_set_arena_explore (arena, graph)
             ? play (arena, graph, problem, judge_exactness, budget)
             : NULL;
}

static gboolean
roots_win (TuttiSetArena *arena, const TuttiGraph *graph, const guint32 *wins)
{
  TuttiSpan roots = tutti_graph_roots (graph);

  for (guint32 i = 0; i < roots.len; i++)
    if (!tutti_set_arena_contains (arena, wins[roots.ids[i]], NULL))
      return FALSE;
  return TRUE;
}

TuttiAnswer
tutti_sets_realize (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                    TuttiBudget *budget)
{
  g_autoptr (TuttiSetArena) arena = tutti_set_arena_new (groups, group);
  g_autofree guint32 *wins =
      arena != NULL ? tutti_set_game_find_winners (arena, graph, groups->problem, budget) : NULL;

  if (wins == NULL)
    return TUTTI_ANSWER_UNDECIDED;
  return roots_win (arena, graph, wins) ? TUTTI_ANSWER_YES : TUTTI_ANSWER_NO;
}

/* Gives a node of @bound only what some viable state offers. If the start is not viable, it alone
 * counts, and has no move. Returns: whether the node has lost something */
static gboolean
keep_offered (TuttiSetArena *arena, const guint32 *viable, gboolean start_is_viable,
              TuttiGraph *bound, guint32 node)
{
  TuttiMdd *mdd = tutti_set_arena_get_mdd (arena);
  TuttiNode *at = &bound->nodes.at[node];
  TuttiMove *moves = bound->moves.at + at->first_move;
  TuttiNode before = *at;

  if (at->final)
    {
      guint32 resting = tutti_set_arena_plan (arena, node, TUTTI_NONE, NULL);
      at->final = start_is_viable ? tutti_mdd_and (mdd, resting, viable[node]) != TUTTI_MDD_EMPTY
                                  : tutti_set_arena_contains (arena, resting, NULL);
    }
  at->n_moves = 0;
  for (guint32 i = 0; start_is_viable && i < before.n_moves; i++)
    if (tutti_mdd_and (mdd, tutti_set_arena_plan (arena, node, i, viable), viable[node])
        != TUTTI_MDD_EMPTY)
      moves[at->n_moves++] = moves[i];
  return at->n_moves != before.n_moves || at->final != before.final;
}

/* Returns: (transfer full): the graph with less in it; NULL if nothing is lost or the budget ended
 */
static TuttiGraph *
tighten (TuttiSetArena *arena, const TuttiGraph *graph, const TuttiProblem *problem,
         TuttiBudget *budget)
{
  g_autofree guint32 *viable = play (arena, graph, problem, judge_viability, budget);
  g_autoptr (TuttiGraph) bound = tutti_graph_copy (graph);
  gboolean changed = FALSE;

  for (guint32 node = 0; viable != NULL && node < tutti_graph_size (graph); node++)
    changed |= keep_offered (arena, viable, roots_win (arena, graph, viable), bound, node);
  if (!changed || !tutti_graph_keep_reachable (bound, NULL, NULL, budget)
      || !tutti_graph_remove_unviable (bound, problem, budget))
    return NULL;
  return g_steal_pointer (&bound);
}

TuttiGraph *
tutti_restrict_by_sets (const TuttiGraph *graph, const TuttiGroups *groups, const TuttiGroup *group,
                        TuttiBudget *budget)
{
  g_autoptr (TuttiSetArena) arena = tutti_set_arena_new (groups, group);
  g_autoptr (TuttiGraph) bound = arena != NULL ? tutti_graph_copy (graph) : NULL;

  while (bound != NULL)
    {
      g_autofree guint32 *wins =
          tutti_set_game_find_winners (arena, bound, groups->problem, budget);
      if (wins == NULL)
        return NULL;
      if (roots_win (arena, bound, wins))
        return g_steal_pointer (&bound);

      g_autoptr (TuttiGraph) looser = bound;
      bound = tighten (arena, looser, groups->problem, budget);
    }
  return NULL;
}
