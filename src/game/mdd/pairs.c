#include "game/mdd/pairs.h"

#include "game/mdd/mdd-private.h"

TuttiMdd *
tutti_mdd_new_for_pairs (const TuttiMdd *single)
{
  g_auto (TuttiIds) sizes = { 0 };

  for (gsize level = 0; level < single->sizes.len; level++)
    tutti_push (sizes,
                MIN ((guint64) single->sizes.at[level] * single->sizes.at[level], G_MAXUINT32));
  return tutti_mdd_new (tutti_ids_span (&sizes));
}

guint32
tutti_mdd_pair_sets (TuttiMdd *pairs, const TuttiMdd *single, guint32 first, guint32 second)
{
  if (MIN (first, second) == TUTTI_MDD_EMPTY || MAX (first, second) == TUTTI_MDD_ALL)
    return MIN (first, second);

  guint32 result = tutti_mdd_recall (pairs, TUTTI_MDD_PAIR, first, second);
  if (result != TUTTI_NONE)
    return result;

  guint32 level = MIN (tutti_mdd_level (single, first), tutti_mdd_level (single, second));
  guint32 size = single->sizes.at[level];
  guint32 *children = g_newa0 (guint32, (gsize) size * size);
  for (guint32 i = 0; i < size * size; i++)
    children[i] =
        tutti_mdd_pair_sets (pairs, single, tutti_mdd_child (single, first, level, i / size),
                             tutti_mdd_child (single, second, level, i % size));
  return tutti_mdd_remember (pairs, TUTTI_MDD_PAIR, first, second,
                             tutti_mdd_make (pairs, level, children));
}

guint32
tutti_mdd_pair_relation (TuttiMdd *pairs, const TuttiMdd *single, guint32 relation)
{
  if (relation == TUTTI_MDD_IDENTITY)
    return relation;

  TuttiMddRelation top = tutti_mdd_get_relation (single, relation);
  guint32 size = single->sizes.at[top.level];
  g_auto (TuttiIds) values = { 0 };
  for (guint32 i = 0; i < top.pairs.len; i += 2)
    for (guint32 j = 0; j < top.pairs.len; j++)
      tutti_push (values, top.pairs.ids[i + j % 2] * size + top.pairs.ids[j]);
  return tutti_mdd_add_relation (
      pairs, (TuttiMddRelation){ top.level, tutti_mdd_pair_relation (pairs, single, top.rest),
                                 tutti_ids_span (&values) });
}

guint32
tutti_mdd_make_diagonal (TuttiMdd *pairs, const TuttiMdd *single)
{
  g_auto (TuttiIds) values = { 0 };
  guint32 set = TUTTI_MDD_ALL;

  for (guint32 level = single->sizes.len; level-- > 0; values.len = 0)
    {
      for (guint32 i = 0; i < single->sizes.at[level]; i++)
        tutti_push (values, i * single->sizes.at[level] + i);
      set = tutti_mdd_make_among (pairs, level, tutti_ids_span (&values), set);
    }
  return set;
}
