/* Moving a state does not solve again, so a model that comes from a solution may be drawn as the
 * board was a while ago. */

#pragma once

#include "model/model.h"

/* Returns: (transfer full): @model with the name of @drawn, and with its positions, bends and
 * collapsed frames in each machine that has the same id and the same states in both */
TuttiModel *tutti_model_redraw_like (const TuttiModel *model, const TuttiModel *drawn);
