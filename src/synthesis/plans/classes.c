#include "synthesis/plans/classes.h"

#include "game/rewrite.h"

/* A signature's words: these two, and then a formula for each move. */
enum
{
  WORD_OLD_CLASS,
  WORD_FINAL,
  N_HEAD_WORDS,
};

/* The classes of one node. */
typedef struct
{
  guint32 n_classes;
  guint32 width;
  guint32 *above; /* by class: a bit for each one that is at least as capable */
  gsize n_pairs;  /* in that order */
  /* For each class whether it is final, and then for each move: its number of ways, and for each of
   * those a number of pairs of node and id. */
  TuttiIds ways;
} Block;

typedef struct
{
  TuttiPlanner *planner;
  const TuttiPlanArena *arena;
  TuttiBudget *budget;
  Block *blocks;     /* by node */
  guint32 *class_of; /* by position; TUTTI_NONE if it is not viable */
  guint32 *worths;   /* by position */
} Refiner;

static void
clear_refiner (Refiner *refiner)
{
  for (guint32 node = 0; node < tutti_graph_size (refiner->arena->base); node++)
    {
      g_free (refiner->blocks[node].above);
      tutti_release (refiner->blocks[node].ways);
    }
  g_free (refiner->blocks);
  g_free (refiner->class_of);
  g_free (refiner->worths);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Refiner, clear_refiner)

static inline gboolean
has_bit (const guint32 *set, guint32 bit)
{
  return (set[bit / 32] >> bit % 32 & 1) != 0;
}

static inline const guint32 *
get_above (const Block *block, guint32 id)
{
  return block->above + (gsize) id * block->width;
}

static TuttiSpan
get_ends (const Refiner *refiner, guint32 node, guint32 move)
{
  return tutti_graph_outcomes (refiner->arena->base,
                               &tutti_graph_moves (refiner->arena->base, node).moves[move].to);
}

/* In a term, the classes of a move's ends lie one after another. */
static guint32
measure_terms (const Refiner *refiner, guint32 node)
{
  guint32 widest = 0;

  for (guint32 move = 0; move < refiner->arena->base->nodes.at[node].n_moves; move++)
    {
      TuttiSpan ends = get_ends (refiner, node, move);
      guint32 width = 0;

      for (guint32 i = 0; i < ends.len; i++)
        width += refiner->blocks[ends.ids[i]].width;
      widest = MAX (widest, width);
    }
  return widest;
}

/* A result asks for its own class and for all that are at least as capable, so that the terms of a
 * better way are subsets of those of a worse one. */
static void
price_results (Refiner *refiner, TuttiSpan ends, TuttiFormulas *formulas)
{
  for (guint32 i = 0, offset = 0; i < ends.len; offset += refiner->blocks[ends.ids[i++]].width)
    {
      const Block *block = &refiner->blocks[ends.ids[i]];
      TuttiSpan positions = tutti_buckets_get (&refiner->arena->of_node, ends.ids[i]);
      g_autofree guint32 *terms = g_new (guint32, block->n_classes + 1);

      for (guint32 id = 0; id < block->n_classes; id++)
        terms[id] = tutti_formulas_add_term (formulas, offset,
                                             (TuttiSpan){ get_above (block, id), block->width });
      for (const guint32 *position = positions.ids; position < positions.ids + positions.len;
           position++)
        refiner->worths[*position] = refiner->class_of[*position] != TUTTI_NONE
                                         ? terms[refiner->class_of[*position]]
                                         : TUTTI_NEVER;
      tutti_budget_spend (refiner->budget, positions.len + (gsize) block->n_classes * block->width);
    }
}

/* Returns: (transfer full): a signature for each position of the node, or NULL if the budget ended
 */
static guint32 *
sign_positions (Refiner *refiner, guint32 node, TuttiFormulas *formulas)
{
  const TuttiNode *at = &refiner->arena->base->nodes.at[node];
  TuttiSpan positions = tutti_buckets_get (&refiner->arena->of_node, node);
  gsize length = N_HEAD_WORDS + at->n_moves;
  const guint32 *plans = refiner->planner->plans;

  if (!tutti_budget_reserve (refiner->budget, positions.len * length * sizeof (guint32))
      || (at->final && !tutti_planner_rest (refiner->planner, node, refiner->budget)))
    return NULL;

  g_autofree guint32 *words = g_new (guint32, positions.len * length + 1);
  for (guint32 i = 0; i < positions.len; i++)
    {
      words[i * length + WORD_OLD_CLASS] = refiner->class_of[positions.ids[i]];
      words[i * length + WORD_FINAL] = at->final && plans[positions.ids[i]] != TUTTI_NEVER;
    }
  for (guint32 move = 0; move < at->n_moves; move++)
    {
      price_results (refiner, get_ends (refiner, node, move), formulas);
      if (!tutti_planner_serve (refiner->planner, node, move, refiner->worths, formulas,
                                refiner->budget))
        return NULL;
      for (guint32 i = 0; i < positions.len; i++)
        words[i * length + N_HEAD_WORDS + move] = plans[positions.ids[i]];
    }
  return g_steal_pointer (&words);
}

