#include "synthesis/symbolic/set-arena.h"

typedef struct
{
  guint32 forward, backward;
  gboolean deterministic;
} Team;

typedef TUTTI_VECTOR (Team) Teams;

/* The steps that need no request, in one environment state. */
typedef struct
{
  gboolean known;
  guint32 all_forward, chance_backward, sure_chores_backward; /* systems */
  Teams chores;
} Unrequested;

struct _TuttiSetArena
{
  const TuttiGroups *groups;
  TuttiGroup group;
  TuttiVariables variables;
  TuttiMdd *mdd;
  TuttiBudget *budget;
  TuttiSituation *start;
  guint32 *values; /* scratch */

  TuttiTable action_ids; /* by action and environment state */
  TUTTI_VECTOR (Teams) actions;
  Unrequested *unrequested; /* by environment state */

  const TuttiGraph *graph;
  guint32 *reachable;
};

gboolean
tutti_set_arena_suits (const TuttiGroups *groups, const TuttiGroup *group)
{
  return group->id != TUTTI_EVERY_GROUP && !tutti_problem_expects_replies (groups->problem)
         && !(group->follows_environment
              && tutti_problem_get_environment_events (groups->problem).len > 0);
}

TuttiSetArena *
tutti_set_arena_new (const TuttiGroups *groups, const TuttiGroup *group)
{
  if (group->n_devices > TUTTI_MDD_MOST_LEVELS)
    return NULL;

  g_auto (TuttiIds) sizes = { 0 };
  TuttiSetArena *arena = g_new (TuttiSetArena, 1);
  *arena = (TuttiSetArena){ groups, *group, tutti_variables_make (groups, group, &sizes) };
  arena->mdd = tutti_mdd_new (tutti_ids_span (&sizes));
  arena->start = tutti_situation_new (groups->problem);
  arena->values = g_new (guint32, sizes.len);
  arena->unrequested =
      g_new0 (Unrequested, tutti_problem_get_n_environment_states (groups->problem));
  if (arena->mdd == NULL)
    g_clear_pointer (&arena, tutti_set_arena_free);
  return arena;
}

void
tutti_set_arena_free (TuttiSetArena *arena)
{
  for (gsize i = 0; i < arena->actions.len; i++)
    tutti_release (arena->actions.at[i]);
  for (guint e = 0; e < tutti_problem_get_n_environment_states (arena->groups->problem); e++)
    tutti_release (arena->unrequested[e].chores);
  tutti_release (arena->actions);
  tutti_table_clear (&arena->action_ids);
  tutti_variables_clear (&arena->variables);
  g_clear_pointer (&arena->mdd, tutti_mdd_free);
  g_free (arena->start);
  g_free (arena->values);
  g_free (arena->unrequested);
  g_free (arena->reachable);
  g_free (arena);
}

TuttiMdd *
tutti_set_arena_get_mdd (const TuttiSetArena *arena)
{
  return arena->mdd;
}

void
tutti_set_arena_set_budget (TuttiSetArena *arena, TuttiBudget *budget)
{
  arena->budget = budget;
  tutti_mdd_set_budget (arena->mdd, budget);
}

/* Exploring meets all teams, so a list that the budget has cut short is never used again. */
static Teams
get_teams (TuttiSetArena *arena, guint32 action, guint32 environment)
{
  guint32 id =
      tutti_table_add (&arena->action_ids, tutti_pair (action, environment), arena->actions.len);

  if (id == arena->actions.len)
    {
      TuttiTeamRelations relations = { 0 };
      Teams teams = { 0 };

      tutti_variables_list_teams (&arena->variables, arena->mdd, action, environment, &relations,
                                  arena->budget);
      for (gsize i = 0; i < relations.len; i++)
        tutti_push (teams, (Team){ relations.at[i].relation,
                                   tutti_mdd_invert (arena->mdd, relations.at[i].relation),
                                   relations.at[i].deterministic });
      tutti_push (arena->actions, teams);
      tutti_release (relations);
    }
  return arena->actions.at[id];
}

