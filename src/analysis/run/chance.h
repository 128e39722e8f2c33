/* All that a run leaves to chance. Each alternative is as likely as any other, except in a run of
 * the best-effort controller, where the model's weights and rates hold. */

#pragma once

#include "analysis/run/run.h"

/* Returns: an offer of a @view that has not halted, with its team if no controller picks that */
TuttiChoice tutti_chance_pick_offer (GRand *chance, const TuttiRunView *view);

/* Fills in the step and the outcomes that @choice leaves open. */
void tutti_chance_complete (GRand *chance, const TuttiRunView *view, TuttiChoice *choice);
