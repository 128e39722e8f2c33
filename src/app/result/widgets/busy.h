/* A spinner that appears only once work has lasted a moment, so quick work does not flicker.
 * Other signs of waiting bind to its “visible” property. */

#pragma once

#include <adwaita.h>

#define TUTTI_TYPE_BUSY (tutti_busy_get_type ())
G_DECLARE_FINAL_TYPE (TuttiBusy, tutti_busy, TUTTI, BUSY, AdwBin)

void tutti_busy_set (TuttiBusy *self, gboolean working);
