/* Which states of a product are viable and reached. */

#pragma once

#include "synthesis/parts/product.h"

/* Fills in the product's states, and the sources of its moves. If the start is not viable, it is
 * left alone, with no move. They are of no use if the budget ends. */
void tutti_product_find_states (TuttiProduct *product, TuttiBudget *budget);
