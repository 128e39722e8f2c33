/* The inside of a problem. */

#pragma once

#include "base/interner.h"
#include "base/table.h"
#include "semantics/device-table.h"

/* Interned names, numbered from 0. */
typedef struct
{
  GPtrArray *names;
  GHashTable *numbers; /* plus one */
} TuttiNames;

typedef struct
{
  TuttiOwners owners;
  guint32 first_role, n_roles;
  guint32 counter; /* or TUTTI_NONE */
  guint32 at_most;
  gboolean joint;
  gboolean guarded;
  gboolean moves_environment;
} TuttiCompiledAction;

typedef struct
{
  guint32 action;
  const char *name; /* nullable */
} TuttiCompiledRole;

struct _TuttiProblem
{
  TuttiModel *model;
  const TuttiMachine *target;
  guint target_index;

  TuttiNames action_names, reply_names, role_names;
  TUTTI_VECTOR (TuttiCompiledAction) actions;
  TUTTI_VECTOR (TuttiCompiledRole) roles; /* those of one action lie together */
  TuttiTable role_ids;                    /* by joint action and role name: its place among them */
  TuttiBuckets behaviors_with;            /* by action */
  TuttiIds unrequested;                   /* the chores, completions and events of devices */
  guint32 n_counters;

  TuttiIds action_of;              /* by request */
  TuttiIds lead_of;                /* likewise */
  TuttiBuckets branches;           /* by lead */
  TuttiBuckets requests;           /* by target state */
  TuttiBuckets essential_requests; /* likewise */
  gboolean expects_replies;
  guint8 *can_finish; /* by target and environment state; NULL unless the model must finish */

  TuttiIds first_devices; /* by behavior, and then the number of devices */
  TuttiDeviceTable *devices;

  TuttiIds environment_states; /* 0, 1, 2…, for outcomes that leave it unchanged */
  TuttiIds environment_events;
  TuttiTable environment_moves;      /* by action and environment state */
  TuttiBuckets environment_outcomes; /* by those moves */
  TuttiInterner *environment_sets;   /* closed under its events; NULL if it has none */
  TuttiIds settled_states;           /* by environment state: the set that it can reach */
  TuttiIds settled_outcomes;         /* by move: likewise */
};

/* The stages of compiling, in their order. Those that can fail do so on a model that is too large.
 */
void tutti_problem_index_actions (TuttiProblem *problem);
gboolean tutti_problem_index_environment (TuttiProblem *problem, GError **error);
gboolean tutti_problem_index_target (TuttiProblem *problem, GError **error);

/* Whether something that is unfolded to @size entries still fits. @what: a translated sentence */
gboolean tutti_problem_check_fit (guint64 size, const char *what, GError **error);

/* Returns: the number among all roles of that which @transition of @behavior fills in @action */
guint32 tutti_problem_find_role (const TuttiProblem *problem, guint32 action,
                                 const TuttiTransition *transition, const TuttiMachine *behavior);

/* Whether a transition of a device or of the target exists in that environment state. */
gboolean tutti_problem_guard_holds (const TuttiProblem *problem, const TuttiTransition *transition,
                                    guint environment);

static inline const TuttiCompiledAction *
tutti_problem_get_action_of_role (const TuttiProblem *problem, guint32 role)
{
  return &problem->actions.at[problem->roles.at[role].action];
}
