/* The list of the machines, with each target's verdict, above the settings of the whole model.
 * It acts through the “board” actions of its window.
 *
 * Signals:
 *   reveal (const TuttiPlace *place)  the board should scroll to this machine
 *   entered ()                        the person wants to work on the selected machine */

#pragma once

#include <adwaita.h>

#include "app/result/solve-scheduler.h"

#define TUTTI_TYPE_SIDEBAR (tutti_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (TuttiSidebar, tutti_sidebar, TUTTI, SIDEBAR, AdwBin)

/* Call it once. The sidebar keeps a reference on @scheduler. */
void tutti_sidebar_bind (TuttiSidebar *self, TuttiSolveScheduler *scheduler);
