/* The store of a decision diagram. A node whose children are all one is left out. */

#pragma once

#include "base/buckets.h"
#include "base/interner.h"
#include "base/table.h"
#include "game/mdd/mdd.h"

typedef enum
{
  TUTTI_MDD_AND = 1,
  TUTTI_MDD_OR,
  TUTTI_MDD_MINUS,
  TUTTI_MDD_IMAGE,
  TUTTI_MDD_PAIR,
  TUTTI_MDD_SATURATE, /* and up: one for each system and level */
} TuttiMddOperation;

typedef struct
{
  guint32 operation, a, b;
  guint32 result;
} TuttiMddResult;

typedef struct
{
  TuttiIds levels;        /* those at which a relation starts, ascending */
  TuttiBuckets relations; /* by their index */
} TuttiMddSystem;

struct _TuttiMdd
{
  TuttiIds sizes;
  TuttiIds words; /* a node is its level and its children, and its id is where those start */
  guint32 *slots; /* a hash table of the nodes */
  gsize n_slots, n_nodes;
  TuttiMddResult *cache; /* as many as there are slots; a newer result replaces an older one */
  TuttiInterner *relations;
  TUTTI_VECTOR (TuttiMddSystem) systems;
  TuttiBudget *budget;
  gboolean failed;
};

static inline guint32
tutti_mdd_level (const TuttiMdd *mdd, guint32 set)
{
  return mdd->words.at[set];
}

/* @level: the set's own, or one above it */
static inline guint32
tutti_mdd_child (const TuttiMdd *mdd, guint32 set, guint32 level, guint32 value)
{
  return mdd->words.at[set] == level ? mdd->words.at[set + 1 + value] : set;
}

static inline TuttiMddResult *
tutti_mdd_cache_slot (const TuttiMdd *mdd, guint32 operation, guint32 a, guint32 b)
{
  return &mdd->cache[tutti_hash_step (tutti_hash_step (1, operation), tutti_pair (a, b))
                     & (mdd->n_slots - 1)];
}

/* Returns: the result if it is known, the empty set if the budget has ended, else TUTTI_NONE */
static inline guint32
tutti_mdd_recall (TuttiMdd *mdd, guint32 operation, guint32 a, guint32 b)
{
  const TuttiMddResult *known = tutti_mdd_cache_slot (mdd, operation, a, b);

  if (known->operation == operation && known->a == a && known->b == b)
    return known->result;
  mdd->failed = mdd->failed || !tutti_budget_spend (mdd->budget, 4);
  return mdd->failed ? TUTTI_MDD_EMPTY : TUTTI_NONE;
}

static inline guint32
tutti_mdd_remember (TuttiMdd *mdd, guint32 operation, guint32 a, guint32 b, guint32 result)
{
  if (!mdd->failed)
    *tutti_mdd_cache_slot (mdd, operation, a, b) = (TuttiMddResult){ operation, a, b, result };
  return result;
}
