/* Images, and reachability by saturation (Ciardo, Lüttgen and Siminiceanu; with a constraint, Zhao
 * and Ciardo): a node is closed under all relations that start at its level or below before its
 * parent looks at it, which keeps the sets on the way about as small as the result. */

#include "game/mdd/mdd-private.h"

guint32
tutti_mdd_add_relation (TuttiMdd *mdd, TuttiMddRelation relation)
{
  g_auto (TuttiIds) words = { 0 };

  tutti_push (words, relation.level);
  tutti_push (words, relation.rest);
  tutti_ids_append (&words, relation.pairs);
  return tutti_interner_add (mdd->relations, words.at, words.len);
}

TuttiMddRelation
tutti_mdd_get_relation (const TuttiMdd *mdd, guint32 relation)
{
  TuttiSpan words = tutti_interner_get (mdd->relations, relation);

  return (TuttiMddRelation){ words.ids[0], words.ids[1], { words.ids + 2, words.len - 2 } };
}

guint32
tutti_mdd_invert (TuttiMdd *mdd, guint32 relation)
{
  if (relation == TUTTI_MDD_IDENTITY)
    return relation;

  guint32 rest = tutti_mdd_invert (mdd, tutti_mdd_get_relation (mdd, relation).rest);
  TuttiMddRelation top = tutti_mdd_get_relation (mdd, relation);
  g_auto (TuttiIds) pairs = { 0 };
  for (guint32 i = 0; i < top.pairs.len; i++)
    tutti_push (pairs, top.pairs.ids[i ^ 1]);
  return tutti_mdd_add_relation (mdd,
                                 (TuttiMddRelation){ top.level, rest, tutti_ids_span (&pairs) });
}

guint32
tutti_mdd_image (TuttiMdd *mdd, guint32 set, guint32 relation)
{
  if (set == TUTTI_MDD_EMPTY || relation == TUTTI_MDD_IDENTITY)
    return set;

  guint32 result = tutti_mdd_recall (mdd, TUTTI_MDD_IMAGE, set, relation);
  if (result != TUTTI_NONE)
    return result;

  TuttiMddRelation top = tutti_mdd_get_relation (mdd, relation);
  guint32 level = MIN (top.level, tutti_mdd_level (mdd, set));
  guint32 *children = g_newa0 (guint32, mdd->sizes.at[level]);
  for (guint32 i = 0; level < top.level && i < mdd->sizes.at[level]; i++)
    children[i] = tutti_mdd_image (mdd, tutti_mdd_child (mdd, set, level, i), relation);
  for (const guint32 *pair = top.pairs.ids;
       level == top.level && pair < top.pairs.ids + top.pairs.len; pair += 2)
    children[pair[1]] =
        tutti_mdd_or (mdd, children[pair[1]],
                      tutti_mdd_image (mdd, tutti_mdd_child (mdd, set, level, pair[0]), top.rest));
  return tutti_mdd_remember (mdd, TUTTI_MDD_IMAGE, set, relation,
                             tutti_mdd_make (mdd, level, children));
}

static guint32
count_below (TuttiSpan ascending, guint32 bound)
{
  guint32 low = 0;

  for (guint32 high = ascending.len; low < high;)
    if (ascending.ids[(low + high) / 2] < bound)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

guint32
tutti_mdd_add_system (TuttiMdd *mdd, TuttiSpan relations)
{
  g_auto (TuttiIds) moving = { 0 };
  g_auto (TuttiIds) keys = { 0 };
  TuttiMddSystem system = { 0 };

  for (guint32 i = 0; i < relations.len; i++)
    if (relations.ids[i] != TUTTI_MDD_IDENTITY)
      {
        tutti_push (moving, relations.ids[i]);
        tutti_push (system.levels, tutti_mdd_get_relation (mdd, relations.ids[i]).level);
      }
  tutti_ids_make_set (&system.levels);
  for (gsize i = 0; i < moving.len; i++)
    tutti_push (keys, count_below (tutti_ids_span (&system.levels),
                                   tutti_mdd_get_relation (mdd, moving.at[i]).level));
  system.relations = tutti_buckets_sort (system.levels.len, &keys, &moving);
  tutti_push (mdd->systems, system);
  return mdd->systems.len - 1;
}

static guint32 saturate (TuttiMdd *mdd, guint32 set, guint32 within, guint32 id, guint32 next);

/* Applies a relation that starts at the level of @children once. Returns: whether they have grown
 */
static gboolean
fire (TuttiMdd *mdd, guint32 *children, guint32 relation, guint32 within, guint32 id, guint32 next)
{
  TuttiMddRelation top = tutti_mdd_get_relation (mdd, relation);
  gboolean grown = FALSE;

  for (const guint32 *pair = top.pairs.ids; pair < top.pairs.ids + top.pairs.len; pair += 2)
    {
      guint32 allowed = tutti_mdd_child (mdd, within, top.level, pair[1]);
      guint32 old = children[pair[1]];
      if (old == allowed)
        continue;

      guint32 arrivals =
          tutti_mdd_and (mdd, tutti_mdd_image (mdd, children[pair[0]], top.rest), allowed);
      children[pair[1]] = tutti_mdd_or (mdd, old, saturate (mdd, arrivals, allowed, id, next));
      grown |= children[pair[1]] != old;
    }
  return grown && !mdd->failed;
}

/* @next: the index of the first of the system's levels that is still to come */
static guint32
saturate (TuttiMdd *mdd, guint32 set, guint32 within, guint32 id, guint32 next)
{
  const TuttiMddSystem *system = &mdd->systems.at[id];
  if (set == TUTTI_MDD_EMPTY || set == within || next == system->levels.len)
    return set;

  guint32 operation = TUTTI_MDD_SATURATE + id * mdd->sizes.len + next;
  guint32 result = tutti_mdd_recall (mdd, operation, set, within);
  if (result != TUTTI_NONE)
    return result;

  guint32 level = MIN (system->levels.at[next],
                       MIN (tutti_mdd_level (mdd, set), tutti_mdd_level (mdd, within)));
  TuttiSpan relations = level == system->levels.at[next]
                            ? tutti_buckets_get (&system->relations, next++)
                            : (TuttiSpan){ 0 };
  guint32 *children = g_newa0 (guint32, mdd->sizes.at[level]);

  for (guint32 i = 0; i < mdd->sizes.at[level]; i++)
    children[i] = saturate (mdd, tutti_mdd_child (mdd, set, level, i),
                            tutti_mdd_child (mdd, within, level, i), id, next);
  for (guint32 i = 0, n_idle = 0; n_idle < relations.len; i = (i + 1) % relations.len)
    n_idle = fire (mdd, children, relations.ids[i], within, id, next) ? 0 : n_idle + 1;

  result = tutti_mdd_make (mdd, level, children);
  tutti_mdd_remember (mdd, operation, result, within, result);
  return tutti_mdd_remember (mdd, operation, set, within, result);
}

guint32
tutti_mdd_reach (TuttiMdd *mdd, guint32 set, guint32 within, guint32 system)
{
  return saturate (mdd, tutti_mdd_and (mdd, set, within), within, system, 0);
}
