/* One controller as a table for people: in this state, for this request, when the devices are so,
 * have that done by those. Any row that fits may be followed. */

#pragma once

#include "synthesis/solution.h"

typedef enum
{
  TUTTI_CONTROL_STATE,
  TUTTI_CONTROL_REQUEST,
  TUTTI_CONTROL_WHEN,
  TUTTI_CONTROL_STEP,
  TUTTI_CONTROL_TEAM,
  TUTTI_N_CONTROL_COLUMNS,
} TuttiControlColumn;

/* Returns: (transfer none): a translated heading */
const char *tutti_control_column_get_title (TuttiControlColumn column);

/* @budget: (nullable)
 * Returns: (transfer full) (nullable) (element-type GStrv): rows, with a text for each column */
GPtrArray *tutti_tabulate_controller (const TuttiSolution *solution, TuttiBudget *budget,
                                      GError **error);
