#include "game/arena.h"

#include "base/buckets.h"

static guint32
add_vertex (TuttiArena *arena, guint32 position, TuttiRules any_rule)
{
  tutti_push (arena->vertices, (TuttiVertex){ 0, 0, position, any_rule });
  return (guint32) arena->vertices.len - 1;
}

void
tutti_arena_init (TuttiArena *arena)
{
  *arena = (TuttiArena){ 0 };
  add_vertex (arena, TUTTI_NONE, TUTTI_RULE_NEVER);
}

void
tutti_arena_clear (TuttiArena *arena)
{
  tutti_release (arena->vertices);
  tutti_release (arena->edges);
  tutti_release (arena->pending);
}

guint32
tutti_arena_add_position (TuttiArena *arena, guint32 position)
{
  return add_vertex (arena, position, TUTTI_RULE_ALWAYS);
}

void
tutti_arena_link (TuttiArena *arena, guint32 to, guint32 label, TuttiRules rule)
{
  tutti_push (arena->pending, (TuttiEdge){ to, label, rule });
}

void
tutti_arena_end_position (TuttiArena *arena, gsize mark, guint32 vertex)
{
  arena->vertices.at[vertex].first_edge = (guint32) arena->edges.len;
  arena->vertices.at[vertex].n_edges = (guint32) (arena->pending.len - mark);
  for (gsize i = mark; i < arena->pending.len; i++)
    tutti_push (arena->edges, arena->pending.at[i]);
  arena->pending.len = mark;
}

guint32
tutti_arena_end_gate (TuttiArena *arena, gsize mark, TuttiRules any_rule)
{
  guint32 gate = add_vertex (arena, TUTTI_NONE, any_rule);

  tutti_arena_end_position (arena, mark, gate);
  return gate;
}

guint32
tutti_arena_end_gate_if_needed (TuttiArena *arena, gsize mark, TuttiRules any_rule)
{
  if (arena->pending.len == mark + 1)
    return arena->pending.at[--arena->pending.len].to;
  return tutti_arena_end_gate (arena, mark, any_rule);
}

/* Fills @needed with how many edges of each vertex must fail before it does.
 * Returns: the sources of the edges that count, by their destination */
static TuttiBuckets
reverse_edges (const TuttiArena *arena, TuttiRules rules, guint32 *needed, TuttiBudget *budget)
{
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) destinations = { 0 };

  for (guint32 v = 0; v < arena->vertices.len && tutti_budget_spend (budget, 1); v++)
    {
      gsize before = sources.len;

      for (guint32 i = 0; i < tutti_arena_n_edges (arena, v); i++)
        if (tutti_rule_holds (tutti_arena_edge (arena, v, i).rule, rules))
          {
            tutti_push (sources, v);
            tutti_push (destinations, tutti_arena_edge (arena, v, i).to);
          }
      needed[v] = tutti_rule_holds (arena->vertices.at[v].any_rule, rules)
                      ? 1
                      : (guint32) (sources.len - before);
    }
  return tutti_buckets_sort ((guint32) arena->vertices.len, &destinations, &sources);
}

guint32 *
tutti_arena_rank (const TuttiArena *arena, TuttiRules rules, TuttiBudget *budget)
{
  if (!tutti_budget_reserve (budget, 20 * arena->vertices.len + 12 * arena->edges.len))
    return NULL;

  g_autofree guint32 *ranks = tutti_ids_new_none (arena->vertices.len);
  g_autofree guint32 *needed = g_new0 (guint32, arena->vertices.len);
  g_auto (TuttiBuckets) sources = reverse_edges (arena, rules, needed, budget);
  g_auto (TuttiIds) failing = { 0 };
  g_auto (TuttiIds) failing_next = { 0 };

  for (guint32 v = 0; v < arena->vertices.len; v++)
    if (needed[v] == 0)
      tutti_push (failing, v);

  for (guint32 rank = 0; failing.len > 0; rank++)
    {
      while (failing.len > 0)
        {
          guint32 vertex = failing.at[--failing.len];
          TuttiSpan waiting = tutti_buckets_get (&sources, vertex);

          if (!tutti_budget_spend (budget, 1 + waiting.len))
            return NULL;
          ranks[vertex] = rank;
          for (guint32 i = 0; i < waiting.len; i++)
            {
              guint32 source = waiting.ids[i];
              TuttiIds *queue =
                  arena->vertices.at[source].position != TUTTI_NONE ? &failing_next : &failing;

              if (needed[source] > 0 && --needed[source] == 0)
                tutti_push (*queue, source);
            }
        }
      tutti_ids_append (&failing, tutti_ids_span (&failing_next));
      failing_next.len = 0;
    }
  return g_steal_pointer (&ranks);
}

TuttiEdge
tutti_arena_find_quickest (const TuttiArena *arena, guint32 vertex, const guint32 *ranks,
                           TuttiRules rules)
{
  TuttiEdge best = { TUTTI_NONE, TUTTI_NONE, TUTTI_RULE_NEVER };

  for (guint32 i = 0; i < tutti_arena_n_edges (arena, vertex); i++)
    {
      TuttiEdge edge = tutti_arena_edge (arena, vertex, i);

      if (tutti_rule_holds (edge.rule, rules)
          && (best.to == TUTTI_NONE || ranks[edge.to] < ranks[best.to]))
        best = edge;
    }
  return best;
}
