/* A row of the pane's lists: a mark, a title, a detail under it, and buttons. */

#pragma once

#include <gtk/gtk.h>

#include "diagram/paint.h"

#define TUTTI_TYPE_ROW (tutti_row_get_type ())
G_DECLARE_FINAL_TYPE (TuttiRow, tutti_row, TUTTI, ROW, GtkListBoxRow)

/* @detail: (nullable). Both texts are plain. */
TuttiRow *tutti_row_new (TuttiMark mark, const char *title, const char *detail);

/* Shows an icon in the mark's place, with a style class such as “warning”. */
void tutti_row_set_icon (TuttiRow *self, const char *icon_name, const char *style_class);

/* Shows a step's number in the mark's place. */
void tutti_row_set_number (TuttiRow *self, guint number);

/* Adds a bar under the text, which must say what it shows. @share: from 0 to 1 */
void tutti_row_add_bar (TuttiRow *self, double share, const char *style_class);

/* Gives the buttons a line of their own, for when there are several. */
void tutti_row_put_buttons_below (TuttiRow *self);

/* Adds a button that activates @action with @target, which may be floating. A screen reader
 * hears the row's title with it. */
void tutti_row_add_button (TuttiRow *self, const char *label, const char *action, GVariant *target);
