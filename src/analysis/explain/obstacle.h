/* What stands in the way in one situation. Each function returns a (transfer full) sentence, and
 * appends the places to blame to @culprits (nullable) (element-type TuttiPlace). */

#pragma once

#include "analysis/explain/explain.h"

/* Why no device can do an enabled request. @cause: (out) (optional) */
char *tutti_word_obstacle (const TuttiProblem *problem, const TuttiSituation *situation,
                           guint request, TuttiCause *cause, GArray *culprits);

/* What keeps a @device that is not at rest from it. */
char *tutti_word_unrest (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
                         GArray *culprits);

/* Why a request is not enabled. */
char *tutti_word_disabled (const TuttiProblem *problem, guint request, guint environment);

void tutti_blame (GArray *culprits, TuttiPlace place);
