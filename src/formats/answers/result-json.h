/* The solver’s answers as JSON, written as they go. */

#pragma once

#include "formats/answers/controller-json.h"
#include "game/fixpoint.h"

typedef enum
{
  TUTTI_RESULT_FULL,
  TUTTI_RESULT_BRIEF, /* without the approximation */
} TuttiResultDetail;

/* The “tutti-result” document.
 * @warnings: (element-type TuttiWarning) (nullable)
 * @controller: (nullable): one that has been expanded, to write as well */
void tutti_json_put_result (TuttiWriter *out, const TuttiSolution *solution,
                            const GPtrArray *warnings, TuttiResultDetail detail,
                            TuttiController *controller);

/* The whole model, with the approximation as its only target.
 * Returns: FALSE, with TUTTI_ERROR_LIMIT, if it is too large to be read again */
gboolean tutti_export_approximation_json (const TuttiSolution *solution, TuttiWriter *out,
                                          GError **error);

/* Writes the answer of a solve that decides exactness alone. */
void tutti_json_put_exactness (TuttiWriter *out, const char *target, TuttiAnswer exact);
