/* What the files that look for warnings share. */

#pragma once

#include "analysis/explain/target-run.h"
#include "analysis/warnings/warnings.h"

#define TUTTI_MOST_WARNINGS_OF_A_KIND 3

typedef struct
{
  const TuttiSolution *solution;
  const TuttiProblem *problem;
  TuttiBudget *budget;
  GPtrArray *warnings;
  TuttiShortestPaths *paths; /* in the target alone; made when first needed */
} TuttiReview;

/* Takes @text. The run leads to @request, and takes it if the target can.
 * @request: or TUTTI_NONE
 * Returns: (transfer none) */
TuttiWarning *tutti_review_warn (TuttiReview *review, TuttiWarningKind kind, guint request,
                                 char *text);

void tutti_review_replies (TuttiReview *review);
void tutti_review_luck (TuttiReview *review);
