#include "game/beliefs.h"

#include "base/assert.h"
#include "game/options.h"

/* With less than full effort, a request keeps this many options, and ordering and exploring each
 * get this many steps for each move allowed. */
#define FEW_OPTIONS 3
#define STEPS_PER_MOVE 8

typedef struct
{
  const TuttiGraph *positions;
  TuttiBudget *budget;
  TuttiOptions *options;
  TuttiGraph *graph;
  TuttiInterner *beliefs;                       /* by node */
  TuttiIds members, outcomes, part, successors; /* scratch */
} Explorer;

static void
clear_explorer (Explorer *explorer)
{
  tutti_options_free (explorer->options);
  g_clear_pointer (&explorer->graph, tutti_graph_free);
  tutti_interner_free (explorer->beliefs);
  tutti_release (explorer->members);
  tutti_release (explorer->outcomes);
  tutti_release (explorer->part);
  tutti_release (explorer->successors);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Explorer, clear_explorer)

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
        {
          const TuttiNode *member = &positions[belief.ids[i]];

          tutti_invariant (!tutti_nodes_look_different (member, first));
          final = final && member->final;
        }
      tutti_graph_add_node (explorer->graph, first->origin, first->environment, final);
    }
  return node;
}

/* The user sees the environment and the target's state, so each of their outcomes has a belief of
 * its own. */
static guint32
split_outcomes (Explorer *explorer)
{
  const TuttiNode *positions = explorer->positions->nodes.at;
  TuttiIds *rest = &explorer->outcomes;

  explorer->successors.len = 0;
  while (rest->len > 0)
    {
      const TuttiNode *first = &positions[rest->at[0]];
      gsize kept = 0;
      explorer->part.len = 0;
      for (gsize i = 0; i < rest->len; i++)
        if (!tutti_nodes_look_different (&positions[rest->at[i]], first))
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
      gsize n_options = tutti_options_find (explorer->options, tutti_ids_span (&explorer->members),
                                            label, explorer->budget);
      for (gsize j = 0; j < n_options && tutti_budget_spend (explorer->budget, 8); j++)
        {
          tutti_options_get (explorer->options, j, &explorer->outcomes);
          tutti_push (explorer->graph->moves, (TuttiMove){ label, split_outcomes (explorer) });
        }
    }
  tutti_graph_seal (explorer->graph, node, first_move);
}

TuttiGraph *
tutti_explore_beliefs (const TuttiGraph *positions, TuttiEffort effort, TuttiBudget *budget)
{
  gboolean full = tutti_effort_is_full (effort);
  gsize steps = full ? G_MAXSIZE : effort.max_moves * STEPS_PER_MOVE;
  g_autoptr (TuttiBudget) ordering = tutti_budget_new_quota (budget, steps);
  g_autoptr (TuttiBudget) exploring = tutti_budget_new_quota (budget, steps);
  g_autoptr (TuttiCapability) order = tutti_capability_new (positions, ordering);
  g_auto (TuttiFrontier) frontier = { .effort = effort };
  g_auto (Explorer) explorer = {
    .positions = positions,
    .budget = exploring,
    .options = tutti_options_new (positions, order, full ? G_MAXSIZE : FEW_OPTIONS),
    .graph = tutti_graph_new_like (positions),
    .beliefs = tutti_interner_new (),
  };

  tutti_ids_append (&explorer.outcomes, tutti_graph_roots (positions));
  explorer.graph->root = split_outcomes (&explorer);
  for (guint32 node;
       tutti_budget_spend (exploring, 1)
       && (node = tutti_frontier_next (&frontier, explorer.graph, budget)) != TUTTI_NONE;)
    explore (&explorer, node);
  return tutti_budget_spend (budget, 1) ? g_steal_pointer (&explorer.graph) : NULL;
}
