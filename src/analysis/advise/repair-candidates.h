/* Where a repair has to start: the openings that bear on one way of failing. */

#pragma once

#include "analysis/advise/catalog.h"
#include "analysis/explain/explain.h"

typedef struct
{
  TuttiIds openings;     /* a set, once one of the functions below has returned */
  guint32 failed_action; /* one that no device could do, or TUTTI_NONE */
  TuttiIds short_of;     /* the openings that add a copy which could have done that at once */
  TuttiIds followers; /* behaviors with no openings, since an earlier one just like them has them */
  gboolean is_partial; /* there were too many openings to list them all */
} TuttiRepairCandidates;

#define TUTTI_REPAIR_CANDIDATES_INIT                                                               \
  {                                                                                                \
    .failed_action = TUTTI_NONE                                                                    \
  }

void tutti_repair_candidates_clear (TuttiRepairCandidates *candidates);

/* Whether each step is one device's answer to a request. Only then does a failure narrow down the
 * openings, and the next two functions apply. */
gboolean tutti_problem_gives_leads (const TuttiProblem *problem);

/* Decides whether @problem, an edited form of the catalog's, is exact. If not, every set of edits
 * that makes it so fills one of the openings that @candidates gets.
 * @insist: FALSE to leave @candidates empty where finding them would take long
 * Returns: FALSE if the budget ended */
gboolean tutti_repair_candidates_refute (TuttiRepairCandidates *candidates, TuttiCatalog *catalog,
                                         const TuttiProblem *problem, gboolean insist,
                                         TuttiBudget *budget, gboolean *exact);

/* The openings along a scenario. They are likely to help, but others may too. */
void tutti_repair_candidates_follow (TuttiRepairCandidates *candidates, TuttiCatalog *catalog,
                                     const TuttiExplanation *explanation);

/* Every opening; or, if that is too many, the likeliest. */
void tutti_repair_candidates_exhaust (TuttiRepairCandidates *candidates, TuttiCatalog *catalog);

/* The openings that no failure points to: chores, recoveries and bounds. */
void tutti_repair_candidates_add_remedies (TuttiRepairCandidates *candidates,
                                           TuttiCatalog *catalog);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiRepairCandidates, tutti_repair_candidates_clear)
