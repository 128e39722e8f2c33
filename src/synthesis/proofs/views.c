#include "synthesis/proofs/views.h"

#include "base/assert.h"

/* Where the nodes of the graph of positions are among the views. */
typedef struct
{
  TuttiIds views;
  guint32 *bits;
  TuttiBuckets members;
} Seating;

static inline gboolean
has (const guint64 *set, guint32 position)
{
  return set[position / 64] >> position % 64 & 1;
}

static inline void
put (guint64 *set, guint32 position)
{
  set[position / 64] |= G_GUINT64_CONSTANT (1) << position % 64;
}

static Seating
seat_positions (TuttiViews *views, const TuttiGraph *positions)
{
  const TuttiGraph *target = views->target;
  Seating seating = { 0 };

  seating.views.at = g_new0 (guint32, positions->nodes.len + 1);
  seating.views.len = seating.views.capacity = positions->nodes.len;
  seating.bits = g_new0 (guint32, positions->nodes.len + 1);
  for (guint32 view = 0; view < tutti_graph_size (target); view++)
    tutti_table_add (&views->ids,
                     tutti_pair (target->nodes.at[view].origin, target->nodes.at[view].environment),
                     view);
  for (guint32 node = 0; node < tutti_graph_size (positions); node++)
    {
      guint32 view = tutti_views_find (views, &positions->nodes.at[node]);

      seating.views.at[node] = view;
      seating.bits[node] = views->at[view].n_positions++;
    }
  seating.members = tutti_buckets_sort (tutti_graph_size (target), &seating.views, NULL);
  return seating;
}

static void
fill_sets (TuttiViews *views, guint32 view, const TuttiGraph *positions, TuttiSpan members)
{
  TuttiViewSets *at = &views->at[view];

  at->width = at->n_positions / 64 + 1;
  views->widest = MAX (views->widest, at->width);
  at->all = g_new0 (guint64, at->width);
  at->finals = g_new0 (guint64, at->width);
  if (tutti_span_index (tutti_graph_roots (views->target), view) != TUTTI_NONE)
    at->first = g_new0 (guint64, at->width);

  for (guint32 i = 0; i < members.len; i++)
    {
      put (at->all, i);
      if (positions->nodes.at[members.ids[i]].final)
        put (at->finals, i);
      if (at->first != NULL
          && tutti_span_index (tutti_graph_roots (positions), members.ids[i]) != TUTTI_NONE)
        put (at->first, i);
    }
}

static void
add_row (TuttiViews *views, guint32 edge, const TuttiGraph *positions, guint32 node,
         const Seating *seating)
{
  TuttiMoves ways = tutti_graph_find_moves (positions, node, views->target->moves.at[edge].request);
  TuttiSpan exits = tutti_views_get_exits (views, edge);

  tutti_push (views->first_way, (guint32) views->first_outcome.len);
  for (guint32 i = 0; i < ways.len; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (positions, &ways.moves[i].to);

      tutti_invariant (outcomes.len >= exits.len);
      tutti_push (views->first_outcome, (guint32) views->outcomes.len);
      for (const guint32 *to = outcomes.ids; to < outcomes.ids + outcomes.len; to++)
        tutti_push (views->outcomes,
                    (TuttiViewOutcome){ tutti_span_index (exits, seating->views.at[*to]),
                                        seating->bits[*to] });
    }
}

static void
list_arrivals (TuttiViews *views)
{
  g_auto (TuttiIds) destinations = { 0 };
  g_auto (TuttiIds) edges = { 0 };

  for (guint32 edge = 0; edge < views->sources.len; edge++)
    {
      TuttiSpan exits = tutti_views_get_exits (views, edge);

      views->most_exits = MAX (views->most_exits, exits.len);
      tutti_ids_append (&destinations, exits);
      while (edges.len < destinations.len)
        tutti_push (edges, edge);
    }
  views->arrivals = tutti_buckets_sort (tutti_graph_size (views->target), &destinations, &edges);
}

TuttiViews *
tutti_views_new (const TuttiProblem *problem, const TuttiGraph *target, const TuttiGraph *positions)
{
  TuttiViews *views = g_new (TuttiViews, 1);

  tutti_invariant (positions->ranks == 1);
  *views = (TuttiViews){ problem, target, g_new0 (TuttiViewSets, target->nodes.len), 1, 1 };
  Seating seating = seat_positions (views, positions);
  for (guint32 view = 0; view < tutti_graph_size (target); view++)
    {
      TuttiSpan members = tutti_buckets_get (&seating.members, view);

      fill_sets (views, view, positions, members);
      tutti_invariant (target->nodes.at[view].first_move == views->sources.len);
      for (guint32 i = 0; i < target->nodes.at[view].n_moves; i++)
        {
          tutti_push (views->first_row, (guint32) views->first_way.len);
          for (guint32 j = 0; j < members.len; j++)
            add_row (views, (guint32) views->sources.len, positions, members.ids[j], &seating);
          tutti_push (views->sources, view);
        }
    }
  tutti_push (views->first_row, (guint32) views->first_way.len);
  tutti_push (views->first_way, (guint32) views->first_outcome.len);
  tutti_push (views->first_outcome, (guint32) views->outcomes.len);
  list_arrivals (views);

  tutti_release (seating.views);
  g_free (seating.bits);
  tutti_buckets_clear (&seating.members);
  return views;
}

