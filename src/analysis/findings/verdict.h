/* The verdict and the statuses in an engineer's words. All text is translated and plain. */

#pragma once

#include "synthesis/solution.h"

/* Returns: “Fully possible”, “Partly possible”, “Not possible” or “Undecided” */
const char *tutti_verdict_get_headline (TuttiVerdict verdict);

/* Returns: the sign that goes with the headline, such as “◐” */
const char *tutti_verdict_get_symbol (TuttiVerdict verdict);

/* Returns: “kept”, “limited”, “lost”, “unreachable” or “undecided” */
const char *tutti_status_get_word (TuttiStatus status);

/* Returns: (transfer full): the line under the headline: “1 lost, 2 limited, 1 early decision” */
char *tutti_solution_dup_summary (const TuttiSolution *solution);
