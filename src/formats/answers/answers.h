/* The answers of Why, Fix, Run and Compare as JSON. Each function returns (transfer full). */

#pragma once

#include "analysis/advise/advise.h"
#include "analysis/advise/criticality.h"
#include "analysis/compare/compare.h"
#include "analysis/explain/explain.h"
#include "analysis/run/run.h"

/* @explanations: (element-type TuttiExplanation) */
char *tutti_explanations_to_json (const TuttiSolution *solution, const GPtrArray *explanations);

char *tutti_advice_to_json (const TuttiAdvice *advice);

/* @criticalities: (element-type TuttiDeviceCriticality) */
char *tutti_criticalities_to_json (const TuttiSolution *solution, const GPtrArray *criticalities);

char *tutti_comparison_to_json (const TuttiComparison *comparison);

/* These two keep the shape of the answer when a limit left nothing to say. */
char *tutti_undecided_advice_to_json (const TuttiSolution *solution);
char *tutti_undecided_comparison_to_json (void);

/* A saved trace: one line for each step from @first_step on. `tutti-cli run` prints these lines,
 * and replays them when they are its input. */
char *tutti_trace_to_json_lines (const TuttiTrace *trace, guint first_step);

/* That line for the last step of the trace of @view alone. */
char *tutti_run_view_to_json_line (const TuttiRunView *view);

char *tutti_refusal_to_json_line (const char *action, const char *reason);

/* Reads a line of a saved trace as the choice that repeats it.
 * @action: (out) (transfer full): set if the line names one, whether or not it is on offer
 * Returns: FALSE, with TUTTI_ERROR_FAILED, if it names no such offer, device or state */
gboolean tutti_choice_from_json_line (const TuttiRunView *view, const char *line,
                                      TuttiChoice *choice, char **action, GError **error);
