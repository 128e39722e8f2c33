/* Names as people type them, and names that are still free. */

#pragma once

#include "model/model.h"

/* Returns: (transfer full): @text trimmed and in NFC; or NULL if it cannot be a name */
char *tutti_name_parse (const char *text, GError **error);

/* A comma inside brackets, as in “move(1,2)”, belongs to its name.
 * Returns: (transfer full): the distinct clean names in “a, b”; or NULL if there is none */
GStrv tutti_name_split (const char *text, GError **error);

/* @wanted: (nullable): NULL for “Device 1” and the like
 * Returns: (transfer full): @wanted, with a number if a machine of that role has it */
char *tutti_name_for_machine (const TuttiModel *model, TuttiRole role, const char *wanted);

/* @wanted: (nullable): NULL to go on from the last state's name, as from “a2” to “a3”
 * Returns: (transfer full): @wanted, with another number if a state has it */
char *tutti_name_for_state (const TuttiMachine *machine, const char *wanted);

/* @taken: a set of strings. Returns: (transfer full): @wanted, with another number if taken */
char *tutti_name_avoiding (GHashTable *taken, const char *wanted);

/* Returns: (transfer container) (element-type utf8): the model's distinct actions, sorted */
GPtrArray *tutti_model_list_actions (const TuttiModel *model);
