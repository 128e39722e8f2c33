/* Small helpers for the words on widgets. All text is plain, never markup. */

#pragma once

#include <gtk/gtk.h>

/* Sets the text of @label, and hides it if @text is NULL or empty. */
void tutti_label_show (GtkLabel *label, const char *text);

/* Shows the whole text of @label in a tooltip whenever it is cut short. */
void tutti_label_tip_when_cut (GtkLabel *label);

/* Sets what a screen reader says of @widget.
 * @description: (nullable) */
void tutti_widget_describe (gpointer widget, const char *name, const char *description);

/* Whether the keyboard focus is on @widget or inside it. */
gboolean tutti_widget_holds_focus (gpointer widget);

/* Names a drop-down of strings for a screen reader, and lets it shorten long ones. */
void tutti_drop_down_prepare (GtkDropDown *drop_down, const char *name);
