/* The attributes of a transition and of its action, as those of an edge in Tutti's own DOT. */

#pragma once

#include "model/machine.h"

/* Which attributes are written in this way. */
#define TUTTI_DOT_TRANSITION_ASPECTS TUTTI_VERSION_2
#define TUTTI_DOT_ACTION_ASPECTS (TUTTI_MEANING | TUTTI_ODDS)

/* Returns: (transfer full): its name in DOT, such as “tutti_reply” */
char *tutti_dot_name_attribute (const TuttiAttribute *attribute);

/* Returns: (transfer full): its value in @record, percent-encoded */
char *tutti_dot_write_attribute (const TuttiAttribute *attribute, gconstpointer record);

/* Names are percent-encoded, since DOT cannot quote a final backslash.
 * Returns: (transfer full) */
char *tutti_dot_unescape (const char *value);

/* Sets the guard of @transition to the percent-encoded names between the commas of @value. */
void tutti_dot_read_guard (TuttiTransition *transition, const char *value);

/* @text: decoded. Returns: FALSE, and leaves @record alone, if @attribute cannot be that */
gboolean tutti_dot_read_attribute (const TuttiAttribute *attribute, gpointer record,
                                   const char *text);
