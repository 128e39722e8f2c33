/* Pieces of a model for the clipboard. A fragment is itself a model, so it travels as a file. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

/* Copies whole machines, or else the listed states with the transitions between them and the
 * listed transitions with their ends, as one machine.
 * @whole: (out): which of the two it was
 * Returns: (transfer full) (nullable): NULL if there is nothing to copy */
TuttiModel *tutti_fragment_extract (const TuttiModel *model, const TuttiPlace *places,
                                    guint n_places, gboolean *whole);

/* Adds the fragment's machines under free names.
 * Returns: (transfer full) (element-type TuttiPlace): what was added; or NULL if refused */
GArray *tutti_fragment_paste_machines (TuttiModel *model, const TuttiModel *fragment,
                                       GError **error);

/* Adds the states and transitions of the fragment's first machine to the one with id @machine,
 * under free names and moved by (@dx, @dy).
 * Returns: (transfer full) (element-type TuttiPlace): the new states; or NULL if refused */
GArray *tutti_fragment_paste_states (TuttiModel *model, guint machine, const TuttiModel *fragment,
                                     double dx, double dy, GError **error);
