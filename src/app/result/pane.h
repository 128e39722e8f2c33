/* The right side of the window: the verdict, the diagrams, the findings, Why, Fix, Run and Compare.
 *
 * Its commands, for the window to insert under the prefix “result”:
 *   result.show (s: "losses", "approximation", "controller", "run" or "odds")
 *   result.fix-all  weigh  compare  pin  stop  focus-findings */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_RESULT_PANE (tutti_result_pane_get_type ())
G_DECLARE_FINAL_TYPE (TuttiResultPane, tutti_result_pane, TUTTI, RESULT_PANE, GtkWidget)

/* Call it once, before the pane is shown. The pane keeps a reference on @context. */
void tutti_result_pane_bind (TuttiResultPane *self, TuttiContext *context);

/* Says whether the pane has the board's room too. The findings then stand beside the diagram. */
void tutti_result_pane_set_alone (TuttiResultPane *self, gboolean alone);

/* Returns: (transfer none) */
GActionGroup *tutti_result_pane_get_actions (TuttiResultPane *self);

/* Returns: (transfer none) (nullable): the diagram on screen, if it is that of the present answer
 */
const TuttiScene *tutti_result_pane_get_scene (TuttiResultPane *self);
