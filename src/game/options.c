/* An option is kept as a bitset over the outcomes of all ways, closed upwards in the capability
 * order. Adding a way is then an OR, and one option covers another when it is a subset of it. */

#include "game/options.h"

typedef TUTTI_VECTOR (guint64) Bitsets;

struct _TuttiOptions
{
  const TuttiGraph *positions;
  TuttiCapability *order;
  gsize max_options;

  TuttiIds outcomes; /* what the bits stand for, ascending */
  guint32 *bit_of;   /* by position */
  gsize width;
  Bitsets above; /* by bit: the outcomes that are at least as capable */
  Bitsets ways;  /* of one position */
  Bitsets best, wider;
  TuttiIds lacking; /* the best options that include none of the ways */
};

TuttiOptions *
tutti_options_new (const TuttiGraph *positions, TuttiCapability *order, gsize max_options)
{
  TuttiOptions *options = g_new0 (TuttiOptions, 1);

  options->positions = positions;
  options->order = order;
  options->max_options = MIN (max_options, G_MAXUINT32);
  options->bit_of = g_new (guint32, tutti_graph_size (positions));
  return options;
}

void
tutti_options_free (TuttiOptions *options)
{
  tutti_release (options->outcomes);
  tutti_release (options->above);
  tutti_release (options->ways);
  tutti_release (options->best);
  tutti_release (options->wider);
  tutti_release (options->lacking);
  g_free (options->bit_of);
  g_free (options);
}

static guint64 *
append_empty (Bitsets *sets, gsize width)
{
  tutti_reserve (*sets, width);
  for (gsize i = 0; i < width; i++)
    sets->at[sets->len++] = 0;
  return sets->at + sets->len - width;
}

static inline void
unite (guint64 *set, const guint64 *other, gsize width)
{
  for (gsize i = 0; i < width; i++)
    set[i] |= other[i];
}

static inline gboolean
is_subset (const guint64 *set, const guint64 *other, gsize width)
{
  for (gsize i = 0; i < width; i++)
    if (set[i] & ~other[i])
      return FALSE;
  return TRUE;
}

static inline gboolean
includes_one_of (const guint64 *set, const guint64 *first, const guint64 *end, gsize width)
{
  for (; first < end; first += width)
    if (is_subset (first, set, width))
      return TRUE;
  return FALSE;
}

static inline gboolean
has_bit (const guint64 *set, gsize bit)
{
  return (set[bit / 64] >> bit % 64 & 1) != 0;
}

/* Returns: FALSE if some position has no way */
static gboolean
collect_outcomes (TuttiOptions *options, TuttiSpan belief, guint32 label)
{
  options->outcomes.len = 0;
  for (guint32 i = 0; i < belief.len; i++)
    {
      TuttiMoves ways = tutti_graph_find_moves (options->positions, belief.ids[i], label);
      if (ways.len == 0)
        return FALSE;
      for (guint32 j = 0; j < ways.len; j++)
        tutti_ids_append (&options->outcomes,
                          tutti_graph_outcomes (options->positions, &ways.moves[j].to));
    }
  tutti_ids_make_set (&options->outcomes);
  return TRUE;
}

/* An order that has run out of budget may answer inconsistently, so it is made transitive here. */
static gboolean
order_outcomes (TuttiOptions *options, TuttiBudget *budget)
{
  const TuttiIds *outcomes = &options->outcomes;
  gsize width = options->width = outcomes->len / 64 + 1;

  options->above.len = 0;
  for (guint32 low = 0; low < outcomes->len; low++)
    {
      guint64 *above = append_empty (&options->above, width);
      options->bit_of[outcomes->at[low]] = low;
      for (guint32 high = 0; high < outcomes->len; high++)
        if (tutti_capability_at_least (options->order, outcomes->at[high], outcomes->at[low]))
          above[high / 64] |= G_GUINT64_CONSTANT (1) << high % 64;
      if (!tutti_budget_spend (budget, outcomes->len))
        return FALSE;
    }

  for (gsize middle = 0; middle < outcomes->len; middle++)
    for (guint64 *above = options->above.at; above < options->above.at + options->above.len;
         above += width)
      if (has_bit (above, middle))
        unite (above, options->above.at + middle * width, width);
  return TRUE;
}

