/* The answer of “solve” as text for a person. */

#pragma once

#include "analysis/findings/findings.h"
#include "formats/answers/result-json.h"

/* @controller: (nullable): one that has been expanded, to print as well */
void tutti_print_answer (const TuttiSolution *solution, const GPtrArray *warnings,
                         TuttiResultDetail detail, TuttiController *controller);

/* Names what is folded under a finding, in a line or two. */
void tutti_print_folded (const TuttiFindings *findings, guint lead, const char *indent);
