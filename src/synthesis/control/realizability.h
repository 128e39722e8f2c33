/* Judges named devices in given states against a graph, with one exact game for each group. */

#pragma once

#include "synthesis/search/exact-game.h"

typedef struct _TuttiRealizabilityCheck TuttiRealizabilityCheck;

/* @problem and @graph must outlive it.
 * Returns: (transfer full): the check, or NULL if the budget ended */
TuttiRealizabilityCheck *tutti_realizability_new (const TuttiProblem *problem,
                                                  const TuttiGraph *graph, TuttiBudget *budget);
void tutti_realizability_free (TuttiRealizabilityCheck *realizability);

/* Returns: a number that two devices share if they are interchangeable in these states */
guint32 tutti_realizability_classify (const TuttiRealizabilityCheck *realizability,
                                      guint32 behavior, guint32 state);

/* Whether the devices can serve all that @node offers.
 * @displaced: pairs of device and state, for those that are not in their initial state
 * @request: judge only the group that serves this request, or TUTTI_NONE for all */
TuttiAnswer tutti_realizability_judge (TuttiRealizabilityCheck *realizability, guint32 node,
                                       TuttiSpan displaced, guint32 request, TuttiBudget *budget);
