/* Run: the setup played one request at a time, with its states lit on the board. It works only
 * while it is on screen, and catches up with edits when it comes back. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_RUN_PAGE (tutti_run_page_get_type ())
G_DECLARE_FINAL_TYPE (TuttiRunPage, tutti_run_page, TUTTI, RUN_PAGE, GtkBox)

void tutti_run_page_bind (TuttiRunPage *self, TuttiContext *context);
