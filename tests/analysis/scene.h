/* What the tests of the analyses share: solving, and checking a trace against the semantics. */

#pragma once

#include "analysis/trace.h"
#include "support/random-model.h"
#include "support/sketch.h"
#include "synthesis/solve.h"

/* These two take @model or make it. Returns: (transfer full): the optimal solution */
TuttiSolution *scene_solve (TuttiModel *model);
TuttiSolution *scene_sketch (const char *text);

/* Takes @model. Returns: (transfer full) (nullable): NULL for one of the few with a very large
 * answer */
TuttiSolution *scene_try (TuttiModel *model);

/* The same for a random model, which --verbose prints. */
TuttiSolution *scene_random (guint32 seed, RandomFeatures features);

/* Returns: the first target transition with @action */
guint scene_request (const TuttiSolution *solution, const char *action);

gboolean scene_is_enabled (const TuttiProblem *problem, const TuttiSituation *situation,
                           guint request);

/* @outcome: or TUTTI_NONE for any */
gboolean scene_can_do (const TuttiProblem *problem, const TuttiSituation *situation, guint device,
                       guint request, guint outcome);

void scene_assert_legal (const TuttiTrace *trace);
