/* One controller out of the generator: a single device for each request on offer, and only the
 * states that this choice reaches. It is often far smaller than the generator. */

#pragma once

#include "synthesis/control/controller.h"

typedef struct
{
  guint32 approximation_state;
  guint32 first_offer; /* its offers end where those of the next state start */
} TuttiPolicyState;

typedef struct
{
  TuttiMove move;
  guint32 device;
  guint32 first_outcome; /* its outcomes end where those of the next offer start */
} TuttiPolicyOffer;

typedef struct
{
  guint32 device_state;
  guint32 environment;
  guint32 to;
} TuttiPolicyOutcome;

/* State 0 is initial. */
typedef struct
{
  GArray *states;
  GArray *offers;
  GArray *outcomes;
} TuttiPolicy;

/* Fails with TUTTI_ERROR_UNSUPPORTED past @max_states, or past @max_entries offers and outcomes.
 * Returns: (transfer full) (nullable) */
TuttiPolicy *tutti_policy_new (const TuttiSolution *solution, guint max_states, guint max_entries,
                               TuttiBudget *budget, GError **error);
void tutti_policy_free (TuttiPolicy *policy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiPolicy, tutti_policy_free)
