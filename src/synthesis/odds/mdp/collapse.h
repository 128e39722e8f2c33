/* A decision process without its free loops.
 *
 * Where choices that gain nothing can keep a run within a set of nodes forever, and can lead from
 * each of them to each other, all have one value. They become one node with the choices that are
 * left. Without that, no bound from above could be proved, and a policy could stay there. */

#pragma once

#include "synthesis/odds/mdp/mdp.h"

typedef struct
{
  TuttiMdp mdp;
  TuttiNumbers gains; /* by its own choice */
  TuttiIds origins;   /* likewise: the choice that it was */
  guint32 *of_node;   /* by original node */
} TuttiCollapsed;

/* @allowed: (nullable): by choice; the others are left out
 * Returns: FALSE if the budget ended; @collapsed must be cleared either way */
gboolean tutti_collapse (TuttiCollapsed *collapsed, const TuttiMdp *mdp, const double *gains,
                         const guint8 *allowed, TuttiBudget *budget);

void tutti_collapsed_clear (TuttiCollapsed *collapsed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiCollapsed, tutti_collapsed_clear)
