/* What the verdict does not say, right under it. Selecting a warning lights its run. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_WARNING_LIST (tutti_warning_list_get_type ())
G_DECLARE_FINAL_TYPE (TuttiWarningList, tutti_warning_list, TUTTI, WARNING_LIST, GtkBox)

void tutti_warning_list_bind (TuttiWarningList *self, TuttiContext *context);
