/* Where everything is, with each device by name, and the steps that can be taken from there. */

#pragma once

#include "semantics/step.h"

typedef struct
{
  guint target;
  guint environment;
  guint32
      devices[]; /* a state for each device, and then how often each bounded event has happened */
} TuttiSituation;

/* These two return (transfer full) what g_free() frees; a new situation is the initial one. */
TuttiSituation *tutti_situation_new (const TuttiProblem *problem);
TuttiSituation *tutti_situation_copy (const TuttiSituation *situation, const TuttiProblem *problem);

/* Fills @steps with those that have @action, by ascending devices. */
void tutti_situation_list_steps (const TuttiSituation *situation, const TuttiProblem *problem,
                                 guint action, TuttiSteps *steps);

/* Fills @steps with those that need no request and have one of @owners, by action. */
void tutti_situation_list_unrequested (const TuttiSituation *situation, const TuttiProblem *problem,
                                       TuttiOwners owners, TuttiSteps *steps);

/* Moves the team of one of the situation's steps to an outcome, and counts the step. With
 * TUTTI_NONE, undoes that. */
void tutti_situation_move_team (TuttiSituation *situation, const TuttiProblem *problem,
                                const TuttiStep *step, guint outcome);

/* Returns: the first device that is not at rest, or TUTTI_NONE */
guint tutti_situation_find_restless_device (const TuttiSituation *situation,
                                            const TuttiProblem *problem);
