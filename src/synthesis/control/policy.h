/* One controller, as plain data: a single next step for each request on offer, and only the states
 * that this choice and chance reach. Those who write or show it need not know how it was chosen. */

#pragma once

#include "base/interner.h"
#include "synthesis/control/controller.h"

/* The most that is written out as tables. */
#define TUTTI_POLICY_MAX_STATES 65535
#define TUTTI_POLICY_MAX_ENTRIES 2000000

typedef struct
{
  guint32 approximation_state;
  guint32 environment;
  guint32 pending;   /* as in tutti_controller_get_pending() */
  guint32 changes;   /* in the policy's interner, as in tutti_controller_get_changes() */
  gboolean may_stop; /* if no step is for resting, the devices are at rest */

  /* Its steps: one for each offer, then at most one for resting, then all that may happen. */
  guint32 first_step, n_steps;
} TuttiPolicyState;

/* State 0 is initial. */
typedef struct
{
  TuttiSolution *solution;
  TuttiSituation *start;
  TuttiInterner *changes;
  TUTTI_VECTOR (TuttiPolicyState) states;
  TUTTI_VECTOR (TuttiDelegation) steps; /* which lead to states of the policy */
  gsize n_outcomes;
} TuttiPolicy;

/* Picks from the controller generator. It is often far smaller than that.
 * Fails with TUTTI_ERROR_UNSUPPORTED past @max_states, or past @max_entries steps and outcomes.
 * Returns: (transfer full) (nullable) */
TuttiPolicy *tutti_policy_new (const TuttiSolution *solution, guint max_states, guint max_entries,
                               TuttiBudget *budget, GError **error);
void tutti_policy_free (TuttiPolicy *policy);

/* @device: an index into a situation's devices, so perhaps that of a counter */
guint tutti_policy_get_device_state (const TuttiPolicy *policy, guint state, guint device);

static inline const TuttiDelegation *
tutti_policy_get_step (const TuttiPolicy *policy, guint state, guint index)
{
  return &policy->steps.at[policy->states.at[state].first_step + index];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiPolicy, tutti_policy_free)
