/* A what-if as JSON and as CSV. */

#pragma once

#include "analysis/odds/what-if.h"
#include "formats/writer.h"

void tutti_json_put_what_if (TuttiWriter *out, const TuttiProblem *problem,
                             const TuttiParameter *parameter, const TuttiWhatIf *what_if);

/* A head, and a row for each point. A figure that is not known is an empty cell. */
void tutti_csv_put_what_if (TuttiWriter *out, const TuttiWhatIf *what_if);
