#include "synthesis/parts/lazy-graph.h"

typedef struct
{
  guint32 namesake_index;
  guint32 n_moves;
  TuttiMove *moves; /* NULL until asked for */
} State;

/* Where a level's value lies among a state's words. */
typedef struct
{
  guint32 word, shift, mask;
} Field;

struct _TuttiLazyGraph
{
  TuttiProduct *product;
  Field *fields;   /* by level */
  guint32 n_words; /* the target state, and then the values */

  GMutex lock; /* for the rest */
  TuttiInterner *ids;
  TUTTI_VECTOR (State) states;
  guint32 *n_namesakes;
  guint32 *values, *words; /* scratch */
};

static inline guint32
read_field (const guint32 *words, Field field)
{
  return words[field.word] >> field.shift & field.mask;
}

static inline void
write_field (guint32 *words, Field field, guint32 value)
{
  words[field.word] = (words[field.word] & ~(field.mask << field.shift)) | value << field.shift;
}

static guint32
meet_state (TuttiLazyGraph *graph)
{
  guint32 state = tutti_interner_add (graph->ids, graph->words, graph->n_words);

  if (state == graph->states.len)
    tutti_push (graph->states, (State){ graph->n_namesakes[graph->words[0]]++ });
  return state;
}

TuttiLazyGraph *
tutti_lazy_graph_new (TuttiProduct *product)
{
  const TuttiMachine *target = tutti_problem_get_target (product->problem);
  const TuttiIds *sizes = &product->parts.sizes;
  TuttiLazyGraph *graph = g_new (TuttiLazyGraph, 1);

  *graph = (TuttiLazyGraph){ product, g_new (Field, sizes->len), 1, .ids = tutti_interner_new () };
  for (guint32 level = 0, shift = 32; level < sizes->len; level++)
    {
      guint32 n_bits = g_bit_storage (sizes->at[level] - 1);

      if (shift + n_bits > 32)
        {
          graph->n_words++;
          shift = 0;
        }
      graph->fields[level] = (Field){ graph->n_words - 1, shift, (1U << n_bits) - 1 };
      shift += n_bits;
    }

  g_mutex_init (&graph->lock);
  graph->n_namesakes = g_new0 (guint32, target->states->len);
  graph->values = g_new (guint32, sizes->len);
  graph->words = g_new0 (guint32, graph->n_words);
  graph->words[0] = target->initial;
  for (guint32 level = 0; level < sizes->len; level++)
    write_field (graph->words, graph->fields[level], product->start[level]);
  meet_state (graph);
  return graph;
}

void
tutti_lazy_graph_free (TuttiLazyGraph *graph)
{
  for (gsize i = 0; i < graph->states.len; i++)
    g_free (graph->states.at[i].moves);
  tutti_release (graph->states);
  tutti_interner_free (graph->ids);
  tutti_product_free (graph->product);
  g_mutex_clear (&graph->lock);
  g_free (graph->fields);
  g_free (graph->n_namesakes);
  g_free (graph->values);
  g_free (graph->words);
  g_free (graph);
}

const TuttiProduct *
tutti_lazy_graph_get_product (const TuttiLazyGraph *graph)
{
  return graph->product;
}

/* Returns: the target state */
static guint32
unpack (const TuttiLazyGraph *graph, guint32 state, guint32 *values)
{
  const guint32 *words = tutti_interner_get (graph->ids, state).ids;

  for (gsize level = 0; level < graph->product->parts.sizes.len; level++)
    values[level] = read_field (words, graph->fields[level]);
  return words[0];
}

TuttiNode
tutti_lazy_graph_get_node (TuttiLazyGraph *graph, guint32 state)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&graph->lock);
  guint32 origin = tutti_interner_get (graph->ids, state).ids[0];
  guint32 finals = graph->product->finals[origin];

  if (finals > TUTTI_MDD_ALL)
    unpack (graph, state, graph->values);
  return (TuttiNode){
    origin, .final = tutti_mdd_contains (graph->product->mdd, finals, graph->values) != FALSE
  };
}

guint32
tutti_lazy_graph_get_namesake_index (TuttiLazyGraph *graph, guint32 state)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&graph->lock);

  return graph->states.at[state].namesake_index;
}

static guint32
take_move (TuttiLazyGraph *graph, guint32 state, const TuttiProductMove *move)
{
  const guint32 *words = tutti_interner_get (graph->ids, state).ids;

  for (guint32 i = 0; i < graph->n_words; i++)
    graph->words[i] = i > 0 ? words[i] : move->to;
  for (guint32 relation = move->forward; relation != TUTTI_MDD_IDENTITY;)
    {
      TuttiMddRelation top = tutti_mdd_get_relation (graph->product->mdd, relation);
      const guint32 *pair = top.pairs.ids;

      while (pair[0] != graph->values[top.level])
        pair += 2;
      write_field (graph->words, graph->fields[top.level], pair[1]);
      relation = top.rest;
    }
  return meet_state (graph);
}

TuttiMoves
tutti_lazy_graph_get_moves (TuttiLazyGraph *graph, guint32 state)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&graph->lock);
  const TuttiProduct *product = graph->product;

  if (graph->states.at[state].moves == NULL)
    {
      TuttiSpan leaving =
          tutti_buckets_get (&product->leaving, unpack (graph, state, graph->values));
      TuttiMove *moves = g_new (TuttiMove, leaving.len + 1);
      guint32 n_moves = 0;

      for (guint32 i = 0; i < leaving.len; i++)
        {
          const TuttiProductMove *move = &product->moves.at[leaving.ids[i]];

          if (tutti_mdd_contains (product->mdd, move->sources, graph->values))
            moves[n_moves++] = (TuttiMove){ move->request, take_move (graph, state, move) };
        }
      graph->states.at[state].moves = g_renew (TuttiMove, moves, n_moves + 1);
      graph->states.at[state].n_moves = n_moves;
    }
  return (TuttiMoves){ graph->states.at[state].moves, graph->states.at[state].n_moves };
}

void
tutti_lazy_graph_get_values (TuttiLazyGraph *graph, guint32 state, guint32 *values)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&graph->lock);

  unpack (graph, state, values);
}

guint32
tutti_lazy_graph_get_part_node (TuttiLazyGraph *graph, guint32 state, guint32 group)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&graph->lock);
  const TuttiPart *part = &graph->product->parts.list.at[group];
  const guint32 *words = tutti_interner_get (graph->ids, state).ids;

  return tutti_buckets_get (&part->nodes, words[0])
      .ids[read_field (words, graph->fields[part->level])];
}

TuttiGraph *
tutti_lazy_graph_list (TuttiLazyGraph *graph, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) list = tutti_graph_new (1);

  for (guint32 state = 0, n_met = 1; state < n_met; state++)
    {
      TuttiNode node = tutti_lazy_graph_get_node (graph, state);
      TuttiMoves moves = tutti_lazy_graph_get_moves (graph, state);
      gsize first_move = list->moves.len;

      for (guint32 i = 0; i < moves.len; i++)
        {
          tutti_push (list->moves, moves.moves[i]);
          n_met = MAX (n_met, moves.moves[i].to + 1);
        }
      tutti_graph_seal (list, tutti_graph_add_node (list, node.origin, 0, node.final), first_move);
      if (!tutti_budget_spend (budget, 8 * (1 + (gsize) moves.len)))
        return NULL;
    }
  return g_steal_pointer (&list);
}
