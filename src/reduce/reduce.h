/* Reductions. Each wraps the table of semantics/ in a smaller one, so that no algorithm has to know
 * of it, and each has a switch, so that a test can compare the answers with and without it. */

#pragma once

#include "semantics/chances.h"
#include "semantics/system.h"

typedef enum
{
  /* Copies, and behaviors that differ in nothing but names, are counted.
   * Preserves every step and outcome, up to which of the equal devices takes it. */
  TUTTI_REDUCE_COPIES = 1 << 0,

  /* States with the same future are one, whichever behaviors they belong to.
   * Preserves the steps and rest, up to bisimilar states; not the names of states. */
  TUTTI_REDUCE_BISIMULATION = 1 << 1,

  /* Of a device's outcomes, only the least capable are kept: what survives those survives the rest.
   * Preserves what can be guaranteed; not what can happen. */
  TUTTI_REDUCE_WORST_OUTCOMES = 1 << 2,

  /* Devices that share no action are solved apart, since they meet only in the target.
   * Preserves the optimal approximation, and which system states realize it. */
  TUTTI_REDUCE_GROUPS = 1 << 3,

  /* A group with very many system states is played on sets of them, where that settles it.
   * Preserves the optimal approximation. */
  TUTTI_REDUCE_SETS = 1 << 4,

  /* An answer that is too large to list stays a product of parts.
   * Preserves the optimal approximation, whose states are then numbered as they are met. */
  TUTTI_REDUCE_PARTS = 1 << 5,

  TUTTI_REDUCE_ALL = (1 << 6) - 1,

  /* Uses those two on models of any size: for tests, and for variants of an answer in parts. */
  TUTTI_REDUCE_EAGERLY = 1 << 6,
} TuttiReductions;

/* Applies those of @reductions that work on a table. @problem must outlive the result.
 * @budget: may be NULL for TUTTI_REDUCE_COPIES alone
 * Returns: (transfer full): the table, or NULL if the budget ended */
TuttiDeviceTable *tutti_reduce_devices (const TuttiProblem *problem, TuttiReductions reductions,
                                        TuttiBudget *budget);

/* Applies TUTTI_REDUCE_COPIES where the chances and costs are equal too. The other reductions of a
 * table do not preserve those. @problem must outlive the result. Returns: (transfer full) */
TuttiDeviceTable *tutti_reduce_devices_with_odds (const TuttiProblem *problem,
                                                  const TuttiChances *chances);
