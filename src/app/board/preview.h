/* Two versions of a model as one, with what the second adds and removes. */

#pragma once

#include "diagram/paint.h"
#include "model/model.h"

typedef struct _TuttiPreview TuttiPreview;

/* Machines are matched by id, states by name, and transitions by action and states.
 * Returns: (transfer full) */
TuttiPreview *tutti_preview_new (const TuttiModel *before, const TuttiModel *after);
void tutti_preview_free (TuttiPreview *preview);

/* Returns: (transfer none): all that either version has, drawn as the first has it */
const TuttiModel *tutti_preview_get_model (const TuttiPreview *preview);

TuttiEmphasis tutti_preview_get_emphasis (const TuttiPreview *preview, TuttiPlace place);

/* Returns: TUTTI_PLACE_MODEL if the two are alike */
TuttiPlace tutti_preview_get_first_change (const TuttiPreview *preview);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiPreview, tutti_preview_free)
