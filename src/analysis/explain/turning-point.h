/* The step of a scenario at which the trouble arises. */

#pragma once

#include "analysis/explain/counterexample.h"

/* Says what bad luck @counterexample has had, and appends its places to @culprits.
 * @plainly: leaves out what that means for the wished request, as another sentence has said it
 * Returns: (transfer full) (nullable): a sentence, or NULL if luck played no part */
char *tutti_word_bad_luck (const TuttiCounterexample *counterexample, gboolean plainly,
                           GArray *culprits);

/* Finds the step that leaves @device in the state in which @trace ends: the first that passed it
 * over there, or else the one that took it there.
 * @sentence: (out) (transfer full) (nullable): set if it was passed over
 * Returns: the step, or TUTTI_NONE */
guint tutti_find_stranding_step (const TuttiTrace *trace, guint device, char **sentence);
