/* The popover with the properties of the selection, or of the current machine if nothing is
 * selected. Its switches use the actions of the board that it is put on. */

#pragma once

#include <gtk/gtk.h>

#include "app/document/document.h"

#define TUTTI_TYPE_PROPERTIES (tutti_properties_get_type ())
G_DECLARE_FINAL_TYPE (TuttiProperties, tutti_properties, TUTTI, PROPERTIES, GtkPopover)

/* @document: must have a machine. Returns: a popover for showing once */
GtkWidget *tutti_properties_new (TuttiDocument *document);
