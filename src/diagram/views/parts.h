/* The picture of an approximation that is too large to list. */

#pragma once

#include "diagram/view.h"

/* One small machine for each part, and like ones once. Each node's state is one of the
 * approximation from which to explore. Returns: (transfer full): a scene that is not laid out */
TuttiScene *tutti_view_parts (const TuttiSolution *solution, const TuttiExtent *extent);

/* Returns: (transfer full): a translated phrase such as “1 048 576 states” */
char *tutti_approximation_describe_size (const TuttiApproximation *approximation);