void
tutti_views_free (TuttiViews *views)
{
  for (guint32 view = 0; view < tutti_graph_size (views->target); view++)
    {
      g_free (views->at[view].all);
      g_free (views->at[view].finals);
      g_free (views->at[view].first);
    }
  g_free (views->at);
  tutti_table_clear (&views->ids);
  tutti_release (views->sources);
  tutti_buckets_clear (&views->arrivals);
  tutti_release (views->first_row);
  tutti_release (views->first_way);
  tutti_release (views->first_outcome);
  tutti_release (views->outcomes);
  g_free (views);
}

guint32
tutti_views_find (const TuttiViews *views, const TuttiNode *node)
{
  return tutti_table_find (&views->ids, tutti_pair (node->origin, node->environment));
}

guint32
tutti_views_find_edge (const TuttiViews *views, guint32 view, guint32 request)
{
  return (guint32) (tutti_graph_find_moves (views->target, view, request).moves
                    - views->target->moves.at);
}

gboolean
tutti_views_is_essential (const TuttiViews *views, guint32 edge)
{
  return tutti_problem_is_essential (views->problem, views->target->moves.at[edge].request,
                                     views->target->nodes.at[views->sources.at[edge]].environment);
}

gsize
tutti_views_get_cost (const TuttiViews *views, guint32 edge)
{
  return 4 + views->first_row.at[edge + 1] - views->first_row.at[edge];
}

static inline gboolean
way_is_safe (const TuttiViews *views, guint32 way, const guint64 *const *goals)
{
  for (guint32 i = views->first_outcome.at[way]; i < views->first_outcome.at[way + 1]; i++)
    if (!has (goals[views->outcomes.at[i].exit], views->outcomes.at[i].position))
      return FALSE;
  return TRUE;
}

static inline gboolean
row_is_safe (const TuttiViews *views, guint32 row, const guint64 *const *goals)
{
  for (guint32 way = views->first_way.at[row]; way < views->first_way.at[row + 1]; way++)
    if (way_is_safe (views, way, goals))
      return TRUE;
  return FALSE;
}

/* Returns: the row of the lowest position in @bits, which are word number @word of a set */
static inline guint32
find_row (const TuttiViews *views, guint32 edge, guint32 word, guint64 bits)
{
  return views->first_row.at[edge] + 64 * word + (guint32) __builtin_ctzll (bits);
}

gboolean
tutti_views_keep_safe (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                       guint64 *set)
{
  gboolean changed = FALSE;

  for (guint32 word = 0; word < views->at[views->sources.at[edge]].width; word++)
    for (guint64 bits = set[word]; bits != 0; bits &= bits - 1)
      if (!row_is_safe (views, find_row (views, edge, word, bits), goals))
        {
          set[word] ^= bits & -bits;
          changed = TRUE;
        }
  return changed;
}

gboolean
tutti_views_is_safe (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                     const guint64 *set)
{
  for (guint32 word = 0; word < views->at[views->sources.at[edge]].width; word++)
    for (guint64 bits = set[word]; bits != 0; bits &= bits - 1)
      if (!row_is_safe (views, find_row (views, edge, word, bits), goals))
        return FALSE;
  return TRUE;
}

static void
take_narrowest_way (const TuttiViews *views, guint32 row, const guint64 *const *goals,
                    guint64 *const *reached)
{
  const TuttiViewOutcome *outcomes = views->outcomes.at;
  const guint32 *first = views->first_outcome.at;
  guint32 best = TUTTI_NONE, fewest = TUTTI_NONE;

  for (guint32 way = views->first_way.at[row]; way < views->first_way.at[row + 1]; way++)
    if (way_is_safe (views, way, goals))
      {
        guint32 n_new = 0;
        for (guint32 i = first[way]; i < first[way + 1]; i++)
          n_new += !has (reached[outcomes[i].exit], outcomes[i].position);
        best = n_new < fewest ? way : best;
        fewest = MIN (fewest, n_new);
      }

  tutti_invariant (best != TUTTI_NONE);
  for (guint32 i = first[best]; i < first[best + 1]; i++)
    put (reached[outcomes[i].exit], outcomes[i].position);
}

void
tutti_views_advance (const TuttiViews *views, guint32 edge, const guint64 *const *goals,
                     const guint64 *set, guint64 *const *reached)
{
  for (guint32 word = 0; word < views->at[views->sources.at[edge]].width; word++)
    for (guint64 bits = set[word]; bits != 0; bits &= bits - 1)
      take_narrowest_way (views, find_row (views, edge, word, bits), goals, reached);
}

guint32
tutti_set_count (const guint64 *set, guint32 width)
{
  guint32 count = 0;

  for (guint32 i = 0; i < width; i++)
    count += (guint32) __builtin_popcountll (set[i]);
  return count;
}
