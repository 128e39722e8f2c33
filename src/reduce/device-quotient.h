/* The reductions that see the devices' local states as one graph. */

#pragma once

#include "semantics/device-table.h"

/* Returns: FALSE if the budget ended */
gboolean tutti_merge_bisimilar_states (TuttiDeviceTable *table, TuttiBudget *budget);

/* Returns: whether an outcome was dropped */
gboolean tutti_keep_worst_outcomes (TuttiDeviceTable *table, TuttiBudget *budget);
