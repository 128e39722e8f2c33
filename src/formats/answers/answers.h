/* The answers of Why, Fix, Run and Compare as JSON. */

#pragma once

#include "analysis/advise/advise.h"
#include "analysis/advise/criticality.h"
#include "analysis/compare/compare.h"
#include "analysis/explain/explain.h"
#include "analysis/run/run.h"
#include "formats/writer.h"

/* @explanations: (element-type TuttiExplanation) */
void tutti_json_put_explanations (TuttiWriter *out, const TuttiSolution *solution,
                                  const GPtrArray *explanations);

/* If a limit left nothing to say, @advice has a solution alone. */
void tutti_json_put_advice (TuttiWriter *out, const TuttiAdvice *advice);

/* @criticalities: (element-type TuttiDeviceCriticality) */
void tutti_json_put_criticalities (TuttiWriter *out, const TuttiSolution *solution,
                                   const GPtrArray *criticalities);

/* @comparison: (nullable): NULL if a limit left nothing to say */
void tutti_json_put_comparison (TuttiWriter *out, const TuttiComparison *comparison);

/* A saved trace: one line for each step from @first_step on. `tutti-cli run` prints these lines,
 * and replays them when they are its input. Returns: (transfer full) */
char *tutti_trace_to_json_lines (const TuttiTrace *trace, guint first_step);

/* That line for one @event, which has led to the situation @after. */
void tutti_json_put_step (TuttiWriter *out, const TuttiProblem *problem,
                          const TuttiTraceStep *event, const TuttiSituation *after);

void tutti_json_put_refusal (TuttiWriter *out, const char *action, const char *reason);

/* Reads a line of a saved trace as the choice that repeats it.
 * @action: (out) (transfer full): set if the line names one, whether or not it is on offer
 * Returns: FALSE, with TUTTI_ERROR_FAILED, if it names no such offer, device or state */
gboolean tutti_choice_from_json_line (const TuttiRunView *view, const char *line,
                                      TuttiChoice *choice, char **action, GError **error);
