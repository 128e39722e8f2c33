/* Reading the automata of other tools, and adding them to a model. Any thread may call these. */

#pragma once

#include "formats/import/context.h"
#include "model/model.h"
#include "model/notice.h"

/* Returns: (transfer none): the suffixes of the files that can be imported, such as “dot”, up to a
 * NULL */
const char *const *tutti_import_get_suffixes (void);

/* Returns: (transfer full): the name of an automaton that has none in the file @source */
char *tutti_import_name_after (const char *source);

/* Whether @text looks like Mermaid or PlantUML, alone or in Markdown. */
gboolean tutti_import_is_state_diagram (const char *text);

/* Reads every automaton in @data. The suffix of @source picks the format, or else the content does,
 * and its stem names an automaton that has no name. Each machine is a behavior, unless the file
 * gives it another role. Warnings go to @notices (nullable). What Tutti cannot express is a
 * TUTTI_ERROR_UNSUPPORTED, any other fault a TUTTI_ERROR_INVALID. Returns: (transfer full)
 * (nullable) (element-type TuttiMachine): at least one machine */
GPtrArray *tutti_import_data (const void *data, gsize length, const char *source,
                              GPtrArray *notices, GError **error);

/* The same for the file at @path, or standard input for “-”, as part of @context (nullable). */
GPtrArray *tutti_import_file (const char *path, TuttiImportContext *context, GPtrArray *notices,
                              GError **error);

/* The same for @data as the contents of @path, beside which a problem of ALLEGRO has its parts. */
GPtrArray *tutti_import_contents (const void *data, gsize length, const char *path,
                                  TuttiImportContext *context, GPtrArray *notices, GError **error);

/* An imported machine, and what the person wants it to be. */
typedef struct
{
  const TuttiMachine *machine;
  TuttiRole role;
} TuttiImportChoice;

/* Appends the chosen machines to a copy of @model, in order. Each keeps its id, unless the model
 * has that already. One whose name is taken in its role becomes “Name 2”, and an environment
 * replaces the model's; both with a warning in @notices (nullable). Fails if two environments are
 * chosen, or past the limit on machines.
 * Returns: (transfer full) (nullable): the new model */
TuttiModel *tutti_import_merge (const TuttiModel *model, const TuttiImportChoice *choices,
                                guint n_choices, GPtrArray *notices, GError **error);
