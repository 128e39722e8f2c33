/* The exact game, solved for all positions at once.
 *
 * A system state wins at a node when its position is at least as capable as that node. Where a game
 * has to refute a great many strategies, one capability matrix is far quicker. */

#pragma once

#include "game/fixpoint.h"
#include "reduce/system.h"

typedef struct _TuttiSurvey TuttiSurvey;

/* @graph and @system must outlive it. If there are too many positions, it decides nothing.
 * Returns: (transfer full): the survey, or NULL if the budget ended */
TuttiSurvey *tutti_survey_new (const TuttiGraph *graph, TuttiSystem *system, TuttiBudget *budget);
void tutti_survey_free (TuttiSurvey *survey);

/* Returns: whether @state wins at @node; undecided if the target never leads the group there */
TuttiAnswer tutti_survey_look_up (const TuttiSurvey *survey, guint32 node, guint32 state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiSurvey, tutti_survey_free)
