/* Weigh Devices: the single points of failure, and the devices that could go. */

#pragma once

#include "app/result/panels/panel.h"

#define TUTTI_TYPE_CRITICALITY_PANEL (tutti_criticality_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiCriticalityPanel, tutti_criticality_panel, TUTTI, CRITICALITY_PANEL,
                      TuttiPanel)
