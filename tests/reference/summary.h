/* Compares two answers of the real solver by all that names and order must not affect. */

#pragma once

#include "synthesis/solution.h"

/* Solves the model of @solution again, in disguise.
 * Returns: NULL, or a static sentence that says what is wrong */
const char *check_names_and_order (const TuttiSolution *solution, guint32 seed);
