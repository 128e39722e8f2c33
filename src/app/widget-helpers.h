/* Small helpers for widgets. All text is plain, never markup. */

#pragma once

#include <gtk/gtk.h>

/* For any text that may hold a name, which must not reverse what follows it. */
void tutti_label_set_plain (GtkLabel *label, const char *text);

/* The same, and hides it if @text is NULL or empty. */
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

/* Adds or removes a style class. */
void tutti_widget_set_style (gpointer widget, const char *style, gboolean on);

/* Sets what a screen reader calls @widget. */
void tutti_set_accessible_name (gpointer widget, const char *name);

/* Adds a key that works while the focus is in @widget. */
void tutti_add_key (GtkWidget *widget, GtkPropagationPhase phase, const char *trigger,
                    GtkShortcutAction *action);
