/* Short ways from the indices of a problem to its machines, transitions and names. */

#pragma once

#include "base/vector.h"
#include "semantics/step.h"
#include "synthesis/approximation.h"

static inline const TuttiTransition *
tutti_request (const TuttiProblem *problem, guint request)
{
  return tutti_machine_transition (tutti_problem_get_target (problem), request);
}

static inline const TuttiState *
tutti_target_state (const TuttiProblem *problem, guint state)
{
  return tutti_machine_state (tutti_problem_get_target (problem), state);
}

static inline const TuttiMachine *
tutti_behavior (const TuttiProblem *problem, guint behavior)
{
  return tutti_model_behavior (tutti_problem_get_model (problem), behavior);
}

static inline const TuttiMachine *
tutti_device_machine (const TuttiProblem *problem, guint device)
{
  return tutti_behavior (problem, tutti_problem_get_device_behavior (problem, device));
}

static inline const char *
tutti_state_name (const TuttiMachine *machine, guint state)
{
  return tutti_machine_state (machine, state)->name;
}

/* Whether the action is an event that happens to a device, and so can have a bound. */
static inline gboolean
tutti_is_device_event (const TuttiProblem *problem, guint action)
{
  const char *name = tutti_problem_get_action_name (problem, action);

  return tutti_model_get_action (tutti_problem_get_model (problem), name)->kind
             == TUTTI_ACTION_EVENT
         && tutti_problem_get_behaviors_with (problem, action).len > 0;
}

/* Returns: (nullable): NULL if the model has no environment */
static inline const char *
tutti_environment_name (const TuttiProblem *problem, guint state)
{
  const TuttiMachine *environment = tutti_problem_get_model (problem)->environment;

  return environment != NULL ? tutti_state_name (environment, state) : NULL;
}

/* Whether the devices have a chore, an event or a completion. */
static inline gboolean
tutti_has_unrequested_steps (const TuttiProblem *problem)
{
  for (guint action = 0; action < tutti_problem_get_n_actions (problem); action++)
    if (tutti_problem_get_owners (problem, action) & (TUTTI_OWNER_CONTROLLER | TUTTI_OWNER_CHANCE))
      return TRUE;
  return FALSE;
}

/* Returns: the moves with which a state of the approximation serves one request */
static inline TuttiMoves
tutti_moves_for (const TuttiApproximation *approximation, guint state, guint environment,
                 guint request)
{
  return tutti_moves_find (tutti_approximation_get_moves (approximation, state, environment),
                           request);
}
