#include "analysis/explain/target-run.h"

#include "analysis/lookup.h"
#include "base/buckets.h"
#include "base/interner.h"
#include "synthesis/approximation-parts.h"

/* So many of the nearest gaps are tried for one that no early decision avoids. */
#define MOST_GAPS_TRIED 64

/* So many states of an approximation that is not listed are met from its start, and in one part. */
#define MOST_NEAR_STATES 3000
#define MOST_STATES_OF_A_PART 50000

/* Nodes in breadth-first order. */
typedef struct
{
  TuttiInterner *nodes;
  TuttiIds parents, requests, origins;
  TuttiBuckets by_origin;
} Tree;

struct _TuttiShortestPaths
{
  const TuttiSolution *solution;
  Tree approximation, target;
  TuttiIds barriers;     /* by node of the target: the first lost request on the way there */
  TuttiIds steps_beyond; /* likewise: how far back that is */
};

static TuttiPairedState
tree_node (const Tree *tree, guint32 id)
{
  TuttiSpan words = tutti_interner_get (tree->nodes, id);

  return (TuttiPairedState){ words.ids[0], words.ids[1] };
}

static void
tree_add (Tree *tree, TuttiPairedState node, guint origin, guint32 parent, guint32 request)
{
  if (tutti_interner_add (tree->nodes, (const guint32[]){ node.state, node.environment }, 2)
      < tree->parents.len)
    return;
  tutti_push (tree->parents, parent);
  tutti_push (tree->requests, request);
  tutti_push (tree->origins, origin);
}

static void
tree_branch (Tree *tree, const TuttiProblem *problem, guint32 parent, TuttiMove move)
{
  TuttiSpan outcomes =
      tutti_environments_after (problem, move.request, tree_node (tree, parent).environment);

  for (guint i = 0; i < outcomes.len; i++)
    tree_add (tree, (TuttiPairedState){ move.to, outcomes.ids[i] },
              tutti_request (problem, move.request)->to, parent, move.request);
}

/* How much of the approximation a tree takes in. */
typedef struct
{
  const TuttiSolution *solution;
  guint part; /* the one that it keeps to, or TUTTI_NONE */
} Scope;

static gboolean
tree_is_full (const Tree *tree, const Scope *scope)
{
  const GArray *commitments = scope->solution->commitments;

  if (tutti_approximation_is_listed (scope->solution->approximation))
    return FALSE;
  if (scope->part != TUTTI_NONE)
    return tree->parents.len > MOST_STATES_OF_A_PART;
  for (guint i = 0; i < commitments->len; i++)
    {
      const guint32 words[] = { g_array_index (commitments, TuttiCommitment, i).state, 0 };

      if (tutti_interner_find (tree->nodes, words, G_N_ELEMENTS (words)) == TUTTI_NONE)
        return FALSE;
    }
  return tree->parents.len > MOST_NEAR_STATES;
}

/* @scope: (nullable): NULL for the target itself */
static gboolean
tree_grow (Tree *tree, const TuttiProblem *problem, const Scope *scope, TuttiBudget *budget)
{
  const TuttiApproximation *approximation = scope != NULL ? scope->solution->approximation : NULL;
  const TuttiMachine *target = tutti_problem_get_target (problem);
  TuttiSpan environments = tutti_problem_get_first_environments (problem);
  TuttiPairedState root = { approximation != NULL ? 0 : target->initial,
                            tutti_problem_get_initial_environment (problem) };

  tree_add (tree, root, target->initial, TUTTI_NONE, TUTTI_NONE);
  for (guint i = 0; i < environments.len; i++)
    tree_add (tree, (TuttiPairedState){ root.state, environments.ids[i] }, target->initial,
              TUTTI_NONE, TUTTI_NONE);
  for (guint32 id = 0; id < tree->parents.len && (scope == NULL || !tree_is_full (tree, scope));
       id++)
    {
      TuttiPairedState node = tree_node (tree, id);
      TuttiSpan requests = tutti_problem_get_requests (problem, tree->origins.at[id]);

      if (!tutti_budget_spend (budget, 8 * (1 + (gsize) requests.len)))
        return FALSE;
      if (approximation != NULL)
        {
          TuttiMoves moves =
              tutti_approximation_get_moves (approximation, node.state, node.environment);
          for (guint i = 0; i < moves.len; i++)
            if (scope->part == TUTTI_NONE
                || !tutti_approximation_is_aside (approximation, scope->part,
                                                  moves.moves[i].request))
              tree_branch (tree, problem, id, moves.moves[i]);
        }
      else
        for (guint i = 0; i < requests.len; i++)
          if (tutti_problem_is_enabled (problem, requests.ids[i], node.environment))
            tree_branch (
                tree, problem, id,
                (TuttiMove){ requests.ids[i], tutti_request (problem, requests.ids[i])->to });
    }
  tree->by_origin = tutti_buckets_sort (target->states->len, &tree->origins, NULL);
  return TRUE;
}

