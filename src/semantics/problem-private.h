/* The inside of a problem. */

#pragma once

#include "base/table.h"
#include "semantics/device-table.h"

struct _TuttiProblem
{
  TuttiModel *model;
  const TuttiMachine *target;
  guint target_index;

  GPtrArray *action_names;
  GHashTable *action_ids;      /* plus one, by interned name */
  TuttiBuckets behaviors_with; /* by action */
  TuttiIds first_roles;        /* by action, and then the number of roles */

  TuttiIds actions;                /* by request */
  TuttiBuckets requests;           /* by target state */
  TuttiBuckets essential_requests; /* likewise */

  TuttiIds first_devices; /* by behavior, and then the number of devices */
  gboolean has_guards;    /* on the devices */
  TuttiDeviceTable *devices;

  TuttiIds environment_states;       /* 0, 1, 2…, for outcomes that leave it unchanged */
  gboolean *mentioned;               /* by action: whether the environment moves on it */
  TuttiTable environment_moves;      /* by action and environment state */
  TuttiBuckets environment_outcomes; /* by those moves */
};

void tutti_problem_index_environment (TuttiProblem *problem);

/* Whether a transition of a device or of the target exists in that environment state. */
gboolean tutti_problem_guard_holds (const TuttiProblem *problem, const TuttiTransition *transition,
                                    guint environment);
