/* The answers of Why, Fix, Run and Compare as JSON. Each function returns (transfer full). */

#pragma once

#include "analysis/advise/advise.h"
#include "analysis/advise/worth.h"
#include "analysis/compare/compare.h"
#include "analysis/explain/explain.h"
#include "analysis/run/run.h"

/* @explanations: (element-type TuttiExplanation) */
char *tutti_explanations_to_json (const TuttiSolution *solution, const GPtrArray *explanations);

char *tutti_advice_to_json (const TuttiAdvice *advice);

/* @worths: (element-type TuttiWorth) */
char *tutti_worths_to_json (const TuttiSolution *solution, const GPtrArray *worths);

char *tutti_comparison_to_json (const TuttiComparison *comparison);

/* A saved trace: one line for each step from @first_step on. `tutti-cli run` prints these lines,
 * and replays them when they are its input. */
char *tutti_trace_to_json_lines (const TuttiTrace *trace, guint first_step);

char *tutti_refusal_to_json_line (const char *action, const char *reason);
