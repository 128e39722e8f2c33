/* All devices, stripped of what cannot matter to the target.
 *
 * The states of all behaviors are minimised together, so that states with the same future become
 * one *local* state, whichever behavior they belong to and whatever they are called. The devices
 * are then just a count for each local state. Of an action's outcomes, only the worst are kept. */

#pragma once

#include "game/graph.h"
#include "semantics/problem.h"

typedef struct
{
  const TuttiProblem *problem;
  TuttiGraph *locals; /* a final node is at rest; a label is action × stride + environment state */
  guint32 stride;     /* 1 if no device has a guard */
  TuttiIds first_states; /* by behavior: where its states start in local_of */
  guint32 *local_of;
  guint32 *initial_counts; /* by local state */
  TuttiBuckets
      able_at_first; /* by action: the local states that have it and hold a device at the start */
} TuttiDeviceQuotient;

/* @problem must outlive it. Returns: (transfer full): the quotient, or NULL if the budget ended */
TuttiDeviceQuotient *tutti_device_quotient_new (const TuttiProblem *problem, TuttiBudget *budget);
void tutti_device_quotient_free (TuttiDeviceQuotient *quotient);

static inline guint32
tutti_device_quotient_local (const TuttiDeviceQuotient *quotient, guint32 behavior, guint32 state)
{
  return quotient->local_of[quotient->first_states.at[behavior] + state];
}

static inline guint32
tutti_device_quotient_label (const TuttiDeviceQuotient *quotient, guint32 action,
                             guint32 environment)
{
  return quotient->stride > 1 ? action * quotient->stride + environment : action;
}

/* Returns: the worst outcomes; none if a device in @local cannot do it */
TuttiSpan tutti_device_quotient_outcomes (const TuttiDeviceQuotient *quotient, guint32 local,
                                          guint32 label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiDeviceQuotient, tutti_device_quotient_free)
