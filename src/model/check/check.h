/* What looks wrong in a model that loads: the warnings shown while drawing and before solving. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

/* Adds to @notices what is likely a mistake, yet lets the model be solved: an action that no device
 * has, a near miss, an unreachable state, a device or an action that is never used, a mark with no
 * effect. Takes time in proportion to the model. Past twenty of a kind, one notice counts the rest.
 */
void tutti_model_find_warnings (const TuttiModel *model, GPtrArray *notices);

/* Returns: (transfer full) (element-type TuttiNotice): the blockers of the target with index
 * @target, then the warnings */
GPtrArray *tutti_model_check (const TuttiModel *model, guint target);
