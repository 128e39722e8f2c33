/* What every widget needs before it is made: templates, icons and style sheets. */

#pragma once

#include <adwaita.h>

#define TUTTI_RESOURCE_PATH "/org/tutti/Tutti"

/* Starts libadwaita, and loads Tutti's resources for the default display. Later calls do nothing.
 */
void tutti_ui_init (void);
