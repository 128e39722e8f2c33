/* The right side of the window: the verdict, the diagrams, the findings, Why, Fix, Run and Compare.
 *
 * Its commands, for the window to insert under the prefix “result”:
 *   result.show (s: "losses", "approximation", "controller" or "run")
 *   result.fix-all  weigh  compare  pin  stop  focus-findings
 *
 * Signals:
 *   reveal (const TuttiPlace *place)   the board should scroll there
 *   preview (const TuttiModel *model)  the board should show this change; NULL ends the preview
 *   message (const char *text)         plain text for a toast */

#pragma once

#include <gtk/gtk.h>

#include "app/document/highlight.h"
#include "app/result/solve-scheduler.h"
#include "diagram/view.h"

#define TUTTI_TYPE_RESULT_PANE (tutti_result_pane_get_type ())
G_DECLARE_FINAL_TYPE (TuttiResultPane, tutti_result_pane, TUTTI, RESULT_PANE, GtkWidget)

/* Call it once, before the pane is shown. The pane keeps a reference on both. */
void tutti_result_pane_bind (TuttiResultPane *self, TuttiSolveScheduler *scheduler,
                             TuttiHighlight *highlight);

/* Returns: (transfer none) */
GActionGroup *tutti_result_pane_get_actions (TuttiResultPane *self);

/* Returns: (transfer none) (nullable): the diagram on screen, if it is that of the present answer
 */
const TuttiScene *tutti_result_pane_get_scene (TuttiResultPane *self);
