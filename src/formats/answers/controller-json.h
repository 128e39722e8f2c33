/* The controller generator as JSON, in a result or in a file of its own. */

#pragma once

#include "formats/writer.h"
#include "synthesis/control/controller.h"

/* Writes the members “states” and “moves” of an expanded @controller, on lines indented by @depth.
 */
void tutti_write_controller_members (TuttiWriter *writer, TuttiController *controller, guint depth);
