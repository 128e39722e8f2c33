/* The top of the pane: the verdict, its summary, and what the last edit changed; or the progress
 * of a long solve, with Stop. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_VERDICT_BAR (tutti_verdict_bar_get_type ())
G_DECLARE_FINAL_TYPE (TuttiVerdictBar, tutti_verdict_bar, TUTTI, VERDICT_BAR, GtkBox)

void tutti_verdict_bar_bind (TuttiVerdictBar *self, TuttiContext *context);
