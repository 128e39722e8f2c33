/* How likely each request, event and outcome is, and what an outcome costs. Immutable.
 *
 * The guarantee never asks, so these numbers are compiled apart from the problem. */

#pragma once

#include "semantics/step.h"

typedef struct _TuttiChances TuttiChances;

/* Transitions that differ in their numbers and guards alone are one move. It has their chances
 * together, and their mean cost. */
typedef struct
{
  double chance;
  double cost;
} TuttiOutcomeOdds;

/* @problem must outlive it. Returns: (transfer full) */
TuttiChances *tutti_chances_new (const TuttiProblem *problem);

void tutti_chances_free (TuttiChances *chances);

/* @member: of a situation's step, or of a table that counts copies and keeps every outcome
 * Returns: (transfer none): the odds of each of its moves */
const TuttiOutcomeOdds *tutti_chances_of_member (const TuttiChances *chances,
                                                 const TuttiMember *member);

/* Returns: the chance of one outcome of a step, and what the whole team pays for it */
TuttiOutcomeOdds tutti_chances_of_outcome (const TuttiChances *chances, const TuttiStep *step,
                                           guint outcome);

/* Returns: (transfer none): the chance of each of tutti_problem_get_environment_outcomes() */
const double *tutti_chances_of_environment (const TuttiChances *chances, guint action,
                                            guint environment);

/* Returns: the largest weight of the enabled branches of which @request is the lead, or 0 */
double tutti_chances_get_weight (const TuttiChances *chances, guint request, guint environment);

/* Returns: the sum of that over the requests of a target state */
double tutti_chances_sum_weights (const TuttiChances *chances, guint target_state,
                                  guint environment);

/* Returns: how often each team takes @action by itself, for each request; 0 unless it is an event
 */
double tutti_chances_get_rate (const TuttiChances *chances, guint action);

/* Whether no request is enabled, and no event with a rate above 0 can lead to one that is. */
gboolean tutti_chances_is_over (const TuttiChances *chances, guint target_state, guint environment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiChances, tutti_chances_free)
