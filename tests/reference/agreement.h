/* Compares a solution of the real solver with the reference's. A check returns NULL, or a static
 * sentence that says where the two differ. */

#pragma once

#include "reference/solver/graph.h"
#include "synthesis/solution.h"

/* At a limit, only what the solution claims to have proved is compared.
 * @optimum: from find_optimum() */
const char *check_agreement (const Rules *rules, const Graph *optimum,
                             const TuttiSolution *solution);

/* The same for any model. It reads the approximation as a target, and leaves out commitments. */
const char *check_written_agreement (const Rules *rules, const Graph *optimum,
                                     const TuttiSolution *solution);

/* Checks the solution's controller generator, state by state, against its approximation. */
const char *check_controller (Rules *rules, const TuttiSolution *solution);
