/* Compares the steps of semantics/ with the reference's rules, state by state. */

#pragma once

#include "reference/solver/rules.h"
#include "semantics/problem.h"

/* Returns: NULL, or a static sentence that says where the two differ */
const char *check_steps (Rules *rules, const TuttiProblem *problem);
