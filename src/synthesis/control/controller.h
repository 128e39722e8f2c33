/* The controller generator of a solution, built on demand. One thread uses it at a time.
 *
 * States are numbered as they are met, and state 0 is initial. Each @budget may be NULL, for the
 * default limits. After a budget has ended, a call with a new one goes on with the work. */

#pragma once

#include "synthesis/solution.h"

typedef struct
{
  TuttiMove move; /* the transition of the approximation */
  guint device;
  TuttiSpan to; /* controller states, one for each outcome of the device and the environment */
} TuttiDelegation;

typedef struct _TuttiController TuttiController;

/* Returns: (transfer full): a controller that knows its initial state alone */
TuttiController *tutti_controller_new (const TuttiSolution *solution);
void tutti_controller_free (TuttiController *controller);

const TuttiSolution *tutti_controller_get_solution (const TuttiController *controller);

/* Returns: the number of states met so far */
guint tutti_controller_get_n_states (const TuttiController *controller);

guint tutti_controller_get_approximation_state (const TuttiController *controller, guint state);
guint tutti_controller_get_environment (const TuttiController *controller, guint state);
guint tutti_controller_get_device_state (const TuttiController *controller, guint state,
                                         guint device);

/* Returns: (transfer none) (element-type TuttiDelegation): the moves of @state, by move and then
 * device, valid as long as the controller; or NULL if the budget ended */
const GArray *tutti_controller_get_moves (TuttiController *controller, guint state,
                                          TuttiBudget *budget, GError **error);

/* Meets every reachable state. Returns: FALSE, with TUTTI_ERROR_LIMIT, past @max_states */
gboolean tutti_controller_expand (TuttiController *controller, guint max_states,
                                  TuttiBudget *budget, GError **error);

/* Decides whether the devices, from any states, can serve all that an approximation state offers.
 * @device_states: one for each device
 * Returns: FALSE if the budget ended first */
gboolean tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                                       guint environment, const guint32 *device_states,
                                       TuttiBudget *budget, gboolean *realizes, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiController, tutti_controller_free)
