/* Offering the unsaved work that an earlier run left behind. */

#pragma once

#include "app/shell/application.h"

/* Asks over @parent, if there is any such work. Unless it is discarded, it is offered again. */
void tutti_offer_recovery (TuttiApplication *application, GtkWindow *parent);
