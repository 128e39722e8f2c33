/* How the rows of the sidebar look. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/solve-scheduler.h"
#include "app/shell/sidebar-outline.h"

/* Returns: a widget that can be filled as any row. @data is not used. */
GtkWidget *tutti_sidebar_make_row (gpointer data);
void tutti_sidebar_fill_row (GtkListItem *item, TuttiSidebarRow row,
                             TuttiSolveScheduler *scheduler);
