/* One controller for an answer in parts, as plain data. Its state is the target's, and a value for
 * each of some variables: one for each part, or for each device that stands for itself. */

#pragma once

#include "base/buckets.h"
#include "synthesis/solution.h"

/* What a step does to one variable. */
typedef struct
{
  guint32 variable;
  guint32 before, after;
  guint32
      first_state; /* where the team's states after it start; each is TUTTI_NONE if any will do */
} TuttiValueChange;

/* A step that serves a request. It is on offer if each variable that it changes has a value that it
 * can change. */
typedef struct
{
  guint32 request;
  guint32 first_device, n_devices; /* its team */
} TuttiProductStep;

typedef struct
{
  TuttiSolution *solution;
  TuttiIds start;       /* by variable */
  TuttiBuckets at_rest; /* likewise: for each value, whether it lets the user stop */
  TUTTI_VECTOR (TuttiProductStep) steps; /* by request */
  TUTTI_VECTOR (TuttiValueChange) changes;
  TuttiBuckets changes_of; /* by step; those of one variable lie together */
  TuttiIds words;          /* the teams and their states */
} TuttiProductPolicy;

/* Whether the solution is a product whose groups serve at once, and never wait for each other. */
gboolean tutti_product_policy_suits (const TuttiSolution *solution);

/* Fails with TUTTI_ERROR_UNSUPPORTED past @max_values for a variable, or past @max_changes.
 * Returns: (transfer full) (nullable) */
TuttiProductPolicy *tutti_product_policy_new (const TuttiSolution *solution, guint max_values,
                                              guint max_changes, TuttiBudget *budget,
                                              GError **error);

void tutti_product_policy_free (TuttiProductPolicy *policy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiProductPolicy, tutti_product_policy_free)
