/* The blame game with a controller that keeps to one route through the approximation. */

#pragma once

#include "analysis/explain/counterexample.h"
#include "synthesis/control/controller.h"

/* With more ways than this to get through a target run, the controller generator picks one. */
#define TUTTI_MOST_FREE_POSITIONS 20000

/* Returns: (transfer full) (nullable): how the target @run fails if the controller keeps to @route
 */
TuttiCounterexample *tutti_find_guided_counterexample (TuttiSystem *system,
                                                       TuttiController *controller,
                                                       const GArray *run, const TuttiIds *route,
                                                       TuttiBudget *budget);
