/* Turns a product that is too large to list into a solution. */

#pragma once

#include "synthesis/parts/product.h"
#include "synthesis/solution.h"

/* @target: its graph
 * @product: (transfer full): one that is minimal
 * Returns: (transfer full): the solution, or NULL if the budget ended */
TuttiSolution *tutti_report_product (const TuttiGraph *target, TuttiProduct *product,
                                     TuttiBudget *budget);
