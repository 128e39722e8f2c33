/* Monotone formulas over a set of results, each stored once.
 *
 * A formula says which sets of results are enough for something: those that include one of its
 * *terms*. A term is a bit set, and no term of a formula includes another, so equal formulas have
 * equal ids. The two constants need no store. */

#pragma once

#include "base/budget.h"
#include "base/vector.h"

#define TUTTI_NEVER 0
#define TUTTI_ALWAYS 1

typedef struct _TuttiFormulas TuttiFormulas;

/* Once @budget has ended, the results are of no use.
 * @width: the words in a term
 * Returns: (transfer full) */
TuttiFormulas *tutti_formulas_new (guint32 width, TuttiBudget *budget);
void tutti_formulas_free (TuttiFormulas *formulas);

/* Returns: the formula with one term, which has @bits from word @offset on and no others */
guint32 tutti_formulas_add_term (TuttiFormulas *formulas, guint32 offset, TuttiSpan bits);

/* These two return spans that are valid until a formula is added. */
TuttiSpan tutti_formulas_get_terms (const TuttiFormulas *formulas, guint32 formula);
TuttiSpan tutti_formulas_get_bits (const TuttiFormulas *formulas, guint32 term);

/* Whether all that is enough for @a is enough for @b. */
gboolean tutti_formulas_imply (const TuttiFormulas *formulas, guint32 a, guint32 b);

/* For the two below. */
guint32 tutti_formulas_combine (TuttiFormulas *formulas, guint32 a, guint32 b, gboolean both);

static inline guint32
tutti_formulas_and (TuttiFormulas *formulas, guint32 a, guint32 b)
{
  if (a == b || a == TUTTI_NEVER || b == TUTTI_ALWAYS)
    return a;
  return a == TUTTI_ALWAYS || b == TUTTI_NEVER ? b : tutti_formulas_combine (formulas, a, b, TRUE);
}

static inline guint32
tutti_formulas_or (TuttiFormulas *formulas, guint32 a, guint32 b)
{
  if (a == b || a == TUTTI_ALWAYS || b == TUTTI_NEVER)
    return a;
  return a == TUTTI_NEVER || b == TUTTI_ALWAYS ? b : tutti_formulas_combine (formulas, a, b, FALSE);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiFormulas, tutti_formulas_free)
