/* One target of a model, with its devices and environment, compiled for stepping. Immutable.
 *
 * A *request* is the index of a target transition. A *device* is one copy of a behavior; devices
 * are numbered in the model's order. A model without an environment has one environment state, 0.
 * States keep the indices that they have in the model. */

#pragma once

#include "base/buckets.h"
#include "model/model.h"

typedef struct _TuttiProblem TuttiProblem;

/* Keeps a reference on @model, and takes keep_dead_ends from it.
 * Returns: (transfer full): the problem, or NULL with TUTTI_ERROR_UNSOLVABLE */
TuttiProblem *tutti_problem_new (const TuttiModel *model, guint target, GError **error);

TuttiProblem *tutti_problem_ref (const TuttiProblem *problem);
void tutti_problem_unref (TuttiProblem *problem);

const TuttiModel *tutti_problem_get_model (const TuttiProblem *problem);
const TuttiMachine *tutti_problem_get_target (const TuttiProblem *problem);
guint tutti_problem_get_target_index (const TuttiProblem *problem);

/* Devices */

guint tutti_problem_get_n_devices (const TuttiProblem *problem);

/* Returns: the index of the behavior that @device is a copy of */
guint tutti_problem_get_device_behavior (const TuttiProblem *problem, guint device);

/* Returns: the first of the behavior's copies; the others follow it */
guint tutti_problem_get_first_device (const TuttiProblem *problem, guint behavior);

/* Returns: (transfer full): “Name”, or “Name[2]” for a behavior with copies; unique, since
 * a lone device whose name is that of a copy is numbered too */
char *tutti_problem_dup_device_name (const TuttiProblem *problem, guint device);

gboolean tutti_problem_is_at_rest (const TuttiProblem *problem, guint behavior, guint state);

/* Actions: those that can take part in a step, numbered from 0 */

guint tutti_problem_get_n_actions (const TuttiProblem *problem);
guint tutti_problem_get_action (const TuttiProblem *problem, guint request);

/* Returns: the number of the action with that interned name, or TUTTI_NONE if no step has it */
guint tutti_problem_find_action (const TuttiProblem *problem, const char *name);

/* Returns: (transfer none): an interned name */
const char *tutti_problem_get_action_name (const TuttiProblem *problem, guint action);

/* Returns: the behaviors that have the action in some state, in ascending order */
TuttiSpan tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action);

/* The environment */

guint tutti_problem_get_n_environment_states (const TuttiProblem *problem);
guint tutti_problem_get_initial_environment (const TuttiProblem *problem);

/* Returns: the states in which the user may find the environment once the request has been served,
 * in ascending order; none if it forbids the action */
TuttiSpan tutti_environments_after (const TuttiProblem *problem, guint request, guint environment);

/* What the user may ask for, and must be given */

/* Returns: the requests that leave a target state, enabled or not, in ascending order */
TuttiSpan tutti_problem_get_requests (const TuttiProblem *problem, guint target_state);

/* Whether the request's guard holds and the environment allows its action. */
gboolean tutti_problem_is_enabled (const TuttiProblem *problem, guint request, guint environment);

/* Returns: those of a target state's requests that must be offered wherever they are enabled */
TuttiSpan tutti_problem_get_essential_requests (const TuttiProblem *problem, guint target_state);

/* Whether the user would be stranded here without a request to go on with.
 * @at_rest: whether all devices are */
gboolean tutti_problem_must_go_on (const TuttiProblem *problem, guint target_state,
                                   guint environment, gboolean at_rest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiProblem, tutti_problem_unref)
