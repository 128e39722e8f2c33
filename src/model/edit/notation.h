/* A transition's label as people type it: “load @giver → done”, an action with a role and a reply.
 *
 * “->” is an arrow too, commas separate labels, and tags such as “#chore” or “#cost 4” end one. A
 * sign inside brackets belongs to the name, as does all that stands in double quotes, where a quote
 * is written twice. */

#pragma once

#include "model/model.h"

typedef struct
{
  TuttiTransition transition;
  GStrv tags; /* nullable: each without its “#” */
} TuttiTypedLabel;

/* @like: gives all that a label does not say
 * @model: (nullable): its actions are known by their names, whatever signs those hold
 * Returns: (transfer full) (element-type TuttiTypedLabel): one for each label in @text; or NULL,
 * with a TUTTI_ERROR_INVALID, if there is none or one is malformed */
GArray *tutti_notation_parse (const char *text, const TuttiTransition *like,
                              const TuttiModel *model, GError **error);

/* @text: valid UTF-8. @tags: (out) (transfer full) (nullable)
 * Returns: (transfer full): the name of the state in “idle #final”, which may be blank */
char *tutti_notation_parse_state (const char *text, GStrv *tags);

/* Returns: (transfer full): the pieces of @line between its “>” signs, which follow a space */
GStrv tutti_notation_split_line (const char *line);

/* Returns: (transfer full): the text that tutti_notation_parse() reads as @transition */
char *tutti_notation_format (const TuttiTransition *transition);

/* Returns: (transfer full): @name, in quotes if it would otherwise be read as more than a name */
char *tutti_notation_quote (const char *name);
