/* The controller generator of a solution, built on demand. One thread uses it at a time.
 *
 * States are numbered as they are met, and state 0 is initial. Each @budget may be NULL, for the
 * default limits. After a budget has ended, a call with a new one goes on with the work. */

#pragma once

#include "semantics/situation.h"
#include "synthesis/solution.h"

/* Why a step is among the moves of a state. */
typedef enum
{
  TUTTI_PURPOSE_SERVE,   /* it serves a request */
  TUTTI_PURPOSE_PREPARE, /* a chore to do, or a completion to wait for, before that */
  TUTTI_PURPOSE_REST,    /* the same, for a user who stops */
  TUTTI_PURPOSE_HAPPEN,  /* an event or a completion, which is not for the controller to decide */
} TuttiPurpose;

typedef struct
{
  TuttiPurpose purpose;
  guint32 offer;  /* to serve or prepare: the index of a TuttiApproximationOffer; else TUTTI_NONE */
  TuttiMove move; /* its first branch: a transition of the approximation */
  guint32 action;
  TuttiSpan team; /* devices, by role; none for an event of the environment */
  TuttiSpan to;   /* controller states, one for each outcome of the team and the environment */
  const guint32 *replies; /* beside those */
} TuttiDelegation;

/* In place of an offer: the user has stopped, or wants to. */
#define TUTTI_OFFER_REST (TUTTI_NONE - 1)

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

/* Returns: pairs of an index into a situation's devices and its value, wherever that differs from
 * the start; valid until another state is met */
TuttiSpan tutti_controller_get_changes (const TuttiController *controller, guint state);

/* Once a chore has been done for an offer, nothing else is served before it, and the environment
 * stands still. Returns: that offer, TUTTI_OFFER_REST, or else TUTTI_NONE */
guint tutti_controller_get_pending (const TuttiController *controller, guint state);

/* Whether the user may stop there, or has. */
gboolean tutti_controller_may_stop (const TuttiController *controller, guint state);

/* Any way to pick among an offer's moves serves it in the end, unless bad luck goes on forever.
 * Returns: (transfer none) (element-type TuttiDelegation): the moves of @state, by offer and then
 * team, and then those for resting and what may happen; valid as long as the controller; or NULL if
 * the budget ended */
const GArray *tutti_controller_get_moves (TuttiController *controller, guint state,
                                          TuttiBudget *budget, GError **error);

/* Meets every reachable state. Returns: FALSE, with TUTTI_ERROR_LIMIT, past @max_states */
gboolean tutti_controller_expand (TuttiController *controller, guint max_states,
                                  TuttiBudget *budget, GError **error);

/* The rest judges situations, and meets no state. A @budget must not be NULL, and the answer is no
 * if it ends. A @situation is changed during the call, and put back. */

/* Whether the devices can serve all that an approximation state offers. If they need plans,
 * @situation must be one that the requests on some way to that state can lead to. */
gboolean tutti_controller_can_realize (TuttiController *controller, guint approximation_state,
                                       const TuttiSituation *situation, TuttiBudget *budget);

/* Fills @steps with all that may come next in a plan for an offer of @approximation_state.
 * @offer: its index, or TUTTI_OFFER_REST
 * @situation: one that realizes that state, or that such a plan has led to from there
 * Returns: what those steps are for */
TuttiPurpose tutti_controller_list_next_steps (TuttiController *controller,
                                               guint approximation_state, guint offer,
                                               TuttiSituation *situation, TuttiSteps *steps,
                                               TuttiBudget *budget);

/* Whether @step may serve an offer of @approximation_state that has @move as a branch, whatever the
 * team and the environment pick. @situation is as above. */
gboolean tutti_controller_step_realizes (TuttiController *controller, guint approximation_state,
                                         TuttiSituation *situation, const TuttiStep *step,
                                         TuttiMove move, TuttiBudget *budget);

/* Whether @steps are the same but for interchangeable devices, so that what one realizes, all do.
 */
gboolean tutti_controller_steps_are_alike (TuttiController *controller, const TuttiStep *steps,
                                           gsize n_steps, TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiController, tutti_controller_free)
