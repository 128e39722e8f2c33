/* One target of a model, with its devices and environment, indexed for stepping. Immutable.
 *
 * A *request* is the index of a target transition. A *device* is one copy of a behavior; devices
 * are numbered in the model's order. A model without an environment has one environment state, 0.
 * States keep the indices that they have in the model. */

#pragma once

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

guint tutti_problem_get_n_devices (const TuttiProblem *problem);

/* Returns: the index of the behavior that @device is a copy of */
guint tutti_problem_get_device_behavior (const TuttiProblem *problem, guint device);

/* Returns: the first of the behavior's copies; the others follow it */
guint tutti_problem_get_first_device (const TuttiProblem *problem, guint behavior);

/* Returns: (transfer full): “Name”, or “Name[2]” for a behavior with copies; unique, since
 * a lone device whose name is that of a copy is numbered too */
char *tutti_problem_dup_device_name (const TuttiProblem *problem, guint device);

guint tutti_problem_get_n_environment_states (const TuttiProblem *problem);
guint tutti_problem_get_initial_environment (const TuttiProblem *problem);

/* The target's actions are numbered from 0. */
guint tutti_problem_get_n_actions (const TuttiProblem *problem);
guint tutti_problem_get_action (const TuttiProblem *problem, guint request);

/* Returns: the requests that leave a target state, enabled or not, in ascending order */
TuttiSpan tutti_problem_get_requests (const TuttiProblem *problem, guint target_state);

/* Whether the request's guard holds and the environment allows its action. */
gboolean tutti_problem_is_enabled (const TuttiProblem *problem, guint request, guint environment);

/* Returns: the environment's next states in ascending order; none if it forbids the action */
TuttiSpan tutti_problem_get_environment_outcomes (const TuttiProblem *problem, guint action,
                                                  guint environment);

/* Returns: the behaviors that have the action in some state, in ascending order */
TuttiSpan tutti_problem_get_behaviors_with (const TuttiProblem *problem, guint action);

/* Returns: the behavior's next states in ascending order; none if it cannot do the action */
TuttiSpan tutti_problem_get_behavior_outcomes (const TuttiProblem *problem, guint behavior,
                                               guint state, guint action, guint environment);

gboolean tutti_problem_is_at_rest (const TuttiProblem *problem, guint behavior, guint state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiProblem, tutti_problem_unref)
