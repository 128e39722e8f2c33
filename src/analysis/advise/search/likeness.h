/* The parts of a setup, and which of them differ in nothing but names and order.
 *
 * A *part* is a group of devices that share actions, with the target as they see it: the requests
 * of the others are contracted, so it asks at least as much of them as the whole target does. */

#pragma once

#include "analysis/advise/tweak.h"

typedef struct _TuttiLikeness TuttiLikeness;

/* @problem must outlive it.
 * Returns: (transfer full) (nullable): NULL if there is only one part, or an environment ties them
 * together, or the budget ended */
TuttiLikeness *tutti_likeness_new (const TuttiProblem *problem, TuttiBudget *budget);
void tutti_likeness_free (TuttiLikeness *likeness);

guint tutti_likeness_get_n_parts (const TuttiLikeness *likeness);
guint tutti_likeness_find_part (const TuttiLikeness *likeness, guint behavior);

/* Returns: the first part that is like @part */
guint tutti_likeness_get_kind (const TuttiLikeness *likeness, guint part);

/* Returns: (transfer none): the part as a model with one target */
const TuttiModel *tutti_likeness_get_model (const TuttiLikeness *likeness, guint part);

/* Returns: a @tweak of @problem, which is that of the model of @part, in terms of the whole */
TuttiTweak tutti_likeness_lift (const TuttiLikeness *likeness, guint part,
                                const TuttiProblem *problem, TuttiTweak tweak);

/* Turns a @tweak of the whole into its counterpart in @part, which is like the one that it edits.
 * Returns: FALSE if it has none, since its action is from elsewhere */
gboolean tutti_likeness_carry (const TuttiLikeness *likeness, guint part, TuttiTweak *tweak);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiLikeness, tutti_likeness_free)
