/* A plain geometric check of a scene, which shares no code with the router. */

#pragma once

#include "diagram/frame.h"
#include "model/model.h"

/* Looks for a label that touches a state, a line or another label, states that overlap, a line
 * through a state or along another line, and anything outside the bounds.
 * Returns: (transfer full) (nullable): the first fault in words */
char *find_illegibility (const TuttiScene *scene);

/* Fails the test with the fault and @what, if there is one. */
void assert_legible (const TuttiScene *scene, const char *what);

/* Checks each frame, that it holds its scene, and that no two overlap. */
void assert_frames_legible (const GPtrArray *frames, const char *what);

/* Returns: (transfer full): the packed frames of a model, as on the board
 * @marks: (nullable): of its first target */
GPtrArray *make_frames (const TuttiModel *model, const TuttiMarks *marks);

/* Returns: (transfer full): the first machine of a sketch, with its states at @positions */
TuttiMachine *sketch_placed (const char *text, const TuttiPoint *positions);

/* Returns: (transfer full): the example of that name */
TuttiModel *load_example (const char *name);