static const Unrequested *
get_unrequested (TuttiSetArena *arena, guint32 node)
{
  const TuttiProblem *problem = arena->groups->problem;
  guint32 environment = arena->graph->nodes.at[node].environment;
  Unrequested *steps = &arena->unrequested[environment];
  g_auto (TuttiIds) all = { 0 };
  g_auto (TuttiIds) chance = { 0 };
  g_auto (TuttiIds) sure = { 0 };

  if (steps->known)
    return steps;
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    {
      TuttiOwners owners = tutti_problem_get_owners (problem, action);
      gboolean ours =
          owners != TUTTI_OWNER_USER && arena->groups->of_action[action] == arena->group.id;
      Teams teams = ours ? get_teams (arena, action, environment) : (Teams){ 0 };

      for (gsize i = 0; i < teams.len; i++)
        {
          tutti_push (all, teams.at[i].forward);
          if (owners & TUTTI_OWNER_CHANCE)
            tutti_push (chance, teams.at[i].backward);
          if (owners & TUTTI_OWNER_CONTROLLER)
            tutti_push (steps->chores, teams.at[i]);
          if (owners & TUTTI_OWNER_CONTROLLER && teams.at[i].deterministic)
            tutti_push (sure, teams.at[i].backward);
        }
    }
  steps->known = TRUE;
  steps->all_forward = tutti_mdd_add_system (arena->mdd, tutti_ids_span (&all));
  steps->chance_backward = tutti_mdd_add_system (arena->mdd, tutti_ids_span (&chance));
  steps->sure_chores_backward = tutti_mdd_add_system (arena->mdd, tutti_ids_span (&sure));
  return steps;
}

static gboolean
serves (const TuttiSetArena *arena, const TuttiMove *move)
{
  return arena->groups->of_request[move->request] == arena->group.id;
}

static Teams
get_servers (TuttiSetArena *arena, guint32 node, const TuttiMove *move)
{
  static Team standing_by = { TUTTI_MDD_IDENTITY, TUTTI_MDD_IDENTITY, TRUE };

  if (!serves (arena, move))
    return (Teams){ &standing_by, 1 };
  return get_teams (arena, tutti_problem_get_action (arena->groups->problem, move->request),
                    arena->graph->nodes.at[node].environment);
}

/* Appends those of @nodes that gain a state to @queue. */
static void
arrive (TuttiSetArena *arena, TuttiSpan nodes, guint32 states, TuttiIds *queue)
{
  for (const guint32 *node = nodes.ids; node < nodes.ids + nodes.len; node++)
    {
      guint32 *reachable = &arena->reachable[*node];
      guint32 fresh = tutti_mdd_minus (arena->mdd, states, *reachable);

      if (fresh == TUTTI_MDD_EMPTY)
        continue;
      *reachable = tutti_mdd_or (arena->mdd, *reachable,
                                 tutti_mdd_reach (arena->mdd, fresh, TUTTI_MDD_ALL,
                                                  get_unrequested (arena, *node)->all_forward));
      tutti_push (*queue, *node);
    }
}

gboolean
tutti_set_arena_explore (TuttiSetArena *arena, const TuttiGraph *graph)
{
  g_auto (TuttiIds) queue = { 0 };

  arena->graph = graph;
  g_free (arena->reachable);
  arena->reachable = g_new0 (guint32, graph->nodes.len);
  tutti_variables_read (&arena->variables, arena->start, arena->values);
  arrive (arena, tutti_graph_roots (graph), tutti_mdd_make_state (arena->mdd, arena->values),
          &queue);
  for (gsize next = 0; next < queue.len && tutti_budget_spend (arena->budget, 1); next++)
    {
      guint32 node = queue.at[next];
      TuttiMoves moves = tutti_graph_moves (graph, node);

      for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
        {
          Teams teams = get_servers (arena, node, move);
          guint32 states = TUTTI_MDD_EMPTY;

          for (gsize i = 0; i < teams.len; i++)
            states = tutti_mdd_or (
                arena->mdd, states,
                tutti_mdd_image (arena->mdd, arena->reachable[node], teams.at[i].forward));
          arrive (arena, tutti_graph_outcomes (graph, &move->to), states, &queue);
        }
    }
  return tutti_budget_spend (arena->budget, 1);
}

guint32
tutti_set_arena_get_reachable (const TuttiSetArena *arena, guint32 node)
{
  return arena->reachable[node];
}

