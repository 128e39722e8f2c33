#include "reference/soundness.h"

#include "reference/solver/game.h"
#include "reference/solver/table.h"

/* The origins are the witness of the simulation, so it is enough to check each step. */
static gboolean
read_node (Graph *graph, const Rules *rules, const TuttiApproximation *approximation, Node *node)
{
  TuttiMoves offer = tutti_approximation_get_moves (approximation, node->tag, node->environment);

  node->final = tutti_approximation_is_final (approximation, node->tag);
  if (tutti_approximation_get_origin (approximation, node->tag) != node->origin
      || (node->final && !tutti_machine_state (rules->target, node->origin)->final))
    return FALSE;

  for (guint m = 0; m < offer.len; m++)
    {
      if (!rules_is_enabled (rules, node->origin, node->environment, offer.moves[m].request))
        return FALSE;
      graph_add_move (graph, rules, node, offer.moves[m].request, offer.moves[m].to);
    }
  return TRUE;
}

Graph *
graph_of_approximation (const Rules *rules, const TuttiApproximation *approximation)
{
  g_autoptr (Graph) graph = graph_new_with_roots (rules, 0);

  for (guint n = 0; n < graph->nodes->len; n++)
    if (!read_node (graph, rules, approximation, graph_node (graph, n)))
      return NULL;
  return g_steal_pointer (&graph);
}

static gboolean
has_composition (Rules *rules, const Graph *graph)
{
  if (table_fits (rules, graph))
    return table_root_is_won (rules, graph);

  g_autoptr (Game) game = game_new (rules, graph);
  return game_is_won (game, (Position){ 0, 0 });
}

const char *
check_graph_is_viable (const Rules *rules, const Graph *graph)
{
  g_autofree gboolean *viable = graph_judge_viability (rules, graph);
  gboolean is_bare_root = graph_count_moves (graph) == 0;

  for (guint n = 0; !is_bare_root && n < graph->nodes->len; n++)
    if (!viable[n])
      return "a state of the approximation is not viable";
  return NULL;
}

const char *
check_graph_is_sound (Rules *rules, const Graph *graph)
{
  const char *fault = check_graph_is_viable (rules, graph);
  if (fault != NULL)
    return fault;

  return has_composition (rules, graph) ? NULL : "the approximation has no exact composition";
}

const char *
check_approximation_is_sound (Rules *rules, const TuttiApproximation *approximation)
{
  g_autoptr (Graph) graph = graph_of_approximation (rules, approximation);

  return graph != NULL ? check_graph_is_sound (rules, graph)
                       : "the target does not simulate the approximation";
}
