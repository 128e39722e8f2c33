/* The controller generator of a solution, built on demand. One thread uses it at a time.
 *
 * States are numbered as they are met, and state 0 is initial. Each @budget may be NULL, for the
 * default limits. After a budget has ended, a call with a new one goes on with the work. */

#pragma once

#include "semantics/situation.h"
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

/* Whether the devices, in any @situation, can serve all that an approximation state offers. It is
 * FALSE too if @budget ends, which must not be NULL here or below. */
gboolean tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                                       const TuttiSituation *situation, TuttiBudget *budget);

/* Whether that holds for the end of @move after @step has served it, whatever the team and the
 * environment pick.
 * @situation: one that realizes the start of @move; changed during the call, and put back */
gboolean tutti_controller_step_realizes (TuttiController *controller, TuttiSituation *situation,
                                         const TuttiStep *step, TuttiMove move,
                                         TuttiBudget *budget);

/* Whether @steps are the same but for interchangeable devices, so that what one realizes, all do.
 */
gboolean tutti_controller_steps_are_alike (TuttiController *controller, const TuttiStep *steps,
                                           gsize n_steps, TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiController, tutti_controller_free)
