/* The imported controller's choice among the ways in which the approximation offers one request. */

#pragma once

#include "synthesis/control/controller.h"

/* An offer of an approximation state that fits the run so far. */
typedef struct
{
  guint32 lead; /* of its request */
  guint32 state;
  guint32 offer; /* its index there */
  TuttiMoves branches;
} TuttiPromise;

/* Some promises of one request; at least one. */
typedef struct
{
  TuttiController *controller;
  const TuttiPromise *at;
  gsize len;
  TuttiBudget *budget;
} TuttiPromises;

/* Returns: the one whose plan to follow from @situation, so that as much as possible stays open */
const TuttiPromise *tutti_promises_pick (const TuttiPromises *promises, TuttiSituation *situation);

/* Fills @steps with the next chores in the plan of @leader; or, once that can serve, with the
 * servings that no other leaves more open than. Returns: TRUE for chores */
gboolean tutti_promises_list_next_steps (const TuttiPromises *promises, const TuttiPromise *leader,
                                         TuttiSituation *situation, TuttiSteps *steps);

/* Appends the approximation states that fit once @step has served the request's @branch. */
void tutti_promises_list_next_states (const TuttiPromises *promises, TuttiSituation *situation,
                                      const TuttiStep *step, guint branch, TuttiIds *states);
