/* The fields of one row of a listing, for typing a new row or changing one in place.
 *
 * Signal: submitted (), when Enter is pressed and no needed field is empty. */

#pragma once

#include <gtk/gtk.h>

#include "app/document/document.h"
#include "app/shell/table/listing.h"

#define TUTTI_TYPE_ROW_FORM (tutti_row_form_get_type ())
G_DECLARE_FINAL_TYPE (TuttiRowForm, tutti_row_form, TUTTI, ROW_FORM, GtkBox)

/* Up and Down in a field go through the names that @document knows. */
TuttiRowForm *tutti_row_form_new (const TuttiListing *listing, TuttiDocument *document,
                                  const char *button_icon, const char *button_label);

/* @cells: (nullable): NULL empties the fields */
void tutti_row_form_set_cells (TuttiRowForm *self, const char *const *cells);

/* Returns: (transfer full) */
GStrv tutti_row_form_dup_cells (TuttiRowForm *self);

/* @columns: a bit for each column to show */
void tutti_row_form_show_columns (TuttiRowForm *self, guint columns);

void tutti_row_form_focus (TuttiRowForm *self, guint column);

/* Marks the fields as refused, until one changes. */
void tutti_row_form_refuse (TuttiRowForm *self, const char *cause);

/* Returns: an empty box whose children line up with a form's fields */
GtkWidget *tutti_cells_new (void);
