#include "analysis/explain/target-run.h"

#include "analysis/lookup.h"
#include "base/buckets.h"
#include "base/interner.h"

/* So many of the nearest gaps are tried for one that no early decision avoids. */
#define MOST_GAPS_TRIED 64

/* Nodes in breadth-first order. */
typedef struct
{
  TuttiInterner *nodes;
  TuttiIds parents, requests, origins;
  TuttiBuckets by_origin;
} Tree;

struct _TuttiAtlas
{
  const TuttiSolution *solution;
  Tree approximation, target;
};

static TuttiNode
tree_node (const Tree *tree, guint32 id)
{
  TuttiSpan words = tutti_interner_get (tree->nodes, id);

  return (TuttiNode){ words.ids[0], words.ids[1] };
}

static void
tree_add (Tree *tree, TuttiNode node, guint origin, guint32 parent, guint32 request)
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
    tree_add (tree, (TuttiNode){ move.to, outcomes.ids[i] },
              tutti_request (problem, move.request)->to, parent, move.request);
}

/* @approximation: (nullable): NULL for the target itself */
static gboolean
tree_grow (Tree *tree, const TuttiProblem *problem, const TuttiApproximation *approximation,
           TuttiBudget *budget)
{
  const TuttiMachine *target = tutti_problem_get_target (problem);
  TuttiNode root = { approximation != NULL ? 0 : target->initial,
                     tutti_problem_get_initial_environment (problem) };

  tree_add (tree, root, target->initial, TUTTI_NONE, TUTTI_NONE);
  for (guint32 id = 0; id < tree->parents.len; id++)
    {
      TuttiNode node = tree_node (tree, id);
      TuttiSpan requests = tutti_problem_get_requests (problem, tree->origins.at[id]);

      if (!tutti_budget_spend (budget, 8 * (1 + (gsize) requests.len)))
        return FALSE;
      if (approximation != NULL)
        {
          TuttiMoves moves =
              tutti_approximation_get_moves (approximation, node.state, node.environment);
          for (guint i = 0; i < moves.len; i++)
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
tree_dup_wish (const Tree *tree, guint32 id, guint request)
{
  GArray *wish = g_array_new (FALSE, FALSE, sizeof (TuttiStep));
  guint length = 0;

  for (guint32 at = id; at != TUTTI_NONE; at = tree->parents.at[at])
    length++;
  g_array_set_size (wish, length);
  for (; id != TUTTI_NONE; id = tree->parents.at[id])
    {
      g_array_index (wish, TuttiStep, --length) =
          (TuttiStep){ request, tree_node (tree, id).environment };
      request = tree->requests.at[id];
    }
  return wish;
}

TuttiAtlas *
tutti_atlas_new (const TuttiSolution *solution, TuttiBudget *budget)
{
  g_autoptr (TuttiAtlas) atlas = g_new0 (TuttiAtlas, 1);

  atlas->solution = solution;
  atlas->approximation.nodes = tutti_interner_new ();
  atlas->target.nodes = tutti_interner_new ();
  if (!tree_grow (&atlas->approximation, solution->problem, solution->approximation, budget)
      || !tree_grow (&atlas->target, solution->problem, NULL, budget))
    return NULL;
  return g_steal_pointer (&atlas);
}

void
tutti_atlas_free (TuttiAtlas *atlas)
{
  tree_clear (&atlas->approximation);
  tree_clear (&atlas->target);
  g_free (atlas);
}

static gboolean
grants (const TuttiSolution *solution, guint state, TuttiStep step)
{
  if (step.request == TUTTI_NONE)
    return tutti_approximation_is_final (solution->approximation, state);
  return tutti_moves_for (solution->approximation, state, step.environment, step.request).len > 0;
}

static gboolean
can_be_wished (const TuttiProblem *problem, TuttiStep step)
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

      if (tutti_wish_step (path, path->len - 1).request == request)
        return g_array_copy (path);
    }
  return NULL;
}

static GArray *
find_gap (const TuttiAtlas *atlas, guint state, guint request)
{
  const TuttiSolution *solution = atlas->solution;
  TuttiSpan nodes = tutti_buckets_get (&atlas->approximation.by_origin, state);
  g_autoptr (GArray) nearest = NULL;
  guint n_tried = 0;

  for (guint i = 0; i < nodes.len && n_tried < MOST_GAPS_TRIED; i++)
    {
      TuttiNode node = tree_node (&atlas->approximation, nodes.ids[i]);
      TuttiStep last = { request, node.environment };

      if (!can_be_wished (solution->problem, last) || grants (solution, node.state, last))
        continue;

      g_autoptr (GArray) wish = tree_dup_wish (&atlas->approximation, nodes.ids[i], request);
      if (tutti_wish_follow (solution, wish, 0, 0) < wish->len)
        return g_steal_pointer (&wish);
      if (n_tried++ == 0)
        nearest = g_steal_pointer (&wish);
    }
  return g_steal_pointer (&nearest);
}

GArray *
tutti_atlas_find_wish (const TuttiAtlas *atlas, guint state, guint request)
{
  GArray *wish = find_lost_path (atlas->solution, request);
  TuttiSpan nodes = tutti_buckets_get (&atlas->target.by_origin, state);

  if (wish == NULL)
    wish = find_gap (atlas, state, request);
  if (wish != NULL
      || (request != TUTTI_NONE ? atlas->solution->transitions[request]
                                : atlas->solution->stops[state])
             != TUTTI_STATUS_LOST)
    return wish;

  for (guint i = 0; i < nodes.len; i++)
    if (can_be_wished (
            atlas->solution->problem,
            (TuttiStep){ request, tree_node (&atlas->target, nodes.ids[i]).environment }))
      return tree_dup_wish (&atlas->target, nodes.ids[i], request);
  return NULL;
}

GArray *
tutti_atlas_find_way (const TuttiAtlas *atlas, TuttiNode node, TuttiIds *route)
{
  const Tree *tree = &atlas->approximation;
  guint32 id =
      tutti_interner_find (tree->nodes, (const guint32[]){ node.state, node.environment }, 2);
  GArray *steps = tree_dup_wish (tree, id, TUTTI_NONE);

  tutti_reserve (*route, steps->len);
  route->len += steps->len;
  for (gsize i = route->len; id != TUTTI_NONE; id = tree->parents.at[id])
    route->at[--i] = tree_node (tree, id).state;
  return g_array_set_size (steps, steps->len - 1);
}

/* Fills @tree with the states at each step from @first on, the step in the environment's place.
 * Returns: the first node at the last step that is reached */
static guint32
spread (Tree *tree, const TuttiSolution *solution, const GArray *wish, guint first, guint state)
{
  guint32 layer = 0;

  tree_add (tree, (TuttiNode){ state, first }, 0, TUTTI_NONE, TUTTI_NONE);
  for (guint cue = first; cue + 1 < wish->len; cue++)
    {
      TuttiStep step = tutti_wish_step (wish, cue);
      guint32 end = (guint32) tree->parents.len;

      for (guint32 id = layer; id < end; id++)
        {
          TuttiMoves moves = tutti_moves_for (solution->approximation, tree_node (tree, id).state,
                                              step.environment, step.request);
          for (guint i = 0; i < moves.len; i++)
            tree_add (tree, (TuttiNode){ moves.moves[i].to, cue + 1 }, 0, id, step.request);
        }
      if (tree->parents.len == end)
        break;
      layer = end;
    }
  return layer;
}

/* Returns: a node from @layer on for which granting its step is as @wanted, or TUTTI_NONE */
static guint32
find_in_layer (const Tree *tree, guint32 layer, const TuttiSolution *solution, const GArray *wish,
               gboolean wanted)
{
  TuttiStep step = tutti_wish_step (wish, tree_node (tree, layer).environment);

  for (guint32 id = layer; id < tree->parents.len; id++)
    if (!grants (solution, tree_node (tree, id).state, step) == !wanted)
      return id;
  return TUTTI_NONE;
}

guint
tutti_wish_follow (const TuttiSolution *solution, const GArray *wish, guint first, guint state)
{
  Tree tree = { tutti_interner_new () };
  guint32 layer = spread (&tree, solution, wish, first, state);
  guint n_steps = tree_node (&tree, layer).environment
                  + (find_in_layer (&tree, layer, solution, wish, TRUE) != TUTTI_NONE);

  tree_clear (&tree);
  return n_steps;
}

void
tutti_wish_extend_route (const TuttiSolution *solution, const GArray *wish, TuttiIds *route)
{
  Tree tree = { tutti_interner_new () };
  guint32 layer = spread (&tree, solution, wish, (guint) route->len - 1, route->at[route->len - 1]);
  guint32 end = find_in_layer (&tree, layer, solution, wish, FALSE);

  tutti_reserve (*route, wish->len);
  route->len = tree_node (&tree, layer).environment + 1;
  for (guint32 id = end != TUTTI_NONE ? end : layer; id != TUTTI_NONE; id = tree.parents.at[id])
    route->at[tree_node (&tree, id).environment] = tree_node (&tree, id).state;
  tree_clear (&tree);
}
