#include "base/assert.h"
#include "game/mdd/mdd-private.h"

#include <string.h>

#define FIRST_SLOTS 1024

TuttiMdd *
tutti_mdd_new (TuttiSpan sizes)
{
  guint64 n_values = 0;

  for (guint32 i = 0; i < sizes.len; i++)
    n_values += sizes.ids[i];
  if (sizes.len > TUTTI_MDD_MOST_LEVELS || n_values > TUTTI_MDD_MOST_VALUES)
    return NULL;

  TuttiMdd *mdd = g_new0 (TuttiMdd, 1);
  tutti_ids_append (&mdd->sizes, sizes);
  tutti_ids_append (&mdd->words, (TuttiSpan){ (guint32[]){ sizes.len, sizes.len }, 2 });
  mdd->n_slots = FIRST_SLOTS;
  mdd->slots = g_new0 (guint32, mdd->n_slots);
  mdd->cache = g_new0 (TuttiMddResult, mdd->n_slots);
  mdd->relations = tutti_interner_new ();
  tutti_interner_add (mdd->relations, (guint32[]){ sizes.len, TUTTI_MDD_IDENTITY }, 2);
  return mdd;
}

void
tutti_mdd_free (TuttiMdd *mdd)
{
  for (gsize i = 0; i < mdd->systems.len; i++)
    {
      tutti_release (mdd->systems.at[i].levels);
      tutti_buckets_clear (&mdd->systems.at[i].relations);
    }
  tutti_release (mdd->systems);
  tutti_release (mdd->sizes);
  tutti_release (mdd->words);
  tutti_interner_free (mdd->relations);
  g_clear_pointer (&mdd->budget, tutti_budget_unref);
  g_free (mdd->slots);
  g_free (mdd->cache);
  g_free (mdd);
}

void
tutti_mdd_set_budget (TuttiMdd *mdd, TuttiBudget *budget)
{
  g_autoptr (TuttiBudget) old = mdd->budget;

  mdd->budget = tutti_budget_ref (budget);
  mdd->failed = FALSE;
}

TuttiSpan
tutti_mdd_get_sizes (const TuttiMdd *mdd)
{
  return tutti_ids_span (&mdd->sizes);
}

/* Returns: the slot of that node, or the free one where it would go */
static inline guint32 *
find_slot (const TuttiMdd *mdd, guint32 level, const guint32 *children)
{
  guint32 size = mdd->sizes.at[level];
  guint64 hash = level;

  for (guint32 i = 0; i < size; i++)
    hash = hash * G_GUINT64_CONSTANT (0x100000001b3) + children[i];
  for (hash = tutti_hash_step (1, hash);; hash++)
    {
      guint32 *slot = &mdd->slots[hash & (mdd->n_slots - 1)];
      const guint32 *words = mdd->words.at + *slot;

      if (*slot == 0
          || (words[0] == level && memcmp (words + 1, children, size * sizeof *children) == 0))
        return slot;
    }
}

static void
grow (TuttiMdd *mdd)
{
  g_autofree TuttiMddResult *cache = mdd->cache;
  gsize n_slots = mdd->n_slots;

  g_free (mdd->slots);
  mdd->n_slots *= 2;
  mdd->slots = g_new0 (guint32, mdd->n_slots);
  mdd->cache = g_new0 (TuttiMddResult, mdd->n_slots);
  for (guint32 node = 2; node < mdd->words.len; node += 1 + mdd->sizes.at[mdd->words.at[node]])
    *find_slot (mdd, mdd->words.at[node], mdd->words.at + node + 1) = node;
  for (const TuttiMddResult *known = cache; known < cache + n_slots; known++)
    if (known->operation != 0)
      *tutti_mdd_cache_slot (mdd, known->operation, known->a, known->b) = *known;
}

guint32
tutti_mdd_make (TuttiMdd *mdd, guint32 level, const guint32 *children)
{
  guint32 size = mdd->sizes.at[level];
  guint32 n_alike = 1;

  while (n_alike < size && children[n_alike] == children[0])
    n_alike++;
  tutti_invariant (tutti_mdd_level (mdd, children[0]) > level);
  if (n_alike == size)
    return children[0];

  guint32 *slot = find_slot (mdd, level, children);
  if (*slot != 0)
    return *slot;

  guint32 node = *slot = mdd->words.len;
  tutti_push (mdd->words, level);
  tutti_ids_append (&mdd->words, (TuttiSpan){ children, size });
  /* The cache needs more room than the nodes do. Its next doubling has to fit as well. */
  if (++mdd->n_nodes * 4 > mdd->n_slots && !mdd->failed)
    {
      mdd->failed = !tutti_budget_reserve (
          mdd->budget, 2 * mdd->n_slots * (sizeof *mdd->cache + sizeof *mdd->slots));
      if (!mdd->failed)
        grow (mdd);
    }
  if (mdd->n_nodes * 4 > mdd->n_slots * 3)
    grow (mdd);
  return node;
}

