/* Behaviors that were pasted, and differ in nothing but their names and those of their states. */

#pragma once

#include "semantics/chances.h"
#include "semantics/device-table.h"

/* Makes each behavior of a new table share the rows of the first one that is equal to it.
 * @chances: (nullable): if given, equal behaviors also have the same chances and costs */
void tutti_merge_equal_behaviors (TuttiDeviceTable *table, const TuttiChances *chances);
