/* What keeps a model that loads from being solved. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

/* Adds a blocker to @notices for each fault in the devices, the environment and the target with
 * index @target. Other targets may be unfinished. */
void tutti_model_find_blockers (const TuttiModel *model, guint target, GPtrArray *notices);
