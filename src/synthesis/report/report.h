/* Turns what the search found into a solution. */

#pragma once

#include "game/graph.h"
#include "synthesis/solution.h"

/* @optimal: (transfer full)
 * Returns: (transfer full): the solution, or NULL if the budget ended */
TuttiSolution *tutti_report_optimal (const TuttiProblem *problem, const TuttiGraph *target,
                                     TuttiGraph *optimal, TuttiBudget *budget);

/* What is proved about the optimal approximation from above. */
typedef struct
{
  const TuttiGraph *target;    /* nullable, with @bound */
  const TuttiGraph *bound;     /* simulates it */
  const GPtrArray *lost_paths; /* nullable: some that @bound may be too coarse to show */
  gboolean inexact;
} TuttiKnowledge;

/* Reports only what is proved.
 * @part: (transfer full)
 * Returns: (transfer full) */
TuttiSolution *tutti_report_sound_part (const TuttiProblem *problem, TuttiKnowledge known,
                                        TuttiGraph *part, TuttiLimit limit);
