#include "game/arena.h"

#include "base/buckets.h"

static guint32
add_vertex (TuttiArena *arena, guint32 position, TuttiRules any_rule)
{
  TuttiObjectives hoped_for =
      position != TUTTI_NONE ? TUTTI_OBJECTIVE_SERVING | TUTTI_OBJECTIVE_FINISH : 0;

  tutti_push (arena->vertices, (TuttiVertex){ 0, 0, position, any_rule, .attains = hoped_for });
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
tutti_arena_link_idle (TuttiArena *arena, guint32 to, guint32 label, TuttiRules rule)
{
  tutti_push (arena->pending, (TuttiEdge){ to, label, rule, TRUE });
}

void
tutti_arena_seek (TuttiArena *arena, guint32 position, TuttiObjectives objectives)
{
  arena->vertices.at[position].seeks = objectives;
  arena->sought |= objectives;
}

void
tutti_arena_attain (TuttiArena *arena, guint32 vertex, TuttiObjectives objectives)
{
  arena->vertices.at[vertex].attains = objectives;
}

void
tutti_arena_end_position (TuttiArena *arena, gsize mark, guint32 vertex)
{
  arena->vertices.at[vertex].attains = 0;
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

/* Returns: the sources of the edges that are not idle, by their destination */
static TuttiBuckets
reverse_ways (const TuttiArena *arena)
{
  g_auto (TuttiIds) sources = { 0 };
  g_auto (TuttiIds) destinations = { 0 };

  for (guint32 v = 0; v < arena->vertices.len; v++)
    for (guint32 i = 0; i < tutti_arena_n_edges (arena, v); i++)
      if (!tutti_arena_edge (arena, v, i).idle)
        {
          tutti_push (sources, v);
          tutti_push (destinations, tutti_arena_edge (arena, v, i).to);
        }
  return tutti_buckets_sort ((guint32) arena->vertices.len, &destinations, &sources);
}

static guint32 *
measure (const TuttiArena *arena, const TuttiBuckets *ways_in, TuttiObjectives objective,
         const guint32 *ranks)
{
  guint32 *distances = tutti_ids_new_none (arena->vertices.len);
  g_auto (TuttiIds) queue = { 0 };

  for (guint32 v = 0; v < arena->vertices.len; v++)
    if (arena->vertices.at[v].attains & objective && (ranks == NULL || ranks[v] == TUTTI_NONE))
      {
        distances[v] = 0;
        tutti_push (queue, v);
      }
  for (gsize next = 0; next < queue.len; next++)
    {
      TuttiSpan sources = tutti_buckets_get (ways_in, queue.at[next]);

      for (const guint32 *v = sources.ids; v < sources.ids + sources.len; v++)
        if (distances[*v] == TUTTI_NONE && (ranks == NULL || ranks[*v] == TUTTI_NONE))
          {
            distances[*v] = distances[queue.at[next]] + 1;
            tutti_push (queue, *v);
          }
    }
  return distances;
}

guint32 *
tutti_arena_measure (const TuttiArena *arena, TuttiObjectives objective, const guint32 *ranks)
{
  g_auto (TuttiBuckets) ways_in = reverse_ways (arena);

  return measure (arena, &ways_in, objective, ranks);
}

typedef struct
{
  const TuttiArena *arena;
  guint32 *ranks;
  guint32 *needed; /* by vertex: how many more of its edges must fail before it does */
  TuttiBuckets sources, ways_in;
  TuttiIds failing, failing_next;
} Ranking;

static void
clear_ranking (Ranking *ranking)
{
  g_free (ranking->ranks);
  g_free (ranking->needed);
  tutti_buckets_clear (&ranking->sources);
  tutti_buckets_clear (&ranking->ways_in);
  tutti_ids_clear (&ranking->failing);
  tutti_ids_clear (&ranking->failing_next);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ranking, clear_ranking)

/* Fails the positions that seek @objective in vain. Returns: whether any vertex is failing now */
static gboolean
fail_the_hopeless (Ranking *ranking, TuttiObjectives objective, TuttiBudget *budget)
{
  const TuttiArena *arena = ranking->arena;

  if (!(arena->sought & objective) || !tutti_budget_spend (budget, arena->edges.len))
    return ranking->failing.len > 0;

  g_autofree guint32 *distances = measure (arena, &ranking->ways_in, objective, ranking->ranks);
  for (guint32 v = 0; v < arena->vertices.len; v++)
    if (arena->vertices.at[v].seeks & objective && distances[v] == TUTTI_NONE
        && ranking->needed[v] > 0)
      {
        ranking->needed[v] = 0;
        tutti_push (ranking->failing, v);
      }
  return ranking->failing.len > 0;
}

/* Gives @rank to the failing vertices, and to the gates that fail with them. */
static gboolean
spread_failure (Ranking *ranking, guint32 rank, TuttiBudget *budget)
{
  while (ranking->failing.len > 0)
    {
      guint32 vertex = ranking->failing.at[--ranking->failing.len];
      TuttiSpan waiting = tutti_buckets_get (&ranking->sources, vertex);

      if (!tutti_budget_spend (budget, 1 + waiting.len))
        return FALSE;
      ranking->ranks[vertex] = rank;
      for (const guint32 *source = waiting.ids; source < waiting.ids + waiting.len; source++)
        {
          TuttiIds *queue = ranking->arena->vertices.at[*source].position != TUTTI_NONE
                                ? &ranking->failing_next
                                : &ranking->failing;

          if (ranking->needed[*source] > 0 && --ranking->needed[*source] == 0)
            tutti_push (*queue, *source);
        }
    }
  tutti_ids_append (&ranking->failing, tutti_ids_span (&ranking->failing_next));
  ranking->failing_next.len = 0;
  return TRUE;
}

guint32 *
tutti_arena_rank (const TuttiArena *arena, TuttiRules rules, TuttiBudget *budget)
{
  if (!tutti_budget_reserve (budget, 32 * arena->vertices.len + 16 * arena->edges.len))
    return NULL;

  g_auto (Ranking) ranking = { arena, tutti_ids_new_none (arena->vertices.len),
                               g_new0 (guint32, arena->vertices.len) };
  guint32 rank = 0;

  ranking.sources = reverse_edges (arena, rules, ranking.needed, budget);
  if (arena->sought != 0)
    ranking.ways_in = reverse_ways (arena);
  for (guint32 v = 0; v < arena->vertices.len; v++)
    if (ranking.needed[v] == 0)
      tutti_push (ranking.failing, v);
  fail_the_hopeless (&ranking, TUTTI_OBJECTIVE_SERVING, budget);

  while (ranking.failing.len > 0 || fail_the_hopeless (&ranking, TUTTI_OBJECTIVE_SERVING, budget)
         || (rules & TUTTI_RULE_FINISH
             && fail_the_hopeless (&ranking, TUTTI_OBJECTIVE_FINISH, budget)))
    if (!spread_failure (&ranking, rank++, budget))
      return NULL;
  return tutti_budget_spend (budget, 1) ? g_steal_pointer (&ranking.ranks) : NULL;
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

void
tutti_arena_find_way (const TuttiArena *arena, guint32 start, const guint32 *ranks,
                      guint32 least_rank, TuttiHopScore *score, gconstpointer data, TuttiHops *way)
{
  g_autofree guint32 *arrivals = tutti_ids_new_none (arena->vertices.len); /* into the queue */
  g_auto (TuttiHops) queue = { 0 };
  g_auto (TuttiHops) backwards = { 0 };
  TuttiHop best = { TUTTI_NONE };
  guint best_score = 0;

  arrivals[start] = 0;
  tutti_push (queue, (TuttiHop){ TUTTI_NONE, { start } });
  for (gsize next = 0; next < queue.len; next++)
    for (guint32 v = queue.at[next].edge.to, i = 0; i < tutti_arena_n_edges (arena, v); i++)
      {
        TuttiHop hop = { v, tutti_arena_edge (arena, v, i) };

        if (hop.edge.idle)
          continue;
        if (score (data, hop) > best_score)
          best_score = score (data, best = hop);
        if (arrivals[hop.edge.to] == TUTTI_NONE && ranks[hop.edge.to] >= least_rank)
          {
            arrivals[hop.edge.to] = (guint32) queue.len;
            tutti_push (queue, hop);
          }
      }

  for (TuttiHop hop = best; hop.from != TUTTI_NONE; hop = queue.at[arrivals[hop.from]])
    tutti_push (backwards, hop);
  while (backwards.len > 0)
    tutti_push (*way, backwards.at[--backwards.len]);
}

void
tutti_hops_clear (TuttiHops *hops)
{
  tutti_release (*hops);
}
