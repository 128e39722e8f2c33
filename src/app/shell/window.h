/* One window, with one document. */

#pragma once

#include <adwaita.h>

#define TUTTI_TYPE_WINDOW (tutti_window_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWindow, tutti_window, TUTTI, WINDOW, AdwApplicationWindow)