static void
read_ways (TuttiOptions *options, TuttiMoves ways)
{
  options->ways.len = 0;
  for (guint32 i = 0; i < ways.len; i++)
    {
      TuttiSpan outcomes = tutti_graph_outcomes (options->positions, &ways.moves[i].to);
      guint64 *way = append_empty (&options->ways, options->width);
      for (guint32 j = 0; j < outcomes.len; j++)
        unite (way, options->above.at + options->bit_of[outcomes.ids[j]] * options->width,
               options->width);
    }
}

/* Adds the union of @option and @way to the wider options, unless one covers it. Those before word
 * @n_settled cannot be covered by it. */
static void
offer (TuttiOptions *options, const guint64 *option, const guint64 *way, gsize n_settled)
{
  gsize width = options->width;
  Bitsets *wider = &options->wider;
  guint64 *fresh = append_empty (wider, width);
  guint64 *kept = wider->at + n_settled;

  unite (fresh, option, width);
  unite (fresh, way, width);
  wider->len -= width;
  if (includes_one_of (fresh, wider->at, fresh, width))
    return;

  for (const guint64 *other = kept; other <= fresh; other += width)
    if (other == fresh || !is_subset (fresh, other, width))
      for (gsize i = 0; i < width; i++)
        *kept++ = other[i];
  wider->len = (gsize) (kept - wider->at);
  if (wider->len > options->max_options * width)
    wider->len -= width;
}

/* Extends each option by each way of one more position. An option that is covered now stays covered
 * whatever is added to both, so it can go at once. */
static gboolean
widen (TuttiOptions *options, TuttiBudget *budget)
{
  gsize width = options->width;
  const Bitsets *ways = &options->ways;

  options->wider.len = options->lacking.len = 0;
  for (guint32 i = 0; i * width < options->best.len; i++)
    if (includes_one_of (options->best.at + i * width, ways->at, ways->at + ways->len, width))
      unite (append_empty (&options->wider, width), options->best.at + i * width, width);
    else
      tutti_push (options->lacking, i);

  gsize n_settled = options->wider.len;
  for (gsize i = 0; i < options->lacking.len; i++)
    for (const guint64 *way = ways->at; way < ways->at + ways->len; way += width)
      {
        if (!tutti_budget_spend (budget, 1 + options->wider.len / 8))
          return FALSE;
        offer (options, options->best.at + options->lacking.at[i] * width, way, n_settled);
      }

  Bitsets old = options->best;
  options->best = options->wider;
  options->wider = old;
  return TRUE;
}

gsize
tutti_options_find (TuttiOptions *options, TuttiSpan belief, guint32 label, TuttiBudget *budget)
{
  if (!collect_outcomes (options, belief, label) || !order_outcomes (options, budget))
    return 0;

  options->best.len = 0;
  append_empty (&options->best, options->width);
  for (guint32 i = 0; i < belief.len; i++)
    {
      read_ways (options, tutti_graph_find_moves (options->positions, belief.ids[i], label));
      if (!widen (options, budget))
        return 0;
    }
  return options->best.len / options->width;
}

void
tutti_options_get (const TuttiOptions *options, gsize index, TuttiIds *outcomes)
{
  gsize width = options->width;
  const guint64 *option = options->best.at + index * width;
  const guint64 *above = options->above.at;

  /* The bits of the least capable so far; of equals, the first stays. */
  outcomes->len = 0;
  for (guint32 bit = 0; bit < options->outcomes.len; bit++)
    {
      gboolean needed = has_bit (option, bit);
      for (gsize i = 0; needed && i < outcomes->len; i++)
        needed = !has_bit (above + outcomes->at[i] * width, bit);
      if (!needed)
        continue;

      gsize kept = 0;
      for (gsize i = 0; i < outcomes->len; i++)
        if (!has_bit (above + bit * width, outcomes->at[i]))
          outcomes->at[kept++] = outcomes->at[i];
      outcomes->len = kept;
      tutti_push (*outcomes, bit);
    }

  for (gsize i = 0; i < outcomes->len; i++)
    outcomes->at[i] = options->outcomes.at[outcomes->at[i]];
}
