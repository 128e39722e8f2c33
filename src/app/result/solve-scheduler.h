/* Follows a document and solves it in the background after each edit that changes its meaning:
 * first the active target, then the others for their verdicts. It needs no display.
 *
 * Signals, both without arguments:
 *   "changed"           the state or the solution has changed
 *   "verdicts-changed"  tutti_solve_scheduler_get_verdict() may say something else for some target
 */

#pragma once

#include "app/document/document.h"
#include "synthesis/solution.h"

typedef enum
{
  TUTTI_SOLVE_STATE_UNSOLVABLE, /* the model is unfinished */
  TUTTI_SOLVE_STATE_SOLVING,
  TUTTI_SOLVE_STATE_SOLVED,
} TuttiSolveState;

#define TUTTI_TYPE_SOLVE_SCHEDULER (tutti_solve_scheduler_get_type ())
G_DECLARE_FINAL_TYPE (TuttiSolveScheduler, tutti_solve_scheduler, TUTTI, SOLVE_SCHEDULER, GObject)

/* Dropping the last reference cancels the work, and never waits for it.
 * Returns: (transfer full) */
TuttiSolveScheduler *tutti_solve_scheduler_new (TuttiDocument *document);

TuttiDocument *tutti_solve_scheduler_get_document (TuttiSolveScheduler *self);
TuttiSolveState tutti_solve_scheduler_get_state (TuttiSolveScheduler *self);

/* Its ids, names and indices are the document's; its positions may be older.
 * Returns: (transfer none) (nullable): the answer to the document as it is now; while the state is
 * TUTTI_SOLVE_STATE_SOLVING, the sound part proved so far */
const TuttiSolution *tutti_solve_scheduler_get_solution (TuttiSolveScheduler *self);

/* Returns: (transfer none) (nullable): the answer before the present one, or before the solve
 * that is under way, if it was for the same target */
const TuttiSolution *tutti_solve_scheduler_get_previous (TuttiSolveScheduler *self);

/* Returns: (transfer none) (nullable): why the state is TUTTI_SOLVE_STATE_UNSOLVABLE */
const char *tutti_solve_scheduler_get_obstacle (TuttiSolveScheduler *self);

/* @target: a machine id
 * @verdict: (out): set only when the result is TUTTI_SOLVE_STATE_SOLVED */
TuttiSolveState tutti_solve_scheduler_get_verdict (TuttiSolveScheduler *self, guint target,
                                                   TuttiVerdict *verdict);

/* Returns: how far the solve of the active target has come */
TuttiProgress tutti_solve_scheduler_get_progress (TuttiSolveScheduler *self);

/* Ends the solve under way, whose sound part becomes the solution. */
void tutti_solve_scheduler_stop (TuttiSolveScheduler *self);

/* Solves again, which helps after a stop. */
void tutti_solve_scheduler_start_over (TuttiSolveScheduler *self);
