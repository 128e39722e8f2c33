/* Pieces that the JSON answers share. */

#pragma once

#include "analysis/trace.h"

/* Appends @before, then @text as a JSON string. */
void tutti_answer_put (GString *out, const char *before, const char *text);

/* Appends the members "from", "action" and "to" of a target transition. */
void tutti_answer_put_request (GString *out, const TuttiProblem *problem, guint request);

/* Appends a comma and the member "environment", if the model has one. */
void tutti_answer_put_environment (GString *out, const TuttiProblem *problem, guint state);

/* Appends a comma and the member "device". */
void tutti_answer_put_device (GString *out, const TuttiProblem *problem, guint device);

/* These two lay out a list with one item a line, its brackets on lines indented by @depth. */
void tutti_answer_start_item (GString *out, guint index, guint depth);
void tutti_answer_end_list (GString *out, guint length, guint depth);
