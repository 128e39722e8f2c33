/* Models from a few lines of text, so that a test shows its whole input:
 *
 *   device Lamp*2: off on lit, lit off off; final off
 *   target Evening: t0 on! t1, t1 off[night|day] t0
 *   environment Daylight: night off day
 *
 * A transition is “from action to”, and a lone name declares a state. The first state is initial.
 * “*2” gives copies, “!” marks a transition essential, and brackets hold its guard.
 *
 * All else is written “key=value” with the keys of the file, a flag or a kind as a bare word:
 *
 *   model: must_finish keep_dead_ends discount=0.9
 *   action load: chore together
 *   action jam: event at_most=2 rate=0.1
 *   device Arm: a load b role=giver cost=4, b check a reply=good weight=9
 *   target T: t check u reply=good option=2 value=5 */

#pragma once

#include "model/model.h"

/* Returns: (transfer full) */
TuttiModel *sketch_model (const char *text);

/* Returns: (transfer full): the model as sketch_model() reads it */
char *sketch_describe (const TuttiModel *model);

/* The smart house of Yadav and Sardina. Returns: (transfer full) */
TuttiModel *sketch_house (void);

/* Four small unreliable devices whose beliefs are too many to list. Returns: (transfer full) */
TuttiModel *sketch_tangled (void);
