/* The answer in parts: what each group of devices alone makes of the target.
 *
 * Groups meet only in the target, so the approximation is the product of their parts. A loop of the
 * target that another group serves cannot change a part, and is left out of it. So a part stays
 * small however many others there are. There must be no environment and no reply. */

#pragma once

#include "game/graph.h"
#include "synthesis/symbolic/variables.h"

/* The *value* of a part is its state, as a level of a decision diagram. */
typedef struct
{
  /* NULL for a group that is too large even alone, but whose steps leave nothing to choose. The
   * states of its devices then stand for themselves, as these variables. */
  TuttiGraph *graph;
  TuttiVariables variables;

  TuttiIds behaviors;
  guint32 level;
  TuttiBuckets nodes; /* by target state, and within that by value */
  guint32 *value_of;  /* by node */
} TuttiPart;

typedef struct
{
  TUTTI_VECTOR (TuttiPart) list; /* by group */
  TuttiIds sizes;                /* by level */
  gboolean *shared; /* by request: whether every part has it, and not just its group's */
} TuttiParts;

/* @target: its graph. Returns: FALSE if a part is too large, or the budget ended; @parts must be
 * cleared either way */
gboolean tutti_parts_init (TuttiParts *parts, const TuttiGraph *target, const TuttiGroups *groups,
                           TuttiBudget *budget);

void tutti_parts_clear (TuttiParts *parts);

/* Whether a group's devices can stand for its part. */
gboolean tutti_group_is_deterministic (const TuttiGroups *groups, const TuttiGroup *group);
