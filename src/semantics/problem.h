/* One target of a model, with its devices and environment, compiled for stepping. Immutable.
 *
 * A *request* is the index of a target transition. The transitions that differ in their reply alone
 * are the *branches* of one request, which the first of them *leads*. A *device* is one copy of a
 * behavior; devices are numbered in the model's order. A model without an environment has one
 * environment state, 0. States keep the indices that they have in the model. */

#pragma once

#include "base/buckets.h"
#include "model/model.h"

typedef struct _TuttiProblem TuttiProblem;

/* Keeps a reference on @model, and takes keep_dead_ends and must_finish from it.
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

/* Actions: the target's, numbered from 0, and then those that need no request */

guint tutti_problem_get_n_actions (const TuttiProblem *problem);
guint tutti_problem_get_action (const TuttiProblem *problem, guint request);

/* Returns: the number of the action with that interned name, or TUTTI_NONE if no step has it */
guint tutti_problem_find_action (const TuttiProblem *problem, const char *name);

/* Returns: (transfer none): an interned name */
const char *tutti_problem_get_action_name (const TuttiProblem *problem, guint action);

/* Returns: the behaviors that have the action in some state, in ascending order */
TuttiSpan tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action);

/* Whether it takes several devices, or could. */
gboolean tutti_problem_is_joint (const TuttiProblem *problem, guint action);

/* Whether a device's transition for it has a guard. */
gboolean tutti_problem_is_guarded (const TuttiProblem *problem, guint action);

guint tutti_problem_get_n_roles (const TuttiProblem *problem, guint action);

/* Returns: (transfer none) (nullable): NULL unless the action is joint */
const char *tutti_problem_get_role_name (const TuttiProblem *problem, guint action, guint role);

/* Events with a bound each have a counter. Returns: its number, or TUTTI_NONE */
guint tutti_problem_get_counter (const TuttiProblem *problem, guint action);
guint tutti_problem_get_n_counters (const TuttiProblem *problem);

/* The replies of the devices and the target are numbered from 0. TUTTI_NONE is no reply. */
guint tutti_problem_get_n_replies (const TuttiProblem *problem);
guint tutti_problem_find_reply (const TuttiProblem *problem, const char *name);

/* Returns: (transfer none) (nullable): an interned name */
const char *tutti_problem_get_reply_name (const TuttiProblem *problem, guint reply);

/* The environment */

guint tutti_problem_get_n_environment_states (const TuttiProblem *problem);
guint tutti_problem_get_initial_environment (const TuttiProblem *problem);

/* Returns: where the action itself can take the environment, in ascending order; nowhere if it
 * forbids the action */
TuttiSpan tutti_problem_get_environment_outcomes (const TuttiProblem *problem, guint action,
                                                  guint environment);

/* Returns: the actions that are events of the environment */
TuttiSpan tutti_problem_get_environment_events (const TuttiProblem *problem);

/* The next three include where the environment's events lead, and are in ascending order. */

/* Returns: the states that the environment can reach with no request, itself included */
TuttiSpan tutti_problem_settle_environment (const TuttiProblem *problem, guint environment);

/* Returns: the states in which the user may find the environment once the request has been served;
 * none if it forbids the action */
TuttiSpan tutti_environments_after (const TuttiProblem *problem, guint request, guint environment);

/* Returns: the states in which the user may find it before the first request */
TuttiSpan tutti_problem_get_first_environments (const TuttiProblem *problem);

/* What the user may ask for, and must be given */

/* Returns: the requests that leave a target state, enabled or not, in ascending order */
TuttiSpan tutti_problem_get_requests (const TuttiProblem *problem, guint target_state);

/* Whether the request's guard holds and the environment allows its action. */
gboolean tutti_problem_is_enabled (const TuttiProblem *problem, guint request, guint environment);

/* Returns: those of a target state's requests that must be offered wherever they are enabled */
TuttiSpan tutti_problem_get_essential_requests (const TuttiProblem *problem, guint target_state);

/* Whether an enabled branch of the request that @lead leads is essential. */
gboolean tutti_problem_is_essential (const TuttiProblem *problem, guint lead, guint environment);

/* Whether the user would be stranded here without a request to go on with.
 * @at_rest: whether all devices are */
gboolean tutti_problem_must_go_on (const TuttiProblem *problem, guint target_state,
                                   guint environment, gboolean at_rest);

/* Whether the user must be able to get from here to a final state. */
gboolean tutti_problem_must_finish (const TuttiProblem *problem, guint target_state,
                                    guint environment);

/* Whether some request of the target has replies. */
gboolean tutti_problem_expects_replies (const TuttiProblem *problem);

/* Whether that is so, or a device has a step that needs no request. */
gboolean tutti_problem_needs_plans (const TuttiProblem *problem);

/* Whether a device may serve a request without being able to give each reply that it expects. */
gboolean tutti_problem_may_lack_replies (const TuttiProblem *problem);

/* Returns: the first branch of the request that @request is one of; itself if it has no reply */
guint tutti_problem_get_lead (const TuttiProblem *problem, guint request);

/* Returns: the branches, enabled or not, of which @request is the lead; none if it is no lead */
TuttiSpan tutti_problem_get_branches (const TuttiProblem *problem, guint request);

/* Returns: the enabled branch of @request, which may be any of them, that accepts @reply; or
 * TUTTI_NONE */
guint tutti_problem_find_branch (const TuttiProblem *problem, guint request, guint environment,
                                 guint reply);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiProblem, tutti_problem_unref)
