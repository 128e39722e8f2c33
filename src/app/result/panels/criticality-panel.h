/* What each device buys: the single points of failure, and the devices that could go. */

#pragma once

#include "app/result/panels/panel.h"

#define TUTTI_TYPE_WORTH_PANEL (tutti_worth_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWorthPanel, tutti_worth_panel, TUTTI, WORTH_PANEL, TuttiPanel)
