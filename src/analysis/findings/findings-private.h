/* The inside of a list of findings, shared by the file that lists them and the one that words them.
 */

#pragma once

#include "analysis/findings/findings.h"

struct _TuttiFindings
{
  TuttiSolution *solution;
  const TuttiMachine *target;
  GArray *list;            /* of TuttiFinding */
  gboolean *shares_action; /* for each request */
  TuttiIds leads;
  TuttiBuckets folded; /* by lead */

  /* The indices of the lost paths, those that fail at the same request side by side. */
  guint32 paths[TUTTI_MAX_LISTED];
  guint n_paths;

  /* A bit for each lost path whose last request is never on offer after the action before it. */
  guint32 never_after;
};

/* Fills in the leads of a complete list. */
void tutti_findings_fold (TuttiFindings *findings);

/* Returns: the listed commitment at which the user must ask for @finding ahead, or TUTTI_NONE */
guint tutti_findings_find_decision (const TuttiFindings *findings, const TuttiFinding *finding);

/* Returns: the request that lies @back steps before the last one of a lost path */
static inline guint
tutti_lost_path_request (const TuttiSolution *solution, guint lost_path, guint back)
{
  const GArray *steps = solution->lost_paths->pdata[lost_path];

  return g_array_index (steps, TuttiPathStep, steps->len - 1 - back).request;
}
