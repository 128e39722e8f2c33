/* The panel under the board: the current machine's name and copies, its transitions and its
 * states. With it, a whole model can be typed. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_TABLES (tutti_tables_get_type ())
G_DECLARE_FINAL_TYPE (TuttiTables, tutti_tables, TUTTI, TABLES, GtkBox)

/* Call it once. The panel keeps a reference on @document. */
void tutti_tables_bind (TuttiTables *self, TuttiContext *context);

/* @page: (nullable): “transitions”, “states”, or NULL for the one that is shown */
void tutti_tables_start_typing (TuttiTables *self, const char *page);

/* Commits the name, the copies or the row that is being changed. */
void tutti_tables_finish_typing (TuttiTables *self);
