#include "synthesis/plans/plan-arena.h"

#include "base/assert.h"
#include "semantics/settle.h"

typedef struct
{
  TuttiPlanArena *arena;
  const TuttiProblem *problem;
  TuttiSteps steps;
  TuttiIds results;
  TuttiIds chance_sources, chance_ends;
} Explorer;

static void
clear_explorer (Explorer *explorer)
{
  tutti_steps_clear (&explorer->steps);
  tutti_release (explorer->results);
  tutti_release (explorer->chance_sources);
  tutti_release (explorer->chance_ends);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Explorer, clear_explorer)

static guint32
reach (TuttiPlanArena *arena, guint32 node, guint32 state)
{
  guint32 id = tutti_table_add (&arena->ids, tutti_pair (node, state), arena->positions.len);

  if (id == arena->positions.len)
    tutti_push (arena->positions, (TuttiPlanPosition){ node, state });
  return id;
}

/* A position answers for all that its events can do, so only events that wait for the environment
 * have to be followed here.
 * @origin: the target state of the @nodes that count, or TUTTI_NONE for all
 * @environments: where the environment is before its events */
static void
reach_settled (TuttiPlanArena *arena, TuttiSpan nodes, guint32 origin, TuttiSpan environments,
               guint32 state, TuttiIds *results)
{
  const TuttiSubsystem *system = arena->system;
  gboolean follows = state != TUTTI_ANY_STATE && system->group.follows_environment
                     && tutti_problem_get_environment_events (system->groups->problem).len > 0;
  g_auto (TuttiIds) pairs = { 0 };

  if (follows)
    tutti_system_settle (system->states, state, environments, &pairs);
  for (const guint32 *node = nodes.ids; node < nodes.ids + nodes.len; node++)
    {
      const TuttiNode *at = &arena->base->nodes.at[*node];

      if (origin != TUTTI_NONE && at->origin != origin)
        continue;
      if (!follows)
        tutti_push (*results, reach (arena, *node, state));
      for (gsize i = 0; i < pairs.len; i += 2)
        if (pairs.at[i] == at->environment)
          tutti_push (*results, reach (arena, *node, pairs.at[i + 1]));
    }
}

static TuttiSpan
get_environment_outcomes (const TuttiPlanArena *arena, guint32 node, const TuttiMove *move)
{
  const TuttiProblem *problem = arena->system->groups->problem;

  return tutti_problem_get_environment_outcomes (problem,
                                                 tutti_problem_get_action (problem, move->request),
                                                 arena->base->nodes.at[node].environment);
}

void
tutti_plan_arena_list_results (TuttiPlanArena *arena, guint32 node, const TuttiMove *move,
                               guint32 state, guint32 reply, TuttiIds *results)
{
  const TuttiProblem *problem = arena->system->groups->problem;
  guint branch = tutti_problem_find_branch (problem, move->request,
                                            arena->base->nodes.at[node].environment, reply);

  reach_settled (arena, tutti_graph_outcomes (arena->base, &move->to),
                 tutti_machine_transition (tutti_problem_get_target (problem), branch)->to,
                 get_environment_outcomes (arena, node, move), state, results);
}

/* An end of the move that no reply leads to has an empty belief. */
static void
add_serving (Explorer *explorer, const TuttiMove *move)
{
  TuttiPlanArena *arena = explorer->arena;
  TuttiSpan nodes = tutti_graph_outcomes (arena->base, &move->to);
  TuttiIds *results = &explorer->results;

  for (guint32 i = 0; arena->system->groups->lacks_replies && i < nodes.len; i++)
    {
      gboolean reached = FALSE;

      for (gsize j = 0; j < results->len; j++)
        reached |= arena->positions.at[results->at[j]].node == nodes.ids[i];
      if (!reached)
        tutti_push (*results, reach (arena, nodes.ids[i], TUTTI_ANY_STATE));
    }
  tutti_invariant (results->len >= nodes.len);
  tutti_push (arena->servings, results->len);
  tutti_ids_append (&arena->servings, tutti_ids_span (results));
  results->len = 0;
}

static void
add_servings (Explorer *explorer, TuttiPlanPosition from, const TuttiMove *move)
{
  TuttiPlanArena *arena = explorer->arena;
  TuttiSystem *states = arena->system->states;
  guint32 environment = arena->base->nodes.at[from.node].environment;

  if (from.state == TUTTI_ANY_STATE || !tutti_subsystem_serves (arena->system, move->request))
    {
      reach_settled (arena, tutti_graph_outcomes (arena->base, &move->to), TUTTI_NONE,
                     get_environment_outcomes (arena, from.node, move), from.state,
                     &explorer->results);
      add_serving (explorer, move);
      return;
    }

  tutti_system_list_steps (states, from.state,
                           tutti_problem_get_action (explorer->problem, move->request), environment,
                           &explorer->steps);
  for (gsize i = 0; i < explorer->steps.list.len; i++)
    {
      const TuttiStep *step = &explorer->steps.list.at[i];

      if (!tutti_step_can_serve (step, explorer->problem, move->request, environment))
        continue;
      for (guint32 j = 0; j < step->n_outcomes; j++)
        tutti_plan_arena_list_results (arena, from.node, move,
                                       tutti_system_take (states, from.state, step, j),
                                       tutti_step_get_reply (step, j), &explorer->results);
      add_serving (explorer, move);
    }
}

