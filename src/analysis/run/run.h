/* Run: a setup played one request at a time, computed on demand.
 *
 * One thread uses a run at a time; its views are immutable and may go to any thread. Each @budget
 * may be NULL, for the default limits. A call that fails leaves the run where it was. */

#pragma once

#include "analysis/trace.h"
#include "synthesis/solution.h"

typedef enum
{
  TUTTI_RUN_TARGET,        /* the original target, through the imported controller */
  TUTTI_RUN_APPROXIMATION, /* the approximation, through its controller generator */
} TuttiRunMode;

/* A request that leaves the present target state. */
typedef struct
{
  guint request;
  guint to;        /* the next approximation state, with TUTTI_RUN_APPROXIMATION; else TUTTI_NONE */
  char *label;     /* the action, with where it leads if another offer has the same action */
  GArray *devices; /* of guint32: those that may serve it, the default first; empty if refused */
  char *reason;    /* why it is refused, in translated plain text; else NULL */
  TuttiSteps steps; /* all that could serve it, whether or not they may */
} TuttiOffer;

typedef struct
{
  TuttiSolution *solution;
  TuttiRunMode mode;
  TuttiTrace *trace;
  TuttiSituation *situation;    /* after the whole trace */
  GArray *approximation_states; /* of guint32: those that fit the trace; one in the second mode */
  GArray *offers;               /* of TuttiOffer, by request */
  gboolean may_stop;
} TuttiRunView;

/* A field that is TUTTI_NONE is left to the controller (the device) or to chance (the rest). */
typedef struct
{
  guint offer; /* an index into the present view's offers */
  guint device;
  guint outcome;     /* the device's next state */
  guint environment; /* the environment's next state */
} TuttiChoice;

#define TUTTI_CHOICE(offer) ((TuttiChoice){ (offer), TUTTI_NONE, TUTTI_NONE, TUTTI_NONE })

typedef struct _TuttiRun TuttiRun;

/* Does no search. The same @seed and choices give the same run. Returns: (transfer full) */
TuttiRun *tutti_run_new (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed);
void tutti_run_free (TuttiRun *run);

/* Returns: (transfer full): where the run stands, or NULL if the budget ended */
TuttiRunView *tutti_run_look (TuttiRun *run, TuttiBudget *budget, GError **error);

/* Serves one request; TUTTI_CHOICE (TUTTI_NONE) plays at random.
 * Returns: FALSE if the budget ended, or with TUTTI_ERROR_FAILED and the reason if it is refused */
gboolean tutti_run_step (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error);

/* Keeps the first @n_steps: one fewer than the trace has steps back, and 0 restarts. */
void tutti_run_rewind (TuttiRun *run, guint n_steps);

/* Restarts, and follows a @trace of any model by its names for as long as this one allows. Where a
 * step's device or outcome is no longer possible, another is taken. The trace of the next view
 * tells how far it came. Returns: FALSE if the budget ended */
gboolean tutti_run_replay (TuttiRun *run, const TuttiTrace *trace, TuttiBudget *budget,
                           GError **error);

/* Finds the offer for a line of text, “action” or “action -> state”.
 * Returns: its index, or TUTTI_NONE with TUTTI_ERROR_FAILED and the reason or the choices */
guint tutti_run_view_find_offer (const TuttiRunView *view, const char *line, GError **error);

/* Returns: (transfer none): the step by which one of the offer's devices serves it */
const TuttiStep *tutti_run_view_get_step (const TuttiRunView *view, guint offer, guint device);

/* Returns: the states that @device may pick when it serves the offer, by outcome; to be cleared */
TuttiIds tutti_run_view_list_outcomes (const TuttiRunView *view, guint offer, guint device);

/* Returns: the states that the environment may pick */
TuttiSpan tutti_run_view_get_environment_outcomes (const TuttiRunView *view, guint offer);

TuttiRunView *tutti_run_view_ref (const TuttiRunView *view);
void tutti_run_view_unref (TuttiRunView *view);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRun, tutti_run_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRunView, tutti_run_view_unref)
