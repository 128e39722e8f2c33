/* Whether a product is the minimal form already, so that its sizes and statuses are those of the
 * approximation. Parts that are each minimal need not make a minimal product, since one part may
 * withhold what tells the states of another apart. */

#pragma once

#include "synthesis/parts/product.h"

/* Returns: TRUE only if that is proved */
gboolean tutti_product_is_minimal (const TuttiProduct *product, TuttiBudget *budget);
