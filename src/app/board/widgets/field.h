/* A text field that floats over the board, with suggestions under it.
 *
 * Signals: accepted (), for Enter or a click on a suggestion; dismissed (), for Escape; left (),
 * when the focus goes to another widget; edited (), when the text changes. */

#pragma once

#include <gtk/gtk.h>

#define TUTTI_TYPE_FIELD (tutti_field_get_type ())
G_DECLARE_FINAL_TYPE (TuttiField, tutti_field, TUTTI, FIELD, GtkBox)

/* Shows the field with @text selected, and takes the focus.
 * @purpose: what to type, as the placeholder and the accessible name
 * @words: (transfer full) (nullable) (element-type utf8): what to suggest */
void tutti_field_open (TuttiField *self, const char *purpose, const char *text, GPtrArray *words);

/* A wide field is for a whole line, and suggests nothing until a word is begun. */
void tutti_field_set_wide (TuttiField *self, gboolean wide);

const char *tutti_field_get_text (TuttiField *self);

/* Shows why the text cannot be taken, until it changes. */
void tutti_field_refuse (TuttiField *self, const char *reason);

/* Returns: the height of the line that is typed in */
int tutti_field_get_line_height (TuttiField *self);

/* Returns: (transfer full): @text in the form in which it is searched, with case ignored */
char *tutti_fold_text (const char *text);
