/* Whether a delegation keeps the promise of a state of the approximation. */

#pragma once

#include "synthesis/control/controller.h"

/* Whether, after @device has served @step, the devices can serve all that @next offers, whatever it
 * and the environment pick. It is FALSE too if the budget ends.
 * @devices: their states before the step; changed during the call, and put back */
gboolean tutti_delegation_realizes (TuttiController *controller, guint32 *devices, guint device,
                                    TuttiPathStep step, guint next, TuttiBudget *budget);
