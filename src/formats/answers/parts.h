/* Members that the JSON answers share. */

#pragma once

#include "formats/model-json.h"
#include "synthesis/solution.h"

/* Opens a document with the “target” and the “verdict” of @solution. */
void tutti_answer_open (TuttiWriter *out, const char *format, const TuttiSolution *solution);

/* Writes the members “from”, “action” and “to”. */
void tutti_answer_put_arrow (TuttiWriter *out, const char *from, const char *action,
                             const char *to);

/* Writes those of a target transition. */
void tutti_answer_put_request (TuttiWriter *out, const TuttiProblem *problem, guint request);

/* Writes those three as an object of their own. */
void tutti_answer_put_request_as (TuttiWriter *out, const char *key, const TuttiProblem *problem,
                                  guint request);

/* Writes “steps”. @steps: (element-type TuttiPathStep) */
void tutti_answer_put_steps (TuttiWriter *out, TuttiJsonShape shape, const TuttiProblem *problem,
                             const GArray *steps);

/* Writes “limit”, if there was one. */
void tutti_answer_put_limit (TuttiWriter *out, TuttiLimit limit);

/* Writes @number, or nothing at all for TUTTI_NONE. */
void tutti_answer_put_count (TuttiWriter *out, const char *key, guint number);

void tutti_answer_put_device (TuttiWriter *out, const TuttiProblem *problem, guint device);