static gboolean
is_at_least_as_capable (const Block *old, const TuttiFormulas *formulas, TuttiSpan better,
                        TuttiSpan worse)
{
  if (!has_bit (get_above (old, worse.ids[WORD_OLD_CLASS]), better.ids[WORD_OLD_CLASS])
      || better.ids[WORD_FINAL] < worse.ids[WORD_FINAL])
    return FALSE;
  for (guint32 i = N_HEAD_WORDS; i < worse.len; i++)
    if (!tutti_formulas_imply (formulas, worse.ids[i], better.ids[i]))
      return FALSE;
  return TRUE;
}

/* Returns: the block for the new classes, without its ways; of no use if the budget ended */
static Block
order_classes (const Block *old, const TuttiInterner *signatures, const TuttiFormulas *formulas,
               TuttiBudget *budget)
{
  guint32 n = tutti_interner_count (signatures);
  Block block = { n, (n + 31) / 32 };

  if (!tutti_budget_reserve (budget, (gsize) n * block.width * sizeof (guint32)))
    return block;
  block.above = g_new0 (guint32, (gsize) n * block.width + 1);
  for (guint32 worse = 0; worse < n && tutti_budget_spend (budget, n); worse++)
    for (guint32 better = 0; better < n; better++)
      if (is_at_least_as_capable (old, formulas, tutti_interner_get (signatures, better),
                                  tutti_interner_get (signatures, worse)))
        {
          block.above[(gsize) worse * block.width + better / 32] |= 1U << better % 32;
          block.n_pairs++;
        }
  return block;
}

/* Appends the node and class of each least capable one among @bits. */
static void
list_least (const Refiner *refiner, guint32 node, const guint32 *bits, TuttiIds *ways)
{
  const Block *block = &refiner->blocks[node];
  g_autofree guint32 *beaten = g_new0 (guint32, block->width + 1);

  for (guint32 id = 0; id < block->n_classes; id++)
    if (has_bit (bits, id) && !has_bit (beaten, id))
      {
        for (guint32 i = 0; i < block->width; i++)
          beaten[i] |= get_above (block, id)[i];
        beaten[id / 32] &= ~(1U << id % 32);
      }
  for (guint32 id = 0; id < block->n_classes; id++)
    if (has_bit (bits, id) && !has_bit (beaten, id))
      tutti_ids_append (ways, (TuttiSpan){ (guint32[]){ node, id }, 2 });
  tutti_budget_spend (refiner->budget, 1 + block->n_classes / 4);
}

static void
list_ways (const Refiner *refiner, TuttiSpan ends, const TuttiFormulas *formulas, guint32 formula,
           TuttiIds *ways)
{
  TuttiSpan terms = tutti_formulas_get_terms (formulas, formula);

  tutti_push (*ways, terms.len);
  for (guint32 i = 0; i < terms.len; i++)
    {
      const guint32 *bits = tutti_formulas_get_bits (formulas, terms.ids[i]).ids;
      gsize count = ways->len;

      tutti_push (*ways, 0);
      for (guint32 j = 0; j < ends.len; bits += refiner->blocks[ends.ids[j++]].width)
        list_least (refiner, ends.ids[j], bits, ways);
      ways->at[count] = (ways->len - count) / 2;
    }
}

