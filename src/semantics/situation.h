/* Where everything is, with each device by name, and the steps that can be taken from there. */

#pragma once

#include "semantics/step.h"

typedef struct
{
  guint target;
  guint environment;
  guint32 devices[]; /* a state for each device */
} TuttiSituation;

/* These two return (transfer full) what g_free() frees; a new situation is the initial one. */
TuttiSituation *tutti_situation_new (const TuttiProblem *problem);
TuttiSituation *tutti_situation_copy (const TuttiSituation *situation, const TuttiProblem *problem);

/* Fills @steps with those that have @action, by ascending devices. */
void tutti_situation_list_steps (const TuttiSituation *situation, const TuttiProblem *problem,
                                 guint action, TuttiSteps *steps);

/* Moves the team of one of the situation's steps to an outcome, or back if it is TUTTI_NONE. */
void tutti_situation_move_team (TuttiSituation *situation, const TuttiProblem *problem,
                                const TuttiStep *step, guint outcome);

/* Returns: the first device that is not at rest, or TUTTI_NONE */
guint tutti_situation_find_restless_device (const TuttiSituation *situation,
                                            const TuttiProblem *problem);
