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
} TuttiLeads;

#define TUTTI_LEADS_INIT                                                                           \
  {                                                                                                \
    .failed_action = TUTTI_NONE                                                                    \
  }

void tutti_leads_clear (TuttiLeads *leads);

/* Decides whether @problem, an edited form of the catalog's, is exact. If not, every set of edits
 * that makes it so fills one of the openings that @leads gets.
 * @insist: FALSE to leave @leads empty where finding them would take long
 * Returns: FALSE if the budget ended */
gboolean tutti_leads_refute (TuttiLeads *leads, TuttiCatalog *catalog, const TuttiProblem *problem,
                             gboolean insist, TuttiBudget *budget, gboolean *exact);

/* The openings along a scenario. They are likely to help, but others may too. */
void tutti_leads_follow (TuttiLeads *leads, TuttiCatalog *catalog,
                         const TuttiExplanation *explanation);

/* Every opening. Returns: FALSE if there are more than @most */
gboolean tutti_leads_exhaust (TuttiLeads *leads, TuttiCatalog *catalog, const TuttiProblem *problem,
                              gsize most);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiLeads, tutti_leads_clear)
