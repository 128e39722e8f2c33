/* The verdict, and the status of each target transition and final state. */

#pragma once

#include "game/graph.h"
#include "synthesis/solution.h"

/* What is known of the optimal approximation: it simulates @lower, and @upper simulates it. */
typedef struct
{
  const TuttiGraph *target; /* nullable, with @upper, if the budget ended even before this */
  const TuttiGraph *upper;
  const TuttiGraph *lower; /* the same as @upper once the search is complete */
} TuttiBounds;

/* Fills in the solution's verdict and statuses. Returns: FALSE if the budget ended */
gboolean tutti_report_statuses (TuttiSolution *solution, TuttiBounds bounds, TuttiBudget *budget);

/* For a sound part that has its statuses and lost paths: tells what is on offer, what those paths
 * prove to be limited, and the verdict if it follows.
 * @inexact: whether that has been proved otherwise */
void tutti_report_conclusions (TuttiSolution *solution, TuttiBounds bounds, gboolean inexact);
