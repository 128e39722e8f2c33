/* The best sets of outcomes that the controller can bring about for one request, when it picks one
 * way for each position of a belief. */

#pragma once

#include "game/capability/order.h"

typedef struct _TuttiOptions TuttiOptions;

/* @positions and @order must outlive it. Returns: (transfer full) */
TuttiOptions *tutti_options_new (const TuttiGraph *positions, TuttiCapability *order,
                                 gsize max_options);
void tutti_options_free (TuttiOptions *options);

/* Finds the options that no other covers.
 * Returns: their number, which is 0 if some position has no way or the budget ended */
gsize tutti_options_find (TuttiOptions *options, TuttiSpan belief, guint32 label,
                          TuttiBudget *budget);

/* Fills @outcomes with the least capable positions of an option, in ascending order. */
void tutti_options_get (const TuttiOptions *options, gsize index, TuttiIds *outcomes);
