/* The answer of “solve” as text for a person. */

#pragma once

#include "formats/answers/result-json.h"

/* @controller: (nullable): one that has been expanded, to print as well */
void tutti_print_answer (const TuttiSolution *solution, TuttiResultDetail detail,
                         TuttiController *controller);
