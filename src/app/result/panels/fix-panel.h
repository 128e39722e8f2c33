/* Fix: changes that bring a loss back, previewed on the board and applied as one edit. */

#pragma once

#include "app/result/panels/panel.h"

#define TUTTI_TYPE_FIX_PANEL (tutti_fix_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiFixPanel, tutti_fix_panel, TUTTI, FIX_PANEL, TuttiPanel)
