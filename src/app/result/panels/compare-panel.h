/* Compare: the present answer against a pinned one, or that of another file. */

#pragma once

#include "app/result/panels/panel.h"

#define TUTTI_TYPE_COMPARE_PANEL (tutti_compare_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiComparePanel, tutti_compare_panel, TUTTI, COMPARE_PANEL, TuttiPanel)

/* Keeps the present solution to compare later ones with. */
void tutti_compare_panel_pin (TuttiComparePanel *self);
