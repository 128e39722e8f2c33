/* Sets of states as multi-valued decision diagrams.
 *
 * A state has a value for each *level*, from 0 at the top. A set is the id of a node, and equal
 * sets have equal ids. A *relation* changes a few levels, each by pairs of values and regardless of
 * the others, which is the form that a step of a team has. Nothing is freed before the whole store.
 */

#pragma once

#include "base/budget.h"
#include "base/natural.h"

#define TUTTI_MDD_EMPTY 0
#define TUTTI_MDD_ALL 1
#define TUTTI_MDD_IDENTITY 0

/* The operations recurse once for each level, with a node's children on the stack. */
#define TUTTI_MDD_MOST_LEVELS 8192
#define TUTTI_MDD_MOST_VALUES 100000 /* of all levels together */

typedef struct _TuttiMdd TuttiMdd;

/* The first level that a relation changes. */
typedef struct
{
  guint32 level;
  guint32 rest;    /* the relation on the levels below */
  TuttiSpan pairs; /* a value before and one after, in turn */
} TuttiMddRelation;

/* @sizes: how many values each level has
 * Returns: (transfer full) (nullable): NULL if that is too many */
TuttiMdd *tutti_mdd_new (TuttiSpan sizes);
void tutti_mdd_free (TuttiMdd *mdd);

/* Once @budget has ended, results are of no use; those from before stay good. Set one before any
 * work. */
void tutti_mdd_set_budget (TuttiMdd *mdd, TuttiBudget *budget);

TuttiSpan tutti_mdd_get_sizes (const TuttiMdd *mdd);

/* Returns: the set whose states with each value at @level are those of one of the @children */
guint32 tutti_mdd_make (TuttiMdd *mdd, guint32 level, const guint32 *children);

/* Returns: the states of @below, a set over lower levels, whose value at @level is among @values */
guint32 tutti_mdd_make_among (TuttiMdd *mdd, guint32 level, TuttiSpan values, guint32 below);

/* Returns: the set of the one state with those @values */
guint32 tutti_mdd_make_state (TuttiMdd *mdd, const guint32 *values);

guint32 tutti_mdd_and (TuttiMdd *mdd, guint32 a, guint32 b);
guint32 tutti_mdd_or (TuttiMdd *mdd, guint32 a, guint32 b);
guint32 tutti_mdd_minus (TuttiMdd *mdd, guint32 a, guint32 b);

/* It only reads, so any thread may call it once the work is done. */
gboolean tutti_mdd_contains (const TuttiMdd *mdd, guint32 set, const guint32 *values);

/* Adds the number of states in @set to @sum. */
void tutti_mdd_count (const TuttiMdd *mdd, guint32 set, TuttiNatural *sum);

/* Returns: the id of a relation, whose rest changes only lower levels */
guint32 tutti_mdd_add_relation (TuttiMdd *mdd, TuttiMddRelation relation);

/* Returns: what tutti_mdd_add_relation() was given; its pairs are valid until the next is added */
TuttiMddRelation tutti_mdd_get_relation (const TuttiMdd *mdd, guint32 relation);

guint32 tutti_mdd_invert (TuttiMdd *mdd, guint32 relation);

/* Returns: where @relation leads from @set */
guint32 tutti_mdd_image (TuttiMdd *mdd, guint32 set, guint32 relation);

/* Returns: an id for these @relations together, for tutti_mdd_reach() */
guint32 tutti_mdd_add_system (TuttiMdd *mdd, TuttiSpan relations);

/* Returns: all that the relations of @system reach from @set without leaving @within */
guint32 tutti_mdd_reach (TuttiMdd *mdd, guint32 set, guint32 within, guint32 system);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiMdd, tutti_mdd_free)
