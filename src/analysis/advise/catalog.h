/* The edits that Fix may make to a model, numbered as they are met, and how plausible each is.
 *
 * A transition is added only where its device cannot do the action, and an outcome is removed only
 * where another remains; with an environment, guards confine an edit to those states. So no edit
 * takes an ability away. An *opening* is an edit with the end of an added transition left open. */

#pragma once

#include "analysis/advise/advise.h"
#include "base/vector.h"

typedef struct
{
  guint32 kind; /* a TuttiRepairKind */
  guint32 behavior;
  guint32 from;
  guint32 request; /* the first of the target's with the action */
  guint32 to;
} TuttiTweak;

typedef struct _TuttiCatalog TuttiCatalog;

/* @problem must outlive it. Returns: (transfer full) */
TuttiCatalog *tutti_catalog_new (const TuttiProblem *problem);
void tutti_catalog_free (TuttiCatalog *catalog);

/* @tweak: its request may be any with the action. Returns: its number */
guint32 tutti_catalog_add (TuttiCatalog *catalog, TuttiTweak tweak);
TuttiTweak tutti_catalog_get (const TuttiCatalog *catalog, guint32 id);

/* Returns: the number of the opening that an edit fills */
guint32 tutti_catalog_get_opening (TuttiCatalog *catalog, guint32 id);

/* Fills @edits with all that fill the @openings, the most plausible first. */
void tutti_catalog_list_edits (TuttiCatalog *catalog, TuttiSpan openings, TuttiIds *edits);

/* Returns: how far-fetched the @edits are together; less is better */
guint tutti_catalog_get_penalty (const TuttiCatalog *catalog, TuttiSpan edits);

/* Returns: (transfer full): the problem's model with the @edits made */
TuttiModel *tutti_catalog_apply (const TuttiCatalog *catalog, TuttiSpan edits);

/* @repaired: the result of all the edits
 * Returns: (transfer full) (element-type TuttiRepair): the @edits, each with its place and text */
GArray *tutti_catalog_describe (const TuttiCatalog *catalog, TuttiSpan edits,
                                const TuttiModel *repaired);

/* Returns: (transfer full) (element-type TuttiRepair): an empty list that owns its items */
GArray *tutti_repairs_new (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCatalog, tutti_catalog_free)
