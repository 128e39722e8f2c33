/* What one controller does next, in every situation and for every request. */

#pragma once

#include "synthesis/control/policy.h"

typedef struct
{
  guint32 question; /* a state of the approximation, and the moves of an offer; none for resting */
  guint32 environment;
  guint32 changes; /* pairs, as in tutti_controller_get_changes() */
  guint32 answer;  /* a purpose, an action and a team; no words if the devices are at rest */
} TuttiDecision;

/* Each number of a decision is one of the interner of that name. */
typedef struct
{
  TuttiInterner *questions, *changes, *answers;
  TuttiInterner *list; /* of TuttiDecision, each once */
} TuttiDecisions;

/* Follows the policy that the generated C has. Where that is too large and each request is one
 * step, it goes through the groups of devices one at a time, and takes the first device that will
 * do. Returns: (transfer full) (nullable) */
TuttiDecisions *tutti_decisions_new (const TuttiSolution *solution, TuttiBudget *budget,
                                     GError **error);
void tutti_decisions_free (TuttiDecisions *decisions);

static inline const TuttiDecision *
tutti_decisions_get (const TuttiDecisions *decisions, guint32 index)
{
  return (const TuttiDecision *) tutti_interner_get (decisions->list, index).ids;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiDecisions, tutti_decisions_free)
