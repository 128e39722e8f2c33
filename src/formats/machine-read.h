/* One machine of a model file, from its parsed JSON. */

#pragma once

#include "formats/record-read.h"

/* Reads @object, the reader's current value. A machine with no name is left with an empty one.
 * Returns: (transfer full): the machine, which is incomplete if the reader now has an error */
TuttiMachine *tutti_json_read_machine (TuttiJsonReader *reader, json_t *object, TuttiRole role);
