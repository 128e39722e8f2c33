#include "synthesis/search/sound-part.h"

#include "game/rewrite.h"
#include "synthesis/search/restrict.h"

TuttiGraph *
tutti_bare_root_new (const TuttiProblem *problem)
{
  g_autofree TuttiSituation *start = tutti_situation_new (problem);
  g_auto (TuttiSteps) events = { 0 };
  TuttiGraph *graph = tutti_graph_new (1);

  tutti_situation_list_unrequested (start, problem, TUTTI_OWNER_CHANCE, &events);
  tutti_graph_add_node (
      graph, start->target, start->environment,
      tutti_machine_state (tutti_problem_get_target (problem), start->target)->final
          && tutti_situation_find_restless_device (start, problem) == TUTTI_NONE
          && events.list.len == 0 && tutti_problem_get_first_environments (problem).len == 1);
  tutti_graph_seal (graph, 0, 0);
  return graph;
}

TuttiGraph *
tutti_find_sound_part (const TuttiGraph *bound, const TuttiGroups *groups, gsize max_moves,
                       TuttiBudget *budget)
{
  /* Breadth keeps more near the start, but only depth closes a long cycle. */
  for (int depth_first = FALSE; depth_first <= TRUE && tutti_budget_spend (budget, 1);
       depth_first++)
    {
      TuttiEffort effort = { max_moves, depth_first };
      g_autoptr (TuttiGraph) part =
          tutti_restrict (bound, groups, &groups->everything, effort, budget);
      if (part != NULL && part->moves.len > 0)
        return g_steal_pointer (&part);
    }
  return NULL;
}

/* Pushes the moves of a node of @other, whose nodes have ids from @shift on in @part. */
static void
copy_moves (TuttiGraph *part, const TuttiGraph *other, guint32 node, guint32 shift,
            TuttiIds *scratch)
{
  TuttiMoves moves = tutti_graph_moves (other, node);

  for (const TuttiMove *move = moves.moves; move < moves.moves + moves.len; move++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (other, &move->to);

      scratch->len = 0;
      for (guint32 i = 0; i < outcomes.len; i++)
        tutti_push (*scratch, shift + outcomes.ids[i]);
      tutti_push (part->moves, (TuttiMove){ move->request, tutti_graph_join (part, scratch) });
    }
}

/* A root may be entered again with the devices elsewhere, so the union needs roots of its own. */
static void
unite (TuttiGraph *part, const TuttiGraph *other)
{
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  guint32 shift = tutti_graph_size (part);
  g_auto (TuttiIds) scratch = { 0 };
  g_auto (TuttiIds) roots = { 0 };

  for (guint32 node = 0; node < tutti_graph_size (other); node++)
    {
      const TuttiNode *at = &other->nodes.at[node];
      gsize first_move = part->moves.len;

      copy_moves (part, other, node, shift, &scratch);
      tutti_graph_seal (part, tutti_graph_add_node (part, at->origin, at->environment, at->final),
                        first_move);
    }

  /* Every graph numbers its roots alike, from 0. */
  for (guint32 root = 0; root < tutti_graph_roots (other).len; root++)
    {
      TuttiNode at = part->nodes.at[root];
      gsize first_move = part->moves.len;

      for (guint32 i = 0; i < at.n_moves; i++)
        tutti_push (part->moves, part->moves.at[at.first_move + i]);
      copy_moves (part, other, root, shift, &scratch);
      tutti_push (roots, tutti_graph_add_node (part, at.origin, at.environment,
                                               at.final || other->nodes.at[root].final));
      tutti_graph_seal (part, roots.at[root], first_move);
    }
  part->root = tutti_graph_join (part, &roots);
  tutti_graph_keep_reachable (part, NULL, NULL, unlimited);
}

void
tutti_sound_part_absorb (TuttiGraph **part, const TuttiGraph *other)
{
  if (other != NULL && *part != NULL)
    unite (*part, other);
  else if (other != NULL)
    *part = tutti_graph_copy (other);
}

static gboolean
stops_at (const TuttiGraph *part, TuttiSpan nodes, guint32 origin)
{
  for (guint32 i = 0; i < nodes.len; i++)
    if (part->nodes.at[nodes.ids[i]].origin == origin && part->nodes.at[nodes.ids[i]].final)
      return TRUE;
  return FALSE;
}

/* @twins: by node: a final one with the same moves, made when first needed
 * Returns: the new destination */
static guint32
share_stops_in (TuttiGraph *part, guint32 destination, guint32 *twins, TuttiIds *scratch)
{
  TuttiSpan nodes = tutti_graph_outcomes (part, &destination);

  scratch->len = 0;
  for (const guint32 *node = nodes.ids; node < nodes.ids + nodes.len; node++)
    {
      TuttiNode twin = part->nodes.at[*node];
      gboolean replaced = !twin.final && stops_at (part, nodes, twin.origin);

      if (replaced && twins[*node] == TUTTI_NONE)
        {
          twin.final = TRUE;
          twins[*node] = tutti_graph_size (part);
          tutti_push (part->nodes, twin);
        }
      tutti_push (*scratch, replaced ? twins[*node] : *node);
    }
  return tutti_graph_join (part, scratch);
}

void
tutti_sound_part_share_stops (TuttiGraph *part, const TuttiGroups *groups)
{
  if (groups->everything.follows_environment || tutti_interner_count (part->forks) == 0)
    return;

  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  g_autofree guint32 *twins = tutti_ids_new_none (tutti_graph_size (part));
  g_auto (TuttiIds) scratch = { 0 };

  for (gsize i = 0; i < part->moves.len; i++)
    part->moves.at[i].to = share_stops_in (part, part->moves.at[i].to, twins, &scratch);
  part->root = share_stops_in (part, part->root, twins, &scratch);
  tutti_graph_keep_reachable (part, NULL, NULL, unlimited);
}
