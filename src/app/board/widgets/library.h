/* A popover that adds a device from the library. */

#pragma once

#include <gtk/gtk.h>

#include "app/document/document.h"

#define TUTTI_TYPE_LIBRARY_FORM (tutti_library_form_get_type ())
G_DECLARE_FINAL_TYPE (TuttiLibraryForm, tutti_library_form, TUTTI, LIBRARY_FORM, GtkPopover)

/* Returns: (transfer floating) */
GtkWidget *tutti_library_form_new (TuttiDocument *document);
