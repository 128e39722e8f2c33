/* A counterexample for devices whose states are too many to play a game on. */

#pragma once

#include "analysis/explain/counterexample.h"
#include "synthesis/control/controller.h"

/* Follows the controller along @route with no event, and then lets the devices do all they can.
 * Returns: (transfer full) (nullable): NULL unless they come to a standstill without ever being
 * ready for the last request of @run */
TuttiCounterexample *tutti_walk_to_standstill (TuttiSystem *system, TuttiController *controller,
                                               const GArray *run, const TuttiIds *route,
                                               TuttiBudget *budget);
