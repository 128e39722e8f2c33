/* Follows a document and solves it in the background after each edit that changes its meaning:
 * first the active target, then the others for their verdicts. It needs no display.
 *
 * Signals, both without arguments:
 *   "changed"           the state or the solution has changed
 *   "verdicts-changed"  tutti_answers_get_verdict() may say something else for some target */

#pragma once

#include "app/document/document.h"
#include "synthesis/solution.h"

typedef enum
{
  TUTTI_ANSWERS_UNSOLVABLE, /* the model is unfinished */
  TUTTI_ANSWERS_SOLVING,
  TUTTI_ANSWERS_SOLVED,
} TuttiAnswersState;

#define TUTTI_TYPE_ANSWERS (tutti_answers_get_type ())
G_DECLARE_FINAL_TYPE (TuttiAnswers, tutti_answers, TUTTI, ANSWERS, GObject)

/* Dropping the last reference cancels the work, and never waits for it.
 * Returns: (transfer full) */
TuttiAnswers *tutti_answers_new (TuttiDocument *document);

TuttiDocument *tutti_answers_get_document (TuttiAnswers *self);
TuttiAnswersState tutti_answers_get_state (TuttiAnswers *self);

/* Its ids, names and indices are the document's; its positions may be older.
 * Returns: (transfer none) (nullable): the answer to the document as it is now */
const TuttiSolution *tutti_answers_get_solution (TuttiAnswers *self);

/* Returns: (transfer none) (nullable): the answer before the present one, or before the solve
 * that is under way, if it was for the same target */
const TuttiSolution *tutti_answers_get_previous (TuttiAnswers *self);

/* Returns: (transfer none) (nullable): why the state is TUTTI_ANSWERS_UNSOLVABLE */
const char *tutti_answers_get_obstacle (TuttiAnswers *self);

/* @target: a machine id
 * @verdict: (out): set only when the result is TUTTI_ANSWERS_SOLVED */
TuttiAnswersState tutti_answers_get_verdict (TuttiAnswers *self, guint target,
                                             TuttiVerdict *verdict);

/* Returns: how far the solve of the active target has come */
TuttiProgress tutti_answers_get_progress (TuttiAnswers *self);

/* Ends the solve under way, whose sound part becomes the solution. */
void tutti_answers_stop (TuttiAnswers *self);

/* Solves again, which helps after a stop. */
void tutti_answers_retry (TuttiAnswers *self);
