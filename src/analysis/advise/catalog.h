/* The edits that Fix may make to a model, numbered as they are met, and how plausible each is.
 *
 * An *opening* is an edit with the end of an added transition, or an event's bound, left open. */

#pragma once

#include "analysis/advise/tweak.h"
#include "analysis/proposals/survey.h"

typedef struct _TuttiCatalog TuttiCatalog;

/* @problem and @rejected (nullable) must outlive it. Returns: (transfer full) */
TuttiCatalog *tutti_catalog_new (const TuttiProblem *problem, const GPtrArray *rejected);
void tutti_catalog_free (TuttiCatalog *catalog);

const TuttiProblem *tutti_catalog_get_problem (const TuttiCatalog *catalog);
const TuttiSurvey *tutti_catalog_get_survey (const TuttiCatalog *catalog);
const GPtrArray *tutti_catalog_get_rejected (const TuttiCatalog *catalog);

/* Whether something is locked or rejected, so that two devices that are alike may differ here. */
gboolean tutti_catalog_has_vetoes (const TuttiCatalog *catalog);

/* Returns: the number of @tweak */
guint32 tutti_catalog_add (TuttiCatalog *catalog, TuttiTweak tweak);
TuttiTweak tutti_catalog_get (const TuttiCatalog *catalog, guint32 id);

/* Returns: the number of the opening that an edit fills */
guint32 tutti_catalog_get_opening (TuttiCatalog *catalog, guint32 id);

/* Fills @edits with all that fill the @openings, the most plausible first. */
void tutti_catalog_list_edits (TuttiCatalog *catalog, TuttiSpan openings, TuttiIds *edits);

/* Whether the last of @edits may be made, after the others. */
gboolean tutti_catalog_allows (const TuttiCatalog *catalog, TuttiSpan edits);

/* Returns: (transfer none) (nullable): what the first harmful one of @edits takes away */
const char *tutti_catalog_find_harm (TuttiCatalog *catalog, TuttiSpan edits);

/* Returns: how far-fetched the @edits are together; less is better */
guint tutti_catalog_get_penalty (const TuttiCatalog *catalog, TuttiSpan edits);

/* Returns: (transfer full): the problem's model with the @edits made */
TuttiModel *tutti_catalog_apply (const TuttiCatalog *catalog, TuttiSpan edits);

/* @repaired: the result of all the edits
 * Returns: (transfer full) (element-type TuttiRepair): the @edits, each with its place and text */
GArray *tutti_catalog_describe (const TuttiCatalog *catalog, TuttiSpan edits,
                                const TuttiModel *repaired);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiCatalog, tutti_catalog_free)
