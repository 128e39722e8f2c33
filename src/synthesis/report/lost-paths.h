/* Lost paths: runs of the target that the approximation follows up to their last step. */

#pragma once

#include "synthesis/report/statuses.h"

/* Adds the shortest runs whose last step the upper bound lacks, and whose other steps the lower
 * bound has, to the solution. Returns: FALSE if the budget ended */
gboolean tutti_report_lost_paths (TuttiSolution *solution, TuttiBounds bounds, TuttiBudget *budget);
