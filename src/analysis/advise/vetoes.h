/* What the person does not want changed: locks in the model, and suggestions that they rejected. */

#pragma once

#include "analysis/advise/tweak.h"

gboolean tutti_model_has_locks (const TuttiModel *model);

/* Whether a locked transition, or a locked device, has the interned @action. */
gboolean tutti_action_is_locked (const TuttiModel *model, const char *action);

gboolean tutti_tweak_is_locked (TuttiTweak tweak, const TuttiProblem *problem);

/* @rejected: (nullable) (element-type GStrv)
 * Whether @edits (element-type TuttiRepair) has all those of a rejected suggestion. */
gboolean tutti_edits_are_rejected (const GArray *edits, const GPtrArray *rejected);
