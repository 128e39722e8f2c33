/* The product of the parts, as a set of their values for each target state. Immutable once made. */

#pragma once

#include "synthesis/parts/parts.h"

/* In place of a group: several. */
#define TUTTI_SEVERAL_PARTS (TUTTI_NONE - 1)

/* A request, served in one of the ways that its group's part has. */
typedef struct
{
  guint32 request;
  guint32 rank;              /* among those ways */
  guint32 from, to;          /* target states */
  guint32 forward, backward; /* relations; forward is a function */
  guint32 sources;           /* the states that have it */
} TuttiProductMove;

typedef struct
{
  const TuttiProblem *problem;
  TuttiParts parts;
  guint32 *group_of; /* by request */
  TuttiMdd *mdd;
  guint32 *start; /* its values */

  TUTTI_VECTOR (TuttiProductMove) moves; /* of one target state together, by request and rank */
  TuttiBuckets leaving;                  /* by target state */
  guint32 *states, *finals;              /* likewise */
  gboolean pruned; /* the parts together strand the user where none does alone */

  /* The group whose part may withhold a request, or stopping in a target state: TUTTI_NONE if none
   * does, or TUTTI_SEVERAL_PARTS. */
  guint32 *request_withheld_by, *stop_withheld_by;

  TuttiNatural n_states, n_transitions, n_commitments;
} TuttiProduct;

/* Whether the answer could be too large to list, and be given in parts. */
gboolean tutti_product_may_help (const TuttiGroups *groups);

/* @target: its graph
 * Returns: (transfer full): the viable states that the start reaches. NULL if a part is too large,
 * if the parts are so small that it would not help after all, or if the budget ended */
TuttiProduct *tutti_product_new (const TuttiGraph *target, const TuttiGroups *groups,
                                 TuttiBudget *budget);

void tutti_product_free (TuttiProduct *product);

/* Whether a model could hold it as a target. */
gboolean tutti_product_can_be_listed (const TuttiProduct *product);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiProduct, tutti_product_free)
