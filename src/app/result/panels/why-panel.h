/* Why: the cause of one loss, with a scenario to step through on the board. */

#pragma once

#include "app/result/panels/panel.h"

#define TUTTI_TYPE_WHY_PANEL (tutti_why_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWhyPanel, tutti_why_panel, TUTTI, WHY_PANEL, TuttiPanel)
