#include "synthesis/parts/parts.h"

#include "synthesis/search/restrict.h"

/* A part is given up after so many steps, and so many more for each move of its target. */
#define STEPS_FOR_A_PART 2000000
#define STEPS_BEFORE_VARIABLES 50000
#define STEPS_PER_MOVE 100

/* The target's moves, sorted for making the target of each part. */
typedef struct
{
  const TuttiGraph *target;
  TuttiBuckets shared; /* by node */
  TuttiBuckets loops;  /* by group: pairs of node and move, of the others */
} Projection;

static void
clear_projection (Projection *projection)
{
  tutti_buckets_clear (&projection->shared);
  tutti_buckets_clear (&projection->loops);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Projection, clear_projection)

/* A part must know whether the user can go on with another group, and what is essential. So all
 * share the essential loops, and one each of two groups. */
static Projection
sort_moves (const TuttiGraph *target, const TuttiGroups *groups, gboolean *shared)
{
  g_auto (TuttiIds) nodes = { 0 };
  g_auto (TuttiIds) moves = { 0 };
  g_auto (TuttiIds) owners = { 0 };
  g_auto (TuttiIds) loops = { 0 };

  for (guint32 node = 0; node < tutti_graph_size (target); node++)
    for (guint32 i = 0, n_idle = 0, idle_group = TUTTI_NONE; i < target->nodes.at[node].n_moves;
         i++)
      {
        guint32 index = target->nodes.at[node].first_move + i;
        TuttiMove move = target->moves.at[index];
        guint32 group = groups->of_request[move.request];
        gboolean idle = move.to == node && n_idle < 2 && group != idle_group;

        n_idle += idle;
        idle_group = idle ? group : idle_group;
        shared[move.request] = idle || move.to != node
                               || tutti_problem_is_essential (groups->problem, move.request, 0);
        if (shared[move.request])
          {
            tutti_push (nodes, node);
            tutti_push (moves, index);
            continue;
          }
        tutti_ids_append (&owners, (TuttiSpan){ (guint32[]){ group, group }, 2 });
        tutti_ids_append (&loops, (TuttiSpan){ (guint32[]){ node, index }, 2 });
      }
  return (Projection){ target, tutti_buckets_sort (tutti_graph_size (target), &nodes, &moves),
                       tutti_buckets_sort (groups->list.len, &owners, &loops) };
}

static TuttiGraph *
project (const Projection *projection, guint32 group)
{
  const TuttiGraph *target = projection->target;
  TuttiSpan loops = tutti_buckets_get (&projection->loops, group);
  TuttiGraph *graph = tutti_graph_new (1);

  for (guint32 node = 0, next = 0; node < tutti_graph_size (target); node++)
    {
      TuttiSpan shared = tutti_buckets_get (&projection->shared, node);
      gsize first_move = graph->moves.len;

      for (guint32 i = 0; i < shared.len; i++)
        tutti_push (graph->moves, target->moves.at[shared.ids[i]]);
      for (; next < loops.len && loops.ids[next] == node; next += 2)
        tutti_push (graph->moves, target->moves.at[loops.ids[next + 1]]);
      tutti_graph_seal (graph,
                        tutti_graph_add_node (graph, target->nodes.at[node].origin, 0,
                                              target->nodes.at[node].final),
                        first_move);
    }
  return graph;
}

gboolean
tutti_group_is_deterministic (const TuttiGroups *groups, const TuttiGroup *group)
{
  return !group->needs_plans && !group->has_rivals && !group->has_outcomes;
}

static void
number_values (TuttiPart *part, guint32 n_target_states, TuttiIds *sizes)
{
  g_auto (TuttiIds) origins = { 0 };
  guint32 size = 1;

  for (guint32 node = 0; node < tutti_graph_size (part->graph); node++)
    tutti_push (origins, part->graph->nodes.at[node].origin);
  part->nodes = tutti_buckets_sort (n_target_states, &origins, NULL);
  part->value_of = g_new (guint32, origins.len);
  for (guint32 state = 0; state < n_target_states; state++)
    {
      TuttiSpan nodes = tutti_buckets_get (&part->nodes, state);

      for (guint32 value = 0; value < nodes.len; value++)
        part->value_of[nodes.ids[value]] = value;
      size = MAX (size, nodes.len);
    }
  tutti_push (*sizes, size);
}

static gboolean
add_part (TuttiParts *parts, const Projection *projection, const TuttiGroups *groups,
          const TuttiGroup *group, TuttiBudget *budget)
{
  gboolean deterministic = tutti_group_is_deterministic (groups, group);
  g_autoptr (TuttiGraph) target = project (projection, group->id);
  g_autoptr (TuttiBudget) quota =
      tutti_budget_new_quota (budget, (deterministic ? STEPS_BEFORE_VARIABLES : STEPS_FOR_A_PART)
                                          + STEPS_PER_MOVE * target->moves.len);
  TuttiPart part = { .level = parts->sizes.len };

  /* Sets would only find that the answer is no part of the target. */
  if (!deterministic)
    part.graph = tutti_restrict (target, groups, group, TUTTI_EFFORT_FULL, quota);
  else if (!group->has_teams || !(groups->reductions & TUTTI_REDUCE_EAGERLY))
    part.graph = tutti_restrict_by_listing (target, groups, group, TUTTI_EFFORT_FULL, quota);

  if (part.graph != NULL)
    number_values (&part, tutti_problem_get_target (groups->problem)->states->len, &parts->sizes);
  else if (deterministic)
    part.variables = tutti_variables_make (groups, group, &parts->sizes);
  else
    return FALSE;
  tutti_ids_append (&part.behaviors, tutti_buckets_get (&groups->behaviors, group->id));
  tutti_push (parts->list, part);
  return tutti_budget_spend (budget, target->moves.len);
}

gboolean
tutti_parts_init (TuttiParts *parts, const TuttiGraph *target, const TuttiGroups *groups,
                  TuttiBudget *budget)
{
  *parts = (TuttiParts){
    .shared = g_new0 (gboolean, tutti_problem_get_target (groups->problem)->transitions->len + 1)
  };

  g_auto (Projection) projection = sort_moves (target, groups, parts->shared);
  for (gsize i = 0; i < groups->list.len; i++)
    if (!add_part (parts, &projection, groups, &groups->list.at[i], budget))
      return FALSE;
  return TRUE;
}

void
tutti_parts_clear (TuttiParts *parts)
{
  for (gsize i = 0; i < parts->list.len; i++)
    {
      g_clear_pointer (&parts->list.at[i].graph, tutti_graph_free);
      tutti_variables_clear (&parts->list.at[i].variables);
      tutti_buckets_clear (&parts->list.at[i].nodes);
      tutti_release (parts->list.at[i].behaviors);
      g_free (parts->list.at[i].value_of);
    }
  tutti_release (parts->list);
  tutti_release (parts->sizes);
  g_free (parts->shared);
}
