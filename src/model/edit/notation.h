/* A transition's label as people type it: “load @giver → done”, an action with a role and a reply.
 *
 * “->” is an arrow too, and commas separate labels. A sign inside brackets belongs to the name, as
 * does all that stands in double quotes, where a quote is written twice. */

#pragma once

#include "model/machine.h"

/* @like: gives all that a label does not say
 * Returns: (transfer full) (element-type TuttiTransition): one for each label in @text; or NULL,
 * with a TUTTI_ERROR_INVALID, if there is none or one is malformed */
GArray *tutti_notation_parse (const char *text, const TuttiTransition *like, GError **error);

/* Returns: (transfer full): the text that tutti_notation_parse() reads as @transition */
char *tutti_notation_format (const TuttiTransition *transition);

/* Returns: (transfer full): @name, in quotes if it would otherwise be read as more than a name */
char *tutti_notation_quote (const char *name);
