/* Reading a model file that is decoded already, for the importer. */

#pragma once

#include "model/model.h"

/* As tutti_model_from_json(), on the result of tutti_decode(), which it overwrites.
 * Returns: (transfer full) (nullable) */
TuttiModel *tutti_model_from_text (char *text, const char *source, GPtrArray *notices,
                                   GError **error);
