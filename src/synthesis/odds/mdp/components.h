/* The strongly connected components of a decision process, by Tarjan's algorithm. */

#pragma once

#include "base/buckets.h"
#include "synthesis/odds/mdp/mdp.h"

/* An edge never leads to a component with a higher number. */
typedef struct
{
  guint32 count;
  guint32 *of_node;
  TuttiBuckets nodes; /* by component; a node comes after those that it leads to, where it can */
} TuttiComponents;

/* @allowed: by choice, whether its edges count
 * Returns: FALSE if the budget ended; @components must be cleared either way */
gboolean tutti_components_find (TuttiComponents *components, const TuttiMdp *mdp,
                                const guint8 *allowed, TuttiBudget *budget);

void tutti_components_clear (TuttiComponents *components);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiComponents, tutti_components_clear)
