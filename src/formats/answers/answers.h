/* The answers of Why, Fix, Run and Compare as JSON. */

#pragma once

#include "analysis/advise/advise.h"
#include "analysis/compare/compare.h"
#include "analysis/explain/explain.h"
#include "analysis/run/episode.h"
#include "analysis/weigh/criticality.h"
#include "formats/writer.h"

/* @explanations: (element-type TuttiExplanation) */
void tutti_json_put_explanations (TuttiWriter *out, const TuttiSolution *solution,
                                  const GPtrArray *explanations);

/* If a limit left nothing to say, @advice has a solution alone. */
void tutti_json_put_advice (TuttiWriter *out, const TuttiAdvice *advice);

void tutti_json_put_weighing (TuttiWriter *out, const TuttiSolution *solution,
                              const TuttiWeighing *weighing);

/* @comparison: (nullable): NULL if a limit left nothing to say */
void tutti_json_put_comparison (TuttiWriter *out, const TuttiComparison *comparison);

/* A saved trace: a line for each served request, with the steps that led up to it, and one for any
 * steps after the last. `tutti-cli run` prints these lines, and replays them when they are its
 * input. Returns: (transfer full) */
char *tutti_trace_to_json_lines (const TuttiTrace *trace);

/* Those lines for the steps from @first on. @situation is where they start, and moves with them. */
void tutti_json_put_trace (TuttiWriter *out, const TuttiTrace *trace, guint first,
                           TuttiSituation *situation);

void tutti_json_put_refusal (TuttiWriter *out, const char *action, const char *reason);

/* The line that closes an episode, numbered from 1. */
void tutti_json_put_episode (TuttiWriter *out, guint number, const TuttiPlayedEpisode *episode);
void tutti_json_put_stuck (TuttiWriter *out, const char *reason);

/* Reads a line of a saved trace as the cues that repeat it.
 * @action: (out) (transfer full): set if the line names one, whether or not it is on offer
 * Returns: FALSE, with TUTTI_ERROR_FAILED, if it has no action, or an unknown device or state */
gboolean tutti_cues_read_json_line (TuttiCues *cues, const TuttiProblem *problem, const char *line,
                                    char **action, GError **error);
