/* Judges named devices in given states against a graph, with one exact game for each group. */

#pragma once

#include "synthesis/search/exact-game.h"

typedef struct _TuttiReferee TuttiReferee;

/* @problem and @graph must outlive it.
 * Returns: (transfer full): the referee, or NULL if the budget ended */
TuttiReferee *tutti_referee_new (const TuttiProblem *problem, const TuttiGraph *graph,
                                 TuttiBudget *budget);
void tutti_referee_free (TuttiReferee *referee);

/* Returns: a number that two devices share if they are interchangeable in these states */
guint32 tutti_referee_classify (const TuttiReferee *referee, guint32 behavior, guint32 state);

/* Whether the devices can serve all that @node offers.
 * @displaced: pairs of device and state, for those that are not in their initial state
 * @request: judge only the group that serves this request, or TUTTI_NONE for all */
TuttiAnswer tutti_referee_judge (TuttiReferee *referee, guint32 node, TuttiSpan displaced,
                                 guint32 request, TuttiBudget *budget);
