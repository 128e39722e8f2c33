/* The inside of a problem, for the solver's inner loops. */

#pragma once

#include "semantics/problem.h"
#include "semantics/steps.h"

struct _TuttiProblem
{
  TuttiModel *model;
  const TuttiMachine *target;
  guint target_index;

  guint32 n_actions;
  TuttiIds actions;                /* by request */
  TuttiBuckets requests;           /* by target state */
  TuttiBuckets essential_requests; /* likewise */
  TuttiBuckets behaviors_with;     /* by action */

  TuttiSteps *behaviors;
  gboolean *always_at_rest; /* by behavior */
  TuttiIds first_devices;   /* by behavior, and then the number of devices */

  guint32 n_environment_states;
  TuttiSteps environment;
  gboolean *mentioned;         /* by action: whether the environment moves on it */
  TuttiIds environment_states; /* 0, 1, 2…, for outcomes that leave it unchanged */
};
