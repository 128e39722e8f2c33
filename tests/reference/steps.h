/* Compares the steps of semantics/, and those that a controller takes, with the reference's rules,
 * state by state. A check returns NULL, or a static sentence that says where the two differ. */

#pragma once

#include "reference/solver/rules.h"
#include "synthesis/solution.h"

const char *check_steps (Rules *rules, const TuttiProblem *problem);

/* Whether the controller generator takes only steps that exist, foresees all that can happen, and
 * from each of its states can serve every offer, or come to rest, by steps of its own choice. */
const char *check_plans (Rules *rules, const TuttiSolution *solution);
