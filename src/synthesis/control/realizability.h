/* Judges named devices in given states against a graph, with one exact game for each group. */

#pragma once

#include "synthesis/search/exact-game.h"

typedef struct _TuttiRealizabilityCheck TuttiRealizabilityCheck;

/* @problem and @graph must outlive it.
 * Returns: (transfer full): the check, or NULL if the budget ended */
TuttiRealizabilityCheck *tutti_realizability_new (const TuttiProblem *problem,
                                                  const TuttiGraph *graph, TuttiBudget *budget);
void tutti_realizability_free (TuttiRealizabilityCheck *realizability);

/* Whether all of @steps are the same but for interchangeable devices. */
gboolean tutti_realizability_steps_are_alike (const TuttiRealizabilityCheck *realizability,
                                              const TuttiStep *steps, gsize n_steps);

/* Whether the devices in @situation can serve all that @node offers.
 * @request: judge only the group that serves this request, or TUTTI_NONE for all */
TuttiAnswer tutti_realizability_judge (TuttiRealizabilityCheck *realizability, guint32 node,
                                       const TuttiSituation *situation, guint32 request,
                                       TuttiBudget *budget);
