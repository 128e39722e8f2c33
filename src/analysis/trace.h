/* A sequence of served requests: a scenario of Why, or what has been played in Run.
 *
 * A trace that has been handed on is never changed, so any thread may read it. */

#pragma once

#include "model/notice.h"
#include "semantics/situation.h"

/* One served request. */
typedef struct
{
  guint32 request;
  guint32 environment; /* after the step */
  guint32 n_members;
  TuttiDeviceMove *team; /* shared; see g_atomic_rc_box_acquire() */
} TuttiTraceStep;

typedef struct
{
  TuttiProblem *problem;
  GArray *steps; /* of TuttiTraceStep */
  gatomicrefcount references;
} TuttiTrace;

/* Returns: (transfer full): a trace with no step */
TuttiTrace *tutti_trace_new (const TuttiProblem *problem);

/* Makes the trace in @slot one that nobody else holds, by a copy if need be, so that it can change.
 */
void tutti_trace_unshare (TuttiTrace **slot);

TuttiTrace *tutti_trace_ref (const TuttiTrace *trace);
void tutti_trace_unref (TuttiTrace *trace);

static inline const TuttiTraceStep *
tutti_trace_step (const TuttiTrace *trace, guint step)
{
  return &g_array_index (trace->steps, TuttiTraceStep, step);
}

/* Returns: (transfer full): the situation after the first @n_steps; free it with g_free() */
TuttiSituation *tutti_trace_dup_situation (const TuttiTrace *trace, guint n_steps);

/* Returns: (transfer full): one outcome of a named @step, for tutti_trace_append() */
TuttiTraceStep tutti_trace_step_make (const TuttiProblem *problem, guint request,
                                      const TuttiStep *step, guint outcome, guint environment);

/* Takes @step. @situation is where the trace ends, and moves on with it. */
void tutti_trace_append (TuttiTrace *trace, TuttiSituation *situation, TuttiTraceStep step);

void tutti_situation_advance (TuttiSituation *situation, const TuttiProblem *problem,
                              const TuttiTraceStep *event);

/* What to light after the first @n_steps: the present states of all machines (for copies, each
 * state that some copy is in), and the transitions that the last of those steps took.
 * Returns: (transfer full) (element-type TuttiPlace) */
GArray *tutti_trace_list_places (const TuttiTrace *trace, guint n_steps);

/* Returns: (transfer full): a translated line such as “web: GameDevice goes from a1 to a3” */
char *tutti_trace_describe_step (const TuttiTrace *trace, guint step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiTrace, tutti_trace_unref)