guint32
tutti_mdd_make_among (TuttiMdd *mdd, guint32 level, TuttiSpan values, guint32 below)
{
  g_autofree guint32 *children = g_new0 (guint32, mdd->sizes.at[level]);

  for (guint32 i = 0; i < values.len; i++)
    children[values.ids[i]] = below;
  return tutti_mdd_make (mdd, level, children);
}

guint32
tutti_mdd_make_state (TuttiMdd *mdd, const guint32 *values)
{
  guint32 set = TUTTI_MDD_ALL;

  for (guint32 level = mdd->sizes.len; level-- > 0;)
    set = tutti_mdd_make_among (mdd, level, (TuttiSpan){ &values[level], 1 }, set);
  return set;
}

/* Returns: the result if it takes no work, or else TUTTI_NONE */
static inline guint32
apply_plainly (TuttiMddOperation operation, guint32 a, guint32 b)
{
  guint32 low = MIN (a, b);
  guint32 high = MAX (a, b);

  if (operation == TUTTI_MDD_MINUS)
    {
      if (a == b || a == TUTTI_MDD_EMPTY || b == TUTTI_MDD_ALL)
        return TUTTI_MDD_EMPTY;
      return b == TUTTI_MDD_EMPTY ? a : TUTTI_NONE;
    }
  if (low > TUTTI_MDD_ALL)
    return a == b ? a : TUTTI_NONE;
  return (low == TUTTI_MDD_EMPTY) == (operation == TUTTI_MDD_AND) ? low : high;
}

static guint32
apply (TuttiMdd *mdd, TuttiMddOperation operation, guint32 a, guint32 b)
{
  guint32 result = apply_plainly (operation, a, b);
  if (result != TUTTI_NONE)
    return result;

  guint32 first = operation == TUTTI_MDD_MINUS ? a : MIN (a, b);
  guint32 second = a ^ b ^ first;
  result = tutti_mdd_recall (mdd, operation, first, second);
  if (result != TUTTI_NONE)
    return result;

  guint32 level = MIN (tutti_mdd_level (mdd, a), tutti_mdd_level (mdd, b));
  guint32 *children = g_newa0 (guint32, mdd->sizes.at[level]);
  for (guint32 i = 0; i < mdd->sizes.at[level]; i++)
    children[i] = apply (mdd, operation, tutti_mdd_child (mdd, a, level, i),
                         tutti_mdd_child (mdd, b, level, i));
  return tutti_mdd_remember (mdd, operation, first, second, tutti_mdd_make (mdd, level, children));
}

guint32
tutti_mdd_and (TuttiMdd *mdd, guint32 a, guint32 b)
{
  return apply (mdd, TUTTI_MDD_AND, a, b);
}

guint32
tutti_mdd_or (TuttiMdd *mdd, guint32 a, guint32 b)
{
  return apply (mdd, TUTTI_MDD_OR, a, b);
}

guint32
tutti_mdd_minus (TuttiMdd *mdd, guint32 a, guint32 b)
{
  return apply (mdd, TUTTI_MDD_MINUS, a, b);
}

gboolean
tutti_mdd_contains (const TuttiMdd *mdd, guint32 set, const guint32 *values)
{
  while (set > TUTTI_MDD_ALL)
    set = mdd->words.at[set + 1 + values[mdd->words.at[set]]];
  return set == TUTTI_MDD_ALL;
}

static void
free_natural (gpointer number)
{
  tutti_natural_clear (number);
  g_free (number);
}

/* Adds the states of @set over the levels from @first down. @counts: of the nodes so far */
static void
count_from (const TuttiMdd *mdd, guint32 set, guint32 first, GHashTable *counts, TuttiNatural *sum)
{
  guint32 level = tutti_mdd_level (mdd, set);
  TuttiNatural *own = g_hash_table_lookup (counts, GUINT_TO_POINTER (set));
  g_auto (TuttiNatural) count = { 0 };
  guint32 factor = 1;

  if (set == TUTTI_MDD_EMPTY)
    return;
  if (own == NULL)
    {
      own = g_new0 (TuttiNatural, 1);
      tutti_natural_add_small (own, set == TUTTI_MDD_ALL);
      for (guint32 i = 0; set != TUTTI_MDD_ALL && i < mdd->sizes.at[level]; i++)
        count_from (mdd, tutti_mdd_child (mdd, set, level, i), level + 1, counts, own);
      g_hash_table_insert (counts, GUINT_TO_POINTER (set), own);
    }

  tutti_natural_add (&count, own, 1);
  for (; first < level; factor *= mdd->sizes.at[first++])
    if ((guint64) factor * mdd->sizes.at[first] > G_MAXUINT32)
      {
        tutti_natural_multiply (&count, factor);
        factor = 1;
      }
  tutti_natural_add (sum, &count, factor);
}

void
tutti_mdd_count (const TuttiMdd *mdd, guint32 set, TuttiNatural *sum)
{
  g_autoptr (GHashTable) counts = g_hash_table_new_full (NULL, NULL, NULL, free_natural);

  count_from (mdd, set, 0, counts, sum);
}
