#include "solver/search/beliefs.h"

#include "solver/graph/capability.h"

/* With less than full effort, a request keeps this many options, and the order gets this many steps
 * for each move allowed. */
#define FEW_OPTIONS 3
#define ORDERING_STEPS_PER_MOVE 8

/* A set of outcomes that the controller can bring about, as a run of Options.positions. */
typedef struct
{
  gsize start;
  guint32 len;
} Option;

/* No option covers another. */
typedef struct
{
  TUTTI_VECTOR (Option) list;
  TuttiIds positions;
} Options;

typedef struct
{
  const TuttiGraph *positions;
  TuttiBudget *budget;
  TuttiCapability *order;
  gsize max_options;
  TuttiGraph *graph;
  TuttiInterner *beliefs; /* by node */
  Options options, wider_options;
  TuttiIds members, outcomes, part, successors; /* scratch */
} Explorer;

static void
clear_explorer (Explorer *explorer)
{
  tutti_capability_free (explorer->order);
  g_clear_pointer (&explorer->graph, tutti_graph_free);
  tutti_interner_free (explorer->beliefs);
  tutti_release (explorer->options.list);
  tutti_release (explorer->options.positions);
  tutti_release (explorer->wider_options.list);
  tutti_release (explorer->wider_options.positions);
  tutti_release (explorer->members);
  tutti_release (explorer->outcomes);
  tutti_release (explorer->part);
  tutti_release (explorer->successors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Explorer, clear_explorer)

static TuttiSpan
get_option (const Options *options, gsize index)
{
  Option option = options->list.at[index];

  return (TuttiSpan){ options->positions.at + option.start, option.len };
}

static void
offer_option (Explorer *explorer, Options *options, TuttiSpan outcomes)
{
  gsize kept = 0;

  for (gsize i = 0; i < options->list.len; i++)
    if (tutti_capability_covers (explorer->order, get_option (options, i), outcomes))
      return;
  for (gsize i = 0; i < options->list.len; i++)
    if (!tutti_capability_covers (explorer->order, outcomes, get_option (options, i)))
      options->list.at[kept++] = options->list.at[i];
  options->list.len = kept;

  if (kept < explorer->max_options)
    {
      tutti_push (options->list, (Option){ options->positions.len, outcomes.len });
      tutti_ids_append (&options->positions, outcomes);
    }
}

/* Extends each option by each of one more position's ways. An option that is covered now stays
 * covered whatever is added to both, so it can go at once. */
static void
widen_options (Explorer *explorer, TuttiMoves ways)
{
  Options *wider = &explorer->wider_options;
  TuttiIds *outcomes = &explorer->outcomes;

  wider->list.len = wider->positions.len = 0;
  for (gsize i = 0; i < explorer->options.list.len; i++)
    for (guint32 j = 0; j < ways.len; j++)
      {
        outcomes->len = 0;
        tutti_ids_append (outcomes, get_option (&explorer->options, i));
        tutti_ids_append (outcomes, tutti_graph_outcomes (explorer->positions, &ways.moves[j].to));
        if (!tutti_budget_spend (explorer->budget,
                                 (outcomes->len + wider->list.len) * outcomes->len))
          return;
        tutti_capability_keep_least (explorer->order, outcomes);
        offer_option (explorer, wider, tutti_ids_span (outcomes));
      }

  Options old = explorer->options;
  explorer->options = *wider;
  *wider = old;
}

static gboolean
find_options (Explorer *explorer, guint32 label)
{
  const TuttiIds *members = &explorer->members;

  for (gsize i = 0; i < members->len; i++)
    if (tutti_graph_find_moves (explorer->positions, members->at[i], label).len == 0)
      return FALSE;

  explorer->options.list.len = 0;
  tutti_reserve (explorer->options.positions, 1);
  tutti_push (explorer->options.list, (Option){ 0 });
  for (gsize i = 0; i < members->len; i++)
    widen_options (explorer, tutti_graph_find_moves (explorer->positions, members->at[i], label));
  return tutti_budget_spend (explorer->budget, members->len);
}

static guint32
reach (Explorer *explorer, TuttiSpan belief)
{
  const TuttiNode *positions = explorer->positions->nodes.at;
  guint32 node = tutti_interner_add (explorer->beliefs, belief.ids, belief.len);

  if (node == tutti_graph_size (explorer->graph))
    {
      const TuttiNode *first = &positions[belief.ids[0]];
      gboolean final = TRUE;
      for (guint32 i = 0; i < belief.len; i++)
        final = final && positions[belief.ids[i]].final;
      tutti_graph_add_node (explorer->graph, first->origin, first->environment, final);
    }
  return node;
}

/* The user sees the environment, so each of its outcomes has a belief of its own. */
static guint32
split_by_environment (Explorer *explorer, TuttiSpan option)
{
  const TuttiNode *positions = explorer->positions->nodes.at;
  TuttiIds *rest = &explorer->outcomes;

  explorer->successors.len = rest->len = 0;
  tutti_ids_append (rest, option);
  while (rest->len > 0)
    {
      guint32 environment = positions[rest->at[0]].environment;
      gsize kept = 0;
      explorer->part.len = 0;
      for (gsize i = 0; i < rest->len; i++)
        if (positions[rest->at[i]].environment == environment)
          tutti_push (explorer->part, rest->at[i]);
        else
          rest->at[kept++] = rest->at[i];
      rest->len = kept;
      tutti_push (explorer->successors, reach (explorer, tutti_ids_span (&explorer->part)));
    }
  return tutti_graph_join (explorer->graph, &explorer->successors);
}

static void
explore (Explorer *explorer, guint32 node)
{
  gsize first_move = explorer->graph->moves.len;
  TuttiSpan belief = tutti_interner_get (explorer->beliefs, node);
  TuttiMoves moves = tutti_graph_moves (explorer->positions, belief.ids[0]);

  explorer->members.len = 0;
  tutti_ids_append (&explorer->members, belief);
  for (guint32 i = 0; i < moves.len; i += tutti_moves_siblings (moves, i).len)
    {
      guint32 label = moves.moves[i].request;
      if (!find_options (explorer, label))
        continue;
      for (gsize j = 0; j < explorer->options.list.len; j++)
        {
          TuttiMove move = { label,
                             split_by_environment (explorer, get_option (&explorer->options, j)) };
          tutti_push (explorer->graph->moves, move);
        }
    }
  tutti_graph_seal (explorer->graph, node, first_move);
}

TuttiGraph *
tutti_explore_beliefs (const TuttiGraph *positions, TuttiEffort effort, TuttiBudget *budget)
{
  gboolean full = tutti_effort_is_full (effort);
  g_autoptr (TuttiBudget) ordering = tutti_budget_new_quota (
      budget, full ? G_MAXSIZE : effort.max_moves * ORDERING_STEPS_PER_MOVE);
  g_autoptr (TuttiBudget) exploring = tutti_budget_new_quota (
      budget, full ? G_MAXSIZE : effort.max_moves * ORDERING_STEPS_PER_MOVE);
  g_auto (TuttiFrontier) frontier = { .effort = effort };
  g_auto (Explorer) explorer = {
    .positions = positions,
    .budget = exploring,
    .order = tutti_capability_new (positions, ordering),
    .max_options = full ? G_MAXSIZE : FEW_OPTIONS,
    .graph = tutti_graph_new (positions->ranks),
    .beliefs = tutti_interner_new (),
  };
  const guint32 root = 0;

  reach (&explorer, (TuttiSpan){ &root, 1 });
  for (guint32 node;
       tutti_budget_spend (exploring, 1)
       && (node = tutti_frontier_next (&frontier, explorer.graph, budget)) != TUTTI_NONE;)
    explore (&explorer, node);
  return tutti_budget_spend (budget, 1) ? g_steal_pointer (&explorer.graph) : NULL;
}
