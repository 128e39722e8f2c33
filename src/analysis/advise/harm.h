/* Edits that make the target possible by defeating its purpose. They are told by the shape of the
 * machines, never by a name. */

#pragma once

#include "analysis/advise/tweak.h"
#include "analysis/proposals/survey.h"

/* @survey: of the problem's model and target
 * Returns: (transfer full) (nullable): a translated sentence on what @tweak takes away, if anything
 */
char *tutti_tweak_find_harm (TuttiTweak tweak, const TuttiProblem *problem,
                             const TuttiSurvey *survey);