static void
tree_clear (Tree *tree)
{
  tutti_interner_free (tree->nodes);
  tutti_ids_clear (&tree->parents);
  tutti_ids_clear (&tree->requests);
  tutti_ids_clear (&tree->origins);
  tutti_buckets_clear (&tree->by_origin);
}

/* Returns: (transfer full): the way to a node, then @request */
static GArray *
tree_dup_run (const Tree *tree, guint32 id, guint request)
{
  GArray *run = g_array_new (FALSE, FALSE, sizeof (TuttiPathStep));
  guint length = 0;

  for (guint32 at = id; at != TUTTI_NONE; at = tree->parents.at[at])
    length++;
  g_array_set_size (run, length);
  for (; id != TUTTI_NONE; id = tree->parents.at[id])
    {
      g_array_index (run, TuttiPathStep, --length) =
          (TuttiPathStep){ request, tree_node (tree, id).environment };
      request = tree->requests.at[id];
    }
  return run;
}

TuttiShortestPaths *
tutti_shortest_paths_new_for_target (const TuttiSolution *solution, TuttiBudget *budget)
{
  g_autoptr (TuttiShortestPaths) paths = g_new0 (TuttiShortestPaths, 1);

  paths->solution = solution;
  paths->approximation.nodes = tutti_interner_new ();
  paths->target.nodes = tutti_interner_new ();
  return tree_grow (&paths->target, solution->problem, NULL, budget) ? g_steal_pointer (&paths)
                                                                     : NULL;
}

TuttiShortestPaths *
tutti_shortest_paths_new (const TuttiSolution *solution, TuttiBudget *budget)
{
  g_autoptr (TuttiShortestPaths) paths = tutti_shortest_paths_new_for_target (solution, budget);

  if (paths == NULL
      || !tree_grow (&paths->approximation, solution->problem, &(Scope){ solution, TUTTI_NONE },
                     budget))
    return NULL;

  for (guint32 id = 0; id < paths->target.parents.len; id++)
    {
      guint32 parent = paths->target.parents.at[id];
      guint32 request = paths->target.requests.at[id];
      guint32 barrier = parent != TUTTI_NONE ? paths->barriers.at[parent] : TUTTI_NONE;
      gboolean lost = parent != TUTTI_NONE && solution->transitions[request] == TUTTI_STATUS_LOST;

      tutti_push (paths->barriers, barrier == TUTTI_NONE && lost ? request : barrier);
      tutti_push (paths->steps_beyond,
                  barrier != TUTTI_NONE ? paths->steps_beyond.at[parent] + 1 : 0);
    }
  return g_steal_pointer (&paths);
}

void
tutti_shortest_paths_free (TuttiShortestPaths *paths)
{
  tree_clear (&paths->approximation);
  tree_clear (&paths->target);
  tutti_ids_clear (&paths->barriers);
  tutti_ids_clear (&paths->steps_beyond);
  g_free (paths);
}

guint
tutti_shortest_paths_find_barrier (const TuttiShortestPaths *paths, guint state, guint distance)
{
  TuttiSpan nodes = tutti_buckets_get (&paths->target.by_origin, state);

  if (!tutti_approximation_is_listed (paths->solution->approximation)
      || tutti_buckets_get (&paths->approximation.by_origin, state).len > 0 || nodes.len == 0
      || paths->steps_beyond.at[nodes.ids[0]] < distance)
    return TUTTI_NONE;
  return paths->barriers.at[nodes.ids[0]];
}

