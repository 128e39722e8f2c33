/* Tries a claim on many random models, and shrinks the first one that refutes it. */

#pragma once

#include "support/random-model.h"

/* Returns: NULL if the claim holds for @model, or else a static sentence that says what is wrong */
typedef const char *(*Property) (const TuttiModel *model, guint32 seed);

/* Fails the present test, with the smallest counterexample found, unless @property holds for the
 * models of random_n_seeds (@usual_seeds) seeds. */
void property_assert (Property property, guint usual_seeds);

/* The same for the models of random_real_features(). */
void property_assert_for_real_devices (Property property, guint usual_seeds);

/* The same for any mix of features. */
void property_assert_for_mix (Property property, guint usual_seeds,
                              RandomFeatures (*mix) (guint32 seed));
