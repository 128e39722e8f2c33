/* A model without its names and its order. Two with the same signature are isomorphic. Isomorphic
 * ones have the same signature unless they are very regular, which colour refinement cannot see. */

#pragma once

#include "base/budget.h"
#include "model/model.h"

typedef struct _TuttiShape TuttiShape;

/* @model, which has no environment, must outlive it. Returns: (transfer full) */
TuttiShape *tutti_shape_new (const TuttiModel *model, TuttiBudget *budget);
void tutti_shape_free (TuttiShape *shape);

TuttiSpan tutti_shape_get_signature (const TuttiShape *shape);

/* These give the counterpart in @to of something in @from, which has the same signature. */
guint tutti_shape_carry_behavior (const TuttiShape *from, const TuttiShape *to, guint behavior);
guint tutti_shape_carry_state (const TuttiShape *from, const TuttiShape *to, guint behavior,
                               guint state);
guint tutti_shape_carry_transition (const TuttiShape *from, const TuttiShape *to, guint behavior,
                                    guint transition);

/* Returns: (transfer none) (nullable): NULL if @from does not have the interned @action */
const char *tutti_shape_carry_action (const TuttiShape *from, const TuttiShape *to,
                                      const char *action);
