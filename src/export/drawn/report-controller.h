/* The part of the report that says what the controller does. */

#pragma once

#include "export/drawn/pages.h"

/* Adds the table, or else why there is none. @budget: (nullable) */
void tutti_report_add_controller_table (TuttiPages *pages, const TuttiSolution *solution,
                                        TuttiBudget *budget);