static void
add_unrequested (Explorer *explorer, guint32 id, TuttiPlanPosition from)
{
  TuttiPlanArena *arena = explorer->arena;
  TuttiSystem *states = arena->system->states;

  tutti_system_list_unrequested (states, from.state, arena->base->nodes.at[from.node].environment,
                                 &explorer->steps);
  for (gsize i = 0; i < explorer->steps.list.len; i++)
    {
      const TuttiStep *step = &explorer->steps.list.at[i];
      TuttiOwners owners = tutti_problem_get_owners (explorer->problem, step->action);

      if (owners & TUTTI_OWNER_CONTROLLER)
        tutti_push (arena->chores, (TuttiChore){ id, arena->chore_outcomes.len, step->n_outcomes });
      for (guint32 j = 0; j < step->n_outcomes; j++)
        {
          guint32 to = reach (arena, from.node, tutti_system_take (states, from.state, step, j));

          if (owners & TUTTI_OWNER_CONTROLLER)
            tutti_push (arena->chore_outcomes, to);
          if (owners & TUTTI_OWNER_CHANCE)
            {
              tutti_push (explorer->chance_sources, id);
              tutti_push (explorer->chance_ends, to);
            }
        }
    }
}

static gsize
get_size (const Explorer *explorer)
{
  return explorer->arena->servings.len + explorer->arena->chore_outcomes.len
         + explorer->chance_ends.len;
}

static void
explore (Explorer *explorer, guint32 id)
{
  TuttiPlanArena *arena = explorer->arena;

  arena->positions.at[id].first_chore = arena->chores.len;
  arena->positions.at[id].first_move = arena->serving_starts.len - 1;

  TuttiPlanPosition from = arena->positions.at[id];
  TuttiMoves moves = tutti_graph_moves (arena->base, from.node);
  if (from.state != TUTTI_ANY_STATE)
    add_unrequested (explorer, id, from);
  for (guint32 i = 0; i < moves.len; i++)
    {
      add_servings (explorer, from, &moves.moves[i]);
      tutti_push (arena->serving_starts, arena->servings.len);
    }
}

static void
index_backwards (Explorer *explorer)
{
  TuttiPlanArena *arena = explorer->arena;
  g_auto (TuttiIds) ids = { 0 };

  for (guint32 id = 0; id < arena->n_explored; id++)
    tutti_push (ids, arena->positions.at[id].node);
  arena->of_node = tutti_buckets_sort (tutti_graph_size (arena->base), &ids, NULL);

  ids.len = 0;
  for (guint32 chore = 0; chore < arena->chores.len; chore++)
    for (guint32 i = 0; i < arena->chores.at[chore].n_outcomes; i++)
      tutti_push (ids, chore);
  arena->chores_into = tutti_buckets_sort (arena->positions.len, &arena->chore_outcomes, &ids);
  arena->chance_into =
      tutti_buckets_sort (arena->positions.len, &explorer->chance_ends, &explorer->chance_sources);
}

TuttiPlanArena *
tutti_plan_arena_new (const TuttiGraph *base, TuttiSubsystem *system, TuttiEffort effort,
                      TuttiBudget *budget)
{
  g_autoptr (TuttiPlanArena) arena = g_new0 (TuttiPlanArena, 1);
  g_auto (Explorer) explorer = { arena, system->groups->problem, .steps.budget = budget };
  guint32 environment = tutti_problem_get_initial_environment (explorer.problem);

  arena->base = base;
  arena->system = system;
  tutti_push (arena->serving_starts, 0);
  tutti_reserve (arena->servings, 1);
  reach_settled (arena, tutti_graph_roots (base), TUTTI_NONE, (TuttiSpan){ &environment, 1 }, 0,
                 &arena->roots);
  for (gsize size = 0; arena->n_explored < arena->positions.len && size <= effort.max_moves;
       size = get_size (&explorer))
    {
      if (arena->n_explored % 256 == 0)
        tutti_budget_report_phase (budget, TUTTI_PHASE_EXPLORING, arena->positions.len);
      explore (&explorer, arena->n_explored++);
      if (!tutti_budget_spend (budget, 4 * (1 + get_size (&explorer) - size)))
        return NULL;
    }
  if (!tutti_budget_reserve (budget, 12 * get_size (&explorer) + 40 * arena->positions.len))
    return NULL;
  index_backwards (&explorer);
  return g_steal_pointer (&arena);
}

void
tutti_plan_arena_free (TuttiPlanArena *arena)
{
  tutti_release (arena->positions);
  tutti_table_clear (&arena->ids);
  tutti_release (arena->roots);
  tutti_buckets_clear (&arena->of_node);
  tutti_release (arena->chores);
  tutti_release (arena->chore_outcomes);
  tutti_buckets_clear (&arena->chores_into);
  tutti_buckets_clear (&arena->chance_into);
  tutti_release (arena->serving_starts);
  tutti_release (arena->servings);
  g_free (arena);
}
