/* The warnings about the model, the findings of its solution and the lost paths, each leading to
 * its place. */

#pragma once

#include <gtk/gtk.h>

#include "analysis/loss.h"
#include "app/result/context.h"

#define TUTTI_TYPE_FINDINGS_PANEL (tutti_findings_panel_get_type ())
G_DECLARE_FINAL_TYPE (TuttiFindingsPanel, tutti_findings_panel, TUTTI, FINDINGS_PANEL, GtkBox)

void tutti_findings_panel_bind (TuttiFindingsPanel *self, TuttiContext *context);

void tutti_findings_panel_unselect (TuttiFindingsPanel *self);

/* Takes the keyboard focus, on a row if there is one. */
void tutti_findings_panel_focus (TuttiFindingsPanel *self);

/* Returns: (transfer full) (nullable): the title of the row for @loss, unless an edit has outdated
 * the findings */
char *tutti_findings_panel_dup_title (TuttiFindingsPanel *self, TuttiLoss loss);