static gboolean
grants (const TuttiSolution *solution, guint state, TuttiPathStep step)
{
  if (step.request == TUTTI_NONE)
    return tutti_approximation_may_stop (solution->approximation, state, step.environment);
  return tutti_moves_for (solution->approximation, state, step.environment, step.request).len > 0;
}

static gboolean
can_be_wished (const TuttiProblem *problem, TuttiPathStep step)
{
  return step.request == TUTTI_NONE
         || tutti_problem_is_enabled (problem, step.request, step.environment);
}

static GArray *
find_lost_path (const TuttiSolution *solution, guint request)
{
  for (guint i = 0; i < solution->lost_paths->len; i++)
    {
      GArray *path = solution->lost_paths->pdata[i];

      if (tutti_target_run_step (path, path->len - 1).request == request)
        return g_array_copy (path);
    }
  return NULL;
}

static GArray *
find_gap (const TuttiSolution *solution, const Tree *tree, guint state, guint request)
{
  TuttiSpan nodes = tutti_buckets_get (&tree->by_origin, state);
  g_autoptr (GArray) nearest = NULL;
  guint n_tried = 0;

  for (guint i = 0; i < nodes.len && n_tried < MOST_GAPS_TRIED; i++)
    {
      TuttiPairedState node = tree_node (tree, nodes.ids[i]);
      TuttiPathStep last = { request, node.environment };

      if (!can_be_wished (solution->problem, last) || grants (solution, node.state, last))
        continue;

      g_autoptr (GArray) run = tree_dup_run (tree, nodes.ids[i], request);
      if (tutti_target_run_follow (solution, run, 0, 0) < run->len)
        return g_steal_pointer (&run);
      if (n_tried++ == 0)
        nearest = g_steal_pointer (&run);
    }
  return g_steal_pointer (&nearest);
}

/* The request's own part is the likeliest to withhold it, and goes first. */
static GArray *
find_gap_in_parts (const TuttiSolution *solution, guint state, guint request, TuttiBudget *budget)
{
  guint n_parts = tutti_approximation_get_n_parts (solution->approximation);
  guint own = n_parts > 0 && request != TUTTI_NONE
                  ? tutti_approximation_find_part (solution->approximation, request)
                  : 0;
  GArray *run = NULL;

  for (guint i = 0; run == NULL && own != TUTTI_NONE && i < n_parts; i++)
    {
      Tree tree = { tutti_interner_new () };

      if (tree_grow (&tree, solution->problem, &(Scope){ solution, (own + i) % n_parts }, budget))
        run = find_gap (solution, &tree, state, request);
      tree_clear (&tree);
    }
  return run;
}

GArray *
tutti_shortest_paths_find_run (const TuttiShortestPaths *paths, guint state, guint request,
                               TuttiBudget *budget)
{
  GArray *run = find_lost_path (paths->solution, request);

  if (run == NULL)
    run = find_gap (paths->solution, &paths->approximation, state, request);
  if (run == NULL)
    run = find_gap_in_parts (paths->solution, state, request, budget);
  if (run != NULL
      || (request != TUTTI_NONE ? paths->solution->transitions[request]
                                : paths->solution->stops[state])
             != TUTTI_STATUS_LOST)
    return run;
  return tutti_shortest_paths_find_in_target (paths, state, request, NULL);
}

GArray *
tutti_shortest_paths_find_in_target (const TuttiShortestPaths *paths, guint state, guint request,
                                     TuttiWishFunc *fits)
{
  const TuttiProblem *problem = paths->solution->problem;
  TuttiSpan nodes = tutti_buckets_get (&paths->target.by_origin, state);

  for (guint i = 0; i < nodes.len; i++)
    {
      TuttiPathStep last = { request, tree_node (&paths->target, nodes.ids[i]).environment };

      if (fits != NULL ? fits (problem, state, last) : can_be_wished (problem, last))
        return tree_dup_run (&paths->target, nodes.ids[i], request);
    }
  return NULL;
}

