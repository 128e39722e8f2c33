#include "synthesis/control/realizability.h"

#include "synthesis/approximation-private.h"
#include "synthesis/control/group-game.h"

struct _TuttiRealizabilityCheck
{
  const TuttiApproximation *approximation;
  TuttiGroups *groups;
  TuttiGroupGame **games; /* by group, made on demand */
};

/* A node of the approximation and one of its moves, as one group's game knows them. */
typedef struct
{
  TuttiGroupGame *game; /* NULL if the budget ended */
  guint32 node, move;
} Place;

TuttiRealizabilityCheck *
tutti_realizability_new (const TuttiSolution *solution, TuttiBudget *budget)
{
  /* A plan table knows only the positions that it reaches, and the good outcomes happen too. */
  TuttiReductions unfit =
      tutti_problem_needs_plans (solution->problem) ? TUTTI_REDUCE_WORST_OUTCOMES : 0;
  TuttiGroups *groups = tutti_groups_new (solution->problem, solution->reductions & ~unfit, budget);
  if (groups == NULL)
    return NULL;

  TuttiRealizabilityCheck *realizability = g_new (TuttiRealizabilityCheck, 1);
  *realizability = (TuttiRealizabilityCheck){ solution->approximation, groups,
                                              g_new0 (TuttiGroupGame *, groups->list.len + 1) };
  return realizability;
}

void
tutti_realizability_free (TuttiRealizabilityCheck *realizability)
{
  for (gsize i = 0; i < realizability->groups->list.len; i++)
    g_clear_pointer (&realizability->games[i], tutti_group_game_free);
  g_free (realizability->games);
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

/* Returns: (nullable): the group's part, if the approximation is a product of them */
static const TuttiPart *
get_part (const TuttiRealizabilityCheck *realizability, guint32 group)
{
  TuttiLazyGraph *lazy = realizability->approximation->lazy;

  return lazy != NULL ? &tutti_lazy_graph_get_product (lazy)->parts.list.at[group] : NULL;
}

/* Such devices have one step for a request, which is then the right one. */
static gboolean
stands_for_itself (const TuttiPart *part)
{
  return part != NULL && part->graph == NULL;
}

/* @move: TUTTI_NONE, or one that the group's game has */
static Place
find_place (TuttiRealizabilityCheck *realizability, guint32 group, guint32 node, guint32 move,
            TuttiBudget *budget)
{
  const TuttiApproximation *approximation = realizability->approximation;
  const TuttiPart *part = get_part (realizability, group);

  if (realizability->games[group] == NULL)
    realizability->games[group] = tutti_group_game_new (
        part != NULL ? part->graph : approximation->requests, realizability->groups,
        &realizability->groups->list.at[group], budget);

  Place place = { realizability->games[group], node, move };
  if (part != NULL)
    place.node = tutti_lazy_graph_get_part_node (approximation->lazy, node, group);
  if (part != NULL && move != TUTTI_NONE)
    {
      TuttiMoves moves = tutti_approximation_get_requests (approximation, node);
      TuttiMoves own = tutti_graph_moves (part->graph, place.node);
      guint32 request = moves.moves[move].request;

      place.move = (tutti_moves_find (own, request).moves - own.moves)
                   + (moves.moves + move - tutti_moves_find (moves, request).moves);
    }
  return place;
}

static gboolean
has_the_values (const TuttiRealizabilityCheck *realizability, const TuttiPart *part, guint32 node,
                const TuttiSituation *situation)
{
  TuttiLazyGraph *lazy = realizability->approximation->lazy;
  g_autofree guint32 *values =
      g_new (guint32, tutti_lazy_graph_get_product (lazy)->parts.sizes.len);

  tutti_lazy_graph_get_values (lazy, node, values);
  for (gsize i = 0; i < part->variables.slots.len; i++)
    if (values[part->level + i] != situation->devices[part->variables.slots.at[i]])
      return FALSE;
  return TRUE;
}

gboolean
tutti_realizability_holds (TuttiRealizabilityCheck *realizability, guint32 node,
                           const TuttiSituation *situation, TuttiBudget *budget)
{
  gboolean holds = TRUE;

  for (guint32 group = 0; holds && group < realizability->groups->list.len; group++)
    if (stands_for_itself (get_part (realizability, group)))
      holds = has_the_values (realizability, get_part (realizability, group), node, situation);
    else
      {
        Place place = find_place (realizability, group, node, TUTTI_NONE, budget);
        holds =
            place.game != NULL && tutti_group_game_wins (place.game, place.node, situation, budget);
      }
  return holds;
}

/* Returns: how far a group is from being ready for a move; 0 for one that just stands by */
static guint32
get_rank (TuttiRealizabilityCheck *realizability, guint32 id, guint32 node, guint32 move,
          const TuttiSituation *situation, TuttiBudget *budget)
{
  const TuttiGroups *groups = realizability->groups;
  const TuttiGroup *group = &groups->list.at[id];

  if (!group->needs_plans
      || (move != TUTTI_NONE && !group->follows_environment
          && groups->of_request[tutti_approximation_get_requests (realizability->approximation,
                                                                  node)
                                    .moves[move]
                                    .request]
                 != id))
    return 0;

  Place place = find_place (realizability, id, node, move, budget);
  return place.game != NULL
             ? tutti_group_game_get_rank (place.game, place.node, place.move, situation, budget)
             : TUTTI_NONE;
}

gboolean
tutti_realizability_may_serve (TuttiRealizabilityCheck *realizability, guint32 node, guint32 move,
                               TuttiSituation *situation, const TuttiStep *step,
                               TuttiBudget *budget)
{
  const TuttiGroups *groups = realizability->groups;
  guint32 request =
      tutti_approximation_get_requests (realizability->approximation, node).moves[move].request;
  if (stands_for_itself (get_part (realizability, groups->of_action[step->action])))
    return TRUE;

  Place place = find_place (realizability, groups->of_action[step->action], node, move, budget);
  gboolean safe = place.game != NULL
                  && tutti_step_can_serve (step, groups->problem, request, situation->environment);
  for (guint32 group = 0; safe && groups->everything.needs_plans && group < groups->list.len;
       group++)
    safe = get_rank (realizability, group, node, move, situation, budget) == 0;
  for (guint i = 0; safe && i < step->n_outcomes; i++)
    {
      tutti_situation_move_team (situation, groups->problem, step, i);
      safe = tutti_group_game_wins_after (place.game, place.node, place.move, situation,
                                          tutti_step_get_reply (step, i), budget);
      tutti_situation_move_team (situation, groups->problem, step, TUTTI_NONE);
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