gboolean
tutti_set_arena_contains (TuttiSetArena *arena, guint32 set, const TuttiSituation *situation)
{
  tutti_variables_read (&arena->variables, situation != NULL ? situation : arena->start,
                        arena->values);
  return tutti_mdd_contains (arena->mdd, set, arena->values);
}

/* Returns: the states with an outcome of the team's step in @some, and all of them in @all */
static guint32
find_sources (TuttiMdd *mdd, const Team *team, guint32 some, guint32 all)
{
  guint32 sources = tutti_mdd_image (mdd, some, team->backward);

  if (team->deterministic)
    return sources;
  return tutti_mdd_minus (
      mdd, sources,
      tutti_mdd_image (mdd, tutti_mdd_minus (mdd, TUTTI_MDD_ALL, all), team->backward));
}

static guint32
find_goal (TuttiSetArena *arena, guint32 node, guint32 move, const guint32 *allowed)
{
  if (move == TUTTI_NONE)
    return tutti_variables_make_rest (&arena->variables, arena->mdd);

  const TuttiMove *served = &tutti_graph_moves (arena->graph, node).moves[move];
  TuttiSpan ends = tutti_graph_outcomes (arena->graph, &served->to);
  Teams teams = get_servers (arena, node, served);
  guint32 results = TUTTI_MDD_ALL;
  guint32 goal = TUTTI_MDD_EMPTY;

  for (guint32 i = 0; i < ends.len; i++)
    results = tutti_mdd_and (arena->mdd, results, allowed[ends.ids[i]]);
  for (gsize i = 0; i < teams.len; i++)
    goal =
        tutti_mdd_or (arena->mdd, goal, find_sources (arena->mdd, &teams.at[i], results, results));
  return goal;
}

/* The inner fixpoint. Saturation takes the chores that have one outcome. */
static guint32
reach_goal (TuttiSetArena *arena, const Unrequested *steps, guint32 goal, guint32 within)
{
  for (;;)
    {
      guint32 reached = goal =
          tutti_mdd_reach (arena->mdd, goal, within, steps->sure_chores_backward);

      for (gsize i = 0; i < steps->chores.len; i++)
        if (!steps->chores.at[i].deterministic)
          goal = tutti_mdd_or (
              arena->mdd, goal,
              tutti_mdd_and (arena->mdd, within,
                             find_sources (arena->mdd, &steps->chores.at[i], goal, within)));
      if (goal == reached || !tutti_budget_spend (arena->budget, 1))
        return goal;
    }
}

guint32
tutti_set_arena_plan (TuttiSetArena *arena, guint32 node, guint32 move, const guint32 *allowed)
{
  const Unrequested *steps = get_unrequested (arena, node);
  guint32 goal = find_goal (arena, node, move, allowed);
  guint32 all = arena->reachable[node];
  guint32 plan = all;

  if (move != TUTTI_NONE && !arena->group.follows_environment
      && !serves (arena, &tutti_graph_moves (arena->graph, node).moves[move]))
    return tutti_mdd_and (arena->mdd, all, goal);
  for (guint32 reached; (reached = reach_goal (arena, steps, goal, plan)) != plan
                        && tutti_budget_spend (arena->budget, 1);)
    plan = tutti_mdd_minus (arena->mdd, all,
                            tutti_mdd_reach (arena->mdd, tutti_mdd_minus (arena->mdd, all, reached),
                                             all, steps->chance_backward));
  return plan;
}

void
tutti_set_arena_layer_plan (TuttiSetArena *arena, guint32 node, guint32 move,
                            const guint32 *allowed, TuttiIds *layers)
{
  const Teams *chores = &get_unrequested (arena, node)->chores;
  guint32 plan = tutti_set_arena_plan (arena, node, move, allowed);
  guint32 reached = tutti_mdd_and (arena->mdd, plan, find_goal (arena, node, move, allowed));

  tutti_push (*layers, reached);
  for (gsize i = 0; reached != plan && tutti_budget_spend (arena->budget, 1);
       i = (i + 1) % chores->len)
    {
      reached =
          tutti_mdd_or (arena->mdd, reached,
                        tutti_mdd_and (arena->mdd, plan,
                                       find_sources (arena->mdd, &chores->at[i], reached, plan)));
      if (reached != layers->at[layers->len - 1])
        tutti_push (*layers, reached);
    }
}