GArray *
tutti_shortest_paths_find_way (const TuttiShortestPaths *paths, TuttiPairedState node,
                               TuttiIds *route)
{
  const Tree *tree = &paths->approximation;
  guint32 id =
      tutti_interner_find (tree->nodes, (const guint32[]){ node.state, node.environment }, 2);
  GArray *steps = tree_dup_run (tree, id, TUTTI_NONE);

  tutti_reserve (*route, steps->len);
  route->len += steps->len;
  for (gsize i = route->len; id != TUTTI_NONE; id = tree->parents.at[id])
    route->at[--i] = tree_node (tree, id).state;
  return g_array_set_size (steps, steps->len - 1);
}

/* Fills @tree with the states at each step from @first on, the step in the environment's place.
 * Returns: the first node at the last step that is reached */
static guint32
spread (Tree *tree, const TuttiSolution *solution, const GArray *run, guint first, guint state)
{
  guint32 layer = 0;

  tree_add (tree, (TuttiPairedState){ state, first }, 0, TUTTI_NONE, TUTTI_NONE);
  for (guint cue = first; cue + 1 < run->len; cue++)
    {
      TuttiPathStep step = tutti_target_run_step (run, cue);
      guint32 end = (guint32) tree->parents.len;

      for (guint32 id = layer; id < end; id++)
        {
          TuttiMoves moves = tutti_moves_for (solution->approximation, tree_node (tree, id).state,
                                              step.environment, step.request);
          for (guint i = 0; i < moves.len; i++)
            tree_add (tree, (TuttiPairedState){ moves.moves[i].to, cue + 1 }, 0, id, step.request);
        }
      if (tree->parents.len == end)
        break;
      layer = end;
    }
  return layer;
}

/* Returns: a node from @layer on for which granting its step is as @wanted, or TUTTI_NONE */
static guint32
find_in_layer (const Tree *tree, guint32 layer, const TuttiSolution *solution, const GArray *run,
               gboolean wanted)
{
  TuttiPathStep step = tutti_target_run_step (run, tree_node (tree, layer).environment);

  for (guint32 id = layer; id < tree->parents.len; id++)
    if (!grants (solution, tree_node (tree, id).state, step) == !wanted)
      return id;
  return TUTTI_NONE;
}

guint
tutti_target_run_follow (const TuttiSolution *solution, const GArray *run, guint first, guint state)
{
  Tree tree = { tutti_interner_new () };
  guint32 layer = spread (&tree, solution, run, first, state);
  guint n_steps = tree_node (&tree, layer).environment
                  + (find_in_layer (&tree, layer, solution, run, TRUE) != TUTTI_NONE);

  tree_clear (&tree);
  return n_steps;
}

void
tutti_target_run_extend_route (const TuttiSolution *solution, const GArray *run, TuttiIds *route)
{
  Tree tree = { tutti_interner_new () };
  guint32 layer = spread (&tree, solution, run, (guint) route->len - 1, route->at[route->len - 1]);
  guint32 end = find_in_layer (&tree, layer, solution, run, FALSE);

  tutti_reserve (*route, run->len);
  route->len = tree_node (&tree, layer).environment + 1;
  for (guint32 id = end != TUTTI_NONE ? end : layer; id != TUTTI_NONE; id = tree.parents.at[id])
    route->at[tree_node (&tree, id).environment] = tree_node (&tree, id).state;
  tree_clear (&tree);
}

guint
tutti_target_run_find_offer (const TuttiSolution *solution, guint state, guint environment,
                             TuttiMove move)
{
  g_auto (TuttiApproximationOffers) offers = { 0 };

  tutti_approximation_list_offers (solution->approximation, state, environment, &offers);
  for (gsize i = 0; i < offers.list.len; i++)
    for (guint j = 0; j < offers.list.at[i].branches.len; j++)
      if (offers.list.at[i].branches.moves[j].request == move.request
          && offers.list.at[i].branches.moves[j].to == move.to)
        return offers.list.at[i].index;
  g_assert_not_reached ();
}
