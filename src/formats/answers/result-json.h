/* The solver’s answers as JSON. Each function writes as it goes and leaves @stream open. */

#pragma once

#include "synthesis/control/controller.h"

typedef enum
{
  TUTTI_RESULT_FULL,
  TUTTI_RESULT_BRIEF, /* without the approximation */
} TuttiResultDetail;

/* The “tutti-result” document.
 * @controller: (nullable): one that has been expanded, to write as well */
gboolean tutti_export_result_json (const TuttiSolution *solution, TuttiResultDetail detail,
                                   TuttiController *controller, GOutputStream *stream,
                                   GError **error);

/* The whole model, with the approximation as its only target. */
gboolean tutti_export_approximation_json (const TuttiSolution *solution, GOutputStream *stream,
                                          GError **error);

/* The “tutti-controller” document. */
gboolean tutti_export_controller_json (const TuttiSolution *solution, TuttiBudget *budget,
                                       GOutputStream *stream, GError **error);
