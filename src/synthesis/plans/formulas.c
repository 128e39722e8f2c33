#include "synthesis/plans/formulas.h"

#include "base/interner.h"
#include "base/table.h"

struct _TuttiFormulas
{
  guint32 width;
  TuttiBudget *budget;
  TuttiInterner *terms;
  TuttiInterner *formulas; /* sets of terms */
  TuttiTable results; /* by the operands: in ascending order for “and”, descending for “or” */
  TuttiIds least, ids; /* scratch: the bits of the terms so far, and then their ids */
};

/* Returns: the formula of the least terms */
static guint32
finish (TuttiFormulas *formulas)
{
  formulas->ids.len = 0;
  for (gsize i = 0; i < formulas->least.len; i += formulas->width)
    tutti_push (formulas->ids,
                tutti_interner_add (formulas->terms, formulas->least.at + i, formulas->width));
  formulas->least.len = 0;
  tutti_ids_make_set (&formulas->ids);
  return tutti_interner_add (formulas->formulas, formulas->ids.at, formulas->ids.len);
}

TuttiFormulas *
tutti_formulas_new (guint32 width, TuttiBudget *budget)
{
  TuttiFormulas *formulas = g_new (TuttiFormulas, 1);

  *formulas =
      (TuttiFormulas){ MAX (width, 1), budget, tutti_interner_new (), tutti_interner_new () };
  tutti_reserve (formulas->ids, 1);
  finish (formulas);
  tutti_formulas_add_term (formulas, 0, (TuttiSpan){ 0 });
  return formulas;
}

void
tutti_formulas_free (TuttiFormulas *formulas)
{
  tutti_interner_free (formulas->terms);
  tutti_interner_free (formulas->formulas);
  tutti_table_clear (&formulas->results);
  tutti_release (formulas->least);
  tutti_release (formulas->ids);
  g_free (formulas);
}

guint32
tutti_formulas_add_term (TuttiFormulas *formulas, guint32 offset, TuttiSpan bits)
{
  for (guint32 i = 0; i < formulas->width; i++)
    tutti_push (formulas->least, i >= offset && i < offset + bits.len ? bits.ids[i - offset] : 0);
  return finish (formulas);
}

TuttiSpan
tutti_formulas_get_terms (const TuttiFormulas *formulas, guint32 formula)
{
  return tutti_interner_get (formulas->formulas, formula);
}

TuttiSpan
tutti_formulas_get_bits (const TuttiFormulas *formulas, guint32 term)
{
  return tutti_interner_get (formulas->terms, term);
}

static inline gboolean
is_subset (const guint32 *set, const guint32 *other, guint32 width)
{
  for (guint32 i = 0; i < width; i++)
    if (set[i] & ~other[i])
      return FALSE;
  return TRUE;
}

gboolean
tutti_formulas_imply (const TuttiFormulas *formulas, guint32 a, guint32 b)
{
  TuttiSpan given = tutti_formulas_get_terms (formulas, a);
  TuttiSpan needed = tutti_formulas_get_terms (formulas, b);

  for (guint32 i = 0; a != b && i < given.len; i++)
    {
      const guint32 *bits = tutti_formulas_get_bits (formulas, given.ids[i]).ids;
      guint32 j = 0;

      while (j < needed.len
             && !is_subset (tutti_formulas_get_bits (formulas, needed.ids[j]).ids, bits,
                            formulas->width))
        j++;
      if (j == needed.len)
        return FALSE;
    }
  return TRUE;
}

/* Adds the union of two terms to the least ones, unless it includes one of them. */
static void
offer (TuttiFormulas *formulas, guint32 a, guint32 b)
{
  const guint32 *first = tutti_formulas_get_bits (formulas, a).ids;
  const guint32 *second = tutti_formulas_get_bits (formulas, b).ids;
  guint32 width = formulas->width;
  TuttiIds *least = &formulas->least;

  if (!tutti_budget_spend (formulas->budget, 1 + least->len / 8))
    return;
  tutti_reserve (*least, width);

  guint32 *fresh = least->at + least->len;
  for (guint32 i = 0; i < width; i++)
    fresh[i] = first[i] | second[i];
  for (const guint32 *other = least->at; other < fresh; other += width)
    if (is_subset (other, fresh, width))
      return;

  least->len = 0;
  for (const guint32 *other = least->at; other <= fresh; other += width)
    if (other == fresh || !is_subset (fresh, other, width))
      for (guint32 i = 0; i < width; i++)
        least->at[least->len++] = other[i];
}

guint32
tutti_formulas_combine (TuttiFormulas *formulas, guint32 a, guint32 b, gboolean both)
{
  guint64 key = (a < b) == both ? tutti_pair (a, b) : tutti_pair (b, a);
  guint32 known = tutti_table_find (&formulas->results, key);
  if (known != TUTTI_NONE)
    return known;

  TuttiSpan first = tutti_formulas_get_terms (formulas, a);
  TuttiSpan second = tutti_formulas_get_terms (formulas, b);
  for (guint32 i = 0; i < first.len && tutti_budget_spend (formulas->budget, 1); i++)
    for (guint32 j = 0; j < (both ? second.len : 1); j++)
      offer (formulas, first.ids[i], both ? second.ids[j] : first.ids[i]);
  for (guint32 j = 0; !both && j < second.len; j++)
    offer (formulas, second.ids[j], second.ids[j]);
  return tutti_table_add (&formulas->results, key, finish (formulas));
}
