/* Solves equations whose exact factors would be too large, by van der Vorst's BiCGSTAB. Unlike
 * value iteration, it takes hardly longer as the discount nears 1. */

#pragma once

#include "synthesis/odds/mdp/factors.h"

/* Improves the guess @x until each row holds to a relative @tolerance.
 * Returns: FALSE if it makes no headway, or the budget ended */
gboolean tutti_equations_iterate (const TuttiEquations *equations, gboolean transposed,
                                  const double *b, double tolerance, double *x,
                                  TuttiBudget *budget);