static gboolean
refine (gpointer data, guint32 node)
{
  Refiner *refiner = data;
  Block *old = &refiner->blocks[node];
  TuttiSpan positions = tutti_buckets_get (&refiner->arena->of_node, node);
  guint32 n_moves = refiner->arena->base->nodes.at[node].n_moves;
  g_autoptr (TuttiFormulas) formulas =
      tutti_formulas_new (measure_terms (refiner, node), refiner->budget);
  g_autoptr (TuttiInterner) signatures = tutti_interner_new ();
  g_autofree guint32 *words = sign_positions (refiner, node, formulas);
  if (words == NULL)
    return FALSE;

  for (gsize i = 0, length = N_HEAD_WORDS + n_moves; i < positions.len; i++)
    if (refiner->class_of[positions.ids[i]] != TUTTI_NONE)
      refiner->class_of[positions.ids[i]] =
          tutti_interner_add (signatures, words + i * length, length);

  Block block = order_classes (old, signatures, formulas, refiner->budget);
  for (guint32 id = 0; id < block.n_classes && tutti_budget_spend (refiner->budget, 1); id++)
    {
      const guint32 *signature = tutti_interner_get (signatures, id).ids;

      tutti_push (block.ways, signature[WORD_FINAL]);
      for (guint32 move = 0; move < n_moves; move++)
        list_ways (refiner, get_ends (refiner, node, move), formulas,
                   signature[N_HEAD_WORDS + move], &block.ways);
    }

  gboolean changed = block.n_classes != old->n_classes || block.n_pairs != old->n_pairs;
  g_free (old->above);
  tutti_release (old->ways);
  *old = block;
  return changed;
}

/* Gives the graph's last node the moves that @words describe. Returns: the words after them */
static const guint32 *
add_moves (TuttiGraph *graph, TuttiMoves moves, const guint32 *words, const guint32 *first_nodes)
{
  g_auto (TuttiIds) results = { 0 };
  gsize first_move = graph->moves.len;

  for (guint32 i = 0, rank = 0; i < moves.len; i++)
    {
      guint32 label = tutti_graph_rank_move (graph, moves, i, &rank);

      for (guint32 n_ways = *words++; n_ways > 0; n_ways--)
        {
          results.len = 0;
          for (guint32 n_results = *words++; n_results > 0; n_results--, words += 2)
            tutti_push (results, first_nodes[words[0]] + words[1]);
          tutti_push (graph->moves, (TuttiMove){ label, tutti_graph_join (graph, &results) });
        }
    }
  tutti_graph_seal (graph, tutti_graph_size (graph) - 1, first_move);
  return words;
}

static TuttiGraph *
make_graph (const Refiner *refiner, guint32 ranks)
{
  const TuttiPlanArena *arena = refiner->arena;
  g_autofree guint32 *first_nodes = g_new0 (guint32, arena->base->nodes.len + 1);
  g_auto (TuttiIds) roots = { 0 };
  TuttiGraph *graph = tutti_graph_new_like (arena->base);

  graph->ranks = ranks;
  for (guint32 node = 0; node < tutti_graph_size (arena->base); node++)
    first_nodes[node + 1] = first_nodes[node] + refiner->blocks[node].n_classes;
  for (guint32 node = 0; node < tutti_graph_size (arena->base); node++)
    {
      const TuttiNode *at = &arena->base->nodes.at[node];
      const guint32 *words = refiner->blocks[node].ways.at;

      for (guint32 id = 0; id < refiner->blocks[node].n_classes; id++)
        {
          tutti_graph_add_node (graph, at->origin, at->environment, (gboolean) words[0]);
          words = add_moves (graph, tutti_graph_moves (arena->base, node), words + 1, first_nodes);
        }
    }

  for (const guint32 *root = arena->roots.at; root < arena->roots.at + arena->roots.len; root++)
    tutti_push (roots, first_nodes[arena->positions.at[*root].node] + refiner->class_of[*root]);
  graph->root = tutti_graph_join (graph, &roots);
  return graph;
}

TuttiGraph *
tutti_find_classes (TuttiPlanner *planner, const guint32 *viable, guint32 ranks,
                    TuttiBudget *budget)
{
  const TuttiPlanArena *arena = planner->arena;
  g_auto (Refiner) refiner = { planner,
                               arena,
                               budget,
                               g_new0 (Block, arena->base->nodes.len),
                               tutti_ids_new_none (arena->positions.len),
                               g_new0 (guint32, arena->positions.len) };

  for (guint32 position = 0; position < arena->positions.len; position++)
    {
      Block *block = &refiner.blocks[arena->positions.at[position].node];

      if (viable[position] == TUTTI_NEVER)
        continue;
      refiner.class_of[position] = 0;
      if (block->n_classes == 0)
        *block = (Block){ 1, 1, g_memdup2 (&(guint32){ 1 }, sizeof (guint32)), 1 };
    }
  if (!tutti_graph_iterate (arena->base, refine, &refiner, budget))
    return NULL;

  g_autoptr (TuttiGraph) graph = make_graph (&refiner, ranks);
  return tutti_graph_keep_reachable (graph, NULL, NULL, budget) ? g_steal_pointer (&graph) : NULL;
}
