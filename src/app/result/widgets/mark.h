/* One of the diagrams' marks as a widget, in the diagrams' colour. */

#pragma once

#include <gtk/gtk.h>

#include "diagram/paint.h"

#define TUTTI_TYPE_MARK_ICON (tutti_mark_icon_get_type ())
G_DECLARE_FINAL_TYPE (TuttiMarkIcon, tutti_mark_icon, TUTTI, MARK_ICON, GtkWidget)

/* Its size comes from the style sheet. */
void tutti_mark_icon_set (TuttiMarkIcon *self, TuttiMark mark);

TuttiMark tutti_mark_for_verdict (TuttiVerdict verdict);

/* Returns: (transfer none): the palette that suits the desktop's style */
const TuttiPalette *tutti_style_get_palette (void);

/* Redraws @widget whenever that palette changes. */
void tutti_style_follow (GtkWidget *widget);
