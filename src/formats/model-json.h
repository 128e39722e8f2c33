/* The model file, read and written. Any thread may call these. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

#define TUTTI_MODEL_FORMAT "tutti-model"
#define TUTTI_MODEL_VERSION 1

/* Reads a model from @length bytes of @data, or all of a string if @length is negative. A fault is
 * a TUTTI_ERROR_INVALID that reads “source:line:column: cause” or “source: json.path: cause”.
 * Warnings about the file go to @notices (nullable) in the same form; those about the model come
 * from tutti_model_check().
 * Returns: (transfer full) (nullable) */
TuttiModel *tutti_model_from_json (const void *data, gssize length, const char *source,
                                   GPtrArray *notices, GError **error);

/* The same for the file at @path, or standard input for “-”.
 * Returns: (transfer full) (nullable) */
TuttiModel *tutti_model_load (const char *path, GPtrArray *notices, GError **error);

/* Returns: (transfer full): the text of the file. Every model has one, however unfinished. */
char *tutti_model_to_json (const TuttiModel *model);

/* Writes the file with tutti_file_write(). */
gboolean tutti_model_save (const TuttiModel *model, const char *path, GError **error);

/* These two append one object, from “{” to “}”, as a value on a line that is indented by @depth
 * levels of two spaces. */
void tutti_json_append_model (GString *out, const TuttiModel *model, guint depth);
void tutti_json_append_machine (GString *out, const TuttiMachine *machine, guint depth);
