/* A machine's transitions, indexed by state, action and environment state. */

#pragma once

#include "base/buckets.h"
#include "model/machine.h"

/* A label is action × stride + environment state. Without guards, the stride is 1. */
typedef struct
{
  guint32 stride;
  TuttiBuckets labels;   /* by state, ascending, once for each destination */
  guint32 *destinations; /* beside labels.ids; ascending within one label */
} TuttiSteps;

/* @actions: ids plus one, by interned name; transitions with other actions are left out
 * @environment: (nullable): whose states the guards name */
TuttiSteps tutti_steps_index (const TuttiMachine *machine, GHashTable *actions,
                              const TuttiMachine *environment);

void tutti_steps_clear (TuttiSteps *steps);

/* Returns: where the action can lead, in ascending order */
TuttiSpan tutti_steps_find (const TuttiSteps *steps, guint32 state, guint32 action,
                            guint32 environment);
