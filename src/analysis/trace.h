/* A sequence of steps, requested or not: a scenario of Why, or what has been played in Run.
 *
 * A trace that has been handed on is never changed, so any thread may read it. */

#pragma once

#include "model/notice.h"
#include "semantics/situation.h"

/* In place of a request: the user has stopped, and the devices are to come to rest. */
#define TUTTI_AIM_REST (TUTTI_NONE - 1)

/* A step that has been taken. */
typedef struct
{
  guint32 request;     /* the branch that the reply picked; TUTTI_NONE if nobody requested it */
  guint32 environment; /* after the step */
  guint32 action;
  guint32 reply;     /* or TUTTI_NONE */
  TuttiOwners owner; /* the one that brought it about; the controller's completion is waited for */
  guint32 aim;       /* in Run: the request under way, TUTTI_AIM_REST, or TUTTI_NONE */
  guint32 choice;    /* and which of the offers with its action that is, from 1; or 0 */
  gboolean rejected; /* the request does not accept the reply, so the target stays where it is */
  guint32 n_members; /* 0 for an event of the environment */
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

/* Returns: the aim that the last steps have yet to reach, or TUTTI_NONE */
static inline guint
tutti_trace_get_pending (const TuttiTrace *trace)
{
  const TuttiTraceStep *last =
      trace->steps->len > 0 ? tutti_trace_step (trace, trace->steps->len - 1) : NULL;

  return last != NULL && last->request == TUTTI_NONE ? last->aim : TUTTI_NONE;
}
/* Whether two traces of one problem have the same steps. */
gboolean tutti_trace_equal (const TuttiTrace *first, const TuttiTrace *second);

/* Returns: the step that served request number @index of the trace, or TUTTI_NONE */
guint tutti_trace_find_serving (const TuttiTrace *trace, guint index);

/* Returns: (transfer full): the situation after the first @n_steps; free it with g_free() */
TuttiSituation *tutti_trace_dup_situation (const TuttiTrace *trace, guint n_steps);

/* @request: any of its branches; tutti_trace_append() follows the reply
 * Returns: (transfer full): one outcome of a named @step, for tutti_trace_append() */
TuttiTraceStep tutti_trace_step_make (const TuttiProblem *problem, guint request,
                                      const TuttiStep *step, guint outcome, guint environment);

/* The same for a step that nobody requested.
 * @owner: TUTTI_OWNER_CONTROLLER, or TUTTI_OWNER_CHANCE for all that happens by itself */
TuttiTraceStep tutti_trace_step_make_unrequested (const TuttiProblem *problem, TuttiOwners owner,
                                                  const TuttiStep *step, guint outcome,
                                                  guint environment);

/* Takes @step. @situation is where the trace ends, and moves on with it. */
void tutti_trace_append (TuttiTrace *trace, TuttiSituation *situation, TuttiTraceStep step);

/* Moves the target, the environment and the team, and counts a bounded event. */
void tutti_situation_advance (TuttiSituation *situation, const TuttiProblem *problem,
                              const TuttiTraceStep *event);

/* What to light after the first @n_steps: the present states of all machines (for copies, each
 * state that some copy is in), and the transitions that the last of those steps took.
 * Returns: (transfer full) (element-type TuttiPlace) */
GArray *tutti_trace_list_places (const TuttiTrace *trace, guint n_steps);

/* Returns: (transfer full): a translated line such as “web: GameDevice goes from a1 to a3” or
 * “jam (by itself): Mill goes from busy to jammed” */
char *tutti_trace_describe_step (const TuttiTrace *trace, guint step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiTrace, tutti_trace_unref)
