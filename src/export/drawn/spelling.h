/* Marks and labels as plain text, for the formats that another program draws. */

#pragma once

#include "diagram/scene/wording.h"

/* Returns: (transfer none): a sign such as “✕”, or nothing for TUTTI_MARK_NONE */
const char *tutti_mark_spell (TuttiMark mark);

/* Returns: (transfer full): the parts of @label, with spaces between them */
char *tutti_label_spell (const TuttiLabel *label);
