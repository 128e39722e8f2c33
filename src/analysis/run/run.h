/* Run: a setup played one step at a time, computed on demand.
 *
 * One thread uses a run at a time; its views are immutable and may go to any thread. Each @budget
 * may be NULL, for the default limits. A call that fails leaves the run where it was. */

#pragma once

#include "analysis/run/cue.h"

/* A field that is TUTTI_NONE is left to the controller or to chance. All but the offer are about
 * the next step alone. */
typedef struct
{
  guint offer;       /* an index into the present view's offers */
  guint step;        /* an index into that offer's steps */
  guint outcome;     /* of that step */
  guint environment; /* the environment's next state */
  gboolean pauses;   /* after one step, even if a request is then under way */
} TuttiChoice;

#define TUTTI_CHOICE(offer) ((TuttiChoice){ (offer), TUTTI_NONE, TUTTI_NONE, TUTTI_NONE })

typedef struct _TuttiRun TuttiRun;

/* Does no search. The same @seed and choices give the same run.
 * @solution: with TUTTI_RUN_AS_DRAWN, it needs its problem alone
 * Returns: (transfer full) */
TuttiRun *tutti_run_new (const TuttiSolution *solution, TuttiRunMode mode, guint32 seed);
void tutti_run_free (TuttiRun *run);

/* Returns: (transfer none): the steps so far, valid until the run moves */
const TuttiTrace *tutti_run_get_trace (const TuttiRun *run);

/* Returns: (transfer full): where the run stands, or NULL if the budget ended */
TuttiRunView *tutti_run_look (TuttiRun *run, TuttiBudget *budget, GError **error);

/* The same, but a refusal may lack its reason, which can take a search. */
TuttiRunView *tutti_run_glance (TuttiRun *run, TuttiBudget *budget, GError **error);

/* Takes up an offer, with all the chores that it needs. TUTTI_CHOICE (TUTTI_NONE) plays at random,
 * events included, until a request has been served or none can be.
 * Returns: FALSE if the budget ended, or with TUTTI_ERROR_FAILED and the reason if it is refused */
gboolean tutti_run_step (TuttiRun *run, TuttiChoice choice, TuttiBudget *budget, GError **error);

/* Whether the best-effort controller has refused a request after chores for it, which ends the run.
 * Those chores stay in the trace, although the call has failed. */
gboolean tutti_run_has_given_up (const TuttiRun *run);

/* Keeps the first @n_steps: one fewer than the trace has steps back, and 0 restarts. */
void tutti_run_rewind (TuttiRun *run, guint n_steps);

/* Takes the steps that @cues describe, and the chores that a request among them still needs.
 * Returns: as tutti_run_step() */
gboolean tutti_run_follow (TuttiRun *run, const TuttiCues *cues, TuttiBudget *budget,
                           GError **error);

/* Restarts, and follows a @trace of any model by its names for as long as this one allows. Where a
 * step's team or outcome is no longer possible, another is taken, and so with chores.
 * @n_dropped: (out) (optional): the steps at the end of @trace that it could not follow
 * Returns: FALSE if the budget ended */
gboolean tutti_run_replay (TuttiRun *run, const TuttiTrace *trace, guint *n_dropped,
                           TuttiBudget *budget, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRun, tutti_run_free)
