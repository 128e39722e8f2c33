/* The controller as a table that can be searched. It is worked out only while it is on screen. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_CONTROLLER_TABLE (tutti_controller_table_get_type ())
G_DECLARE_FINAL_TYPE (TuttiControllerTable, tutti_controller_table, TUTTI, CONTROLLER_TABLE, GtkBox)

void tutti_controller_table_bind (TuttiControllerTable *self, TuttiContext *context);
