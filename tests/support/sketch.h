/* Models from a few lines of text, so that a test shows its whole input:
 *
 *   device Lamp*2: off on lit, lit off off; final off
 *   target Evening: t0 on! t1, t1 off[night|day] t0
 *   environment Daylight: night off day
 *
 * A transition is “from action to”, and a lone name declares a state. The first state is initial.
 * “*2” gives copies, “!” marks a transition essential, and brackets hold its guard. */

#pragma once

#include "model/model.h"

/* Returns: (transfer full) */
TuttiModel *sketch_model (const char *text);

/* The smart house of Yadav and Sardina. Returns: (transfer full) */
TuttiModel *sketch_house (void);
