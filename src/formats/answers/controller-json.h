/* The controller generator as JSON, in a result or in a file of its own. */

#pragma once

#include "formats/writer.h"
#include "synthesis/control/controller.h"

/* Writes the members “states” and “moves” of an expanded @controller. */
void tutti_json_put_controller (TuttiWriter *out, TuttiController *controller);

/* The “tutti-controller” document. */
gboolean tutti_export_controller_json (const TuttiSolution *solution, TuttiBudget *budget,
                                       TuttiWriter *out, GError **error);
