/* The list of the machines, with each target's verdict, above the settings of the whole model.
 * It acts through the “board” actions of its window.
 *
 * Signal: chosen (const TuttiPlace *machine), which the person wants to look at. */

#pragma once

#include <adwaita.h>

#include "app/result/context.h"

#define TUTTI_TYPE_SIDEBAR (tutti_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (TuttiSidebar, tutti_sidebar, TUTTI, SIDEBAR, AdwBin)

/* Call it once. The sidebar keeps a reference on @scheduler. */
void tutti_sidebar_bind (TuttiSidebar *self, TuttiContext *context);
