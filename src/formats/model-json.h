/* The model file, read and written. Any thread may call these. */

#pragma once

#include "formats/json/write.h"
#include "model/model.h"
#include "model/notice.h"

#define TUTTI_MODEL_FORMAT "tutti-model"
#define TUTTI_MODEL_VERSION 2 /* the newest */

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

/* Returns: the version that @model is saved as, which is the oldest that can express it */
guint tutti_model_get_version (const TuttiModel *model);

/* Renames the author's own keys that the model's version would read as Tutti's, with a warning for
 * each in @notices (nullable). Writing does this silently, so call it to tell the person.
 * Returns: (transfer full): the model as it is saved */
TuttiModel *tutti_model_move_keys_aside (const TuttiModel *model, GPtrArray *notices);

/* Returns: (transfer full): the text of the file. Every model has one, however unfinished. */
char *tutti_model_to_json (const TuttiModel *model);

/* Returns: FALSE, with TUTTI_ERROR_LIMIT, if what @out has taken is too large to be read again */
gboolean tutti_model_check_written (const TuttiWriter *out, GError **error);

/* These two write the file of a TuttiModel, and check that. */
gboolean tutti_model_write (TuttiWriter *out, gconstpointer model, GError **error);
gboolean tutti_model_save (const TuttiModel *model, const char *path, GError **error);

void tutti_json_put_model (TuttiWriter *out, const char *key, const TuttiModel *model);
void tutti_json_put_machine (TuttiWriter *out, const char *key, const TuttiMachine *machine);

/* These two write all of @model but its targets, which go between them. @model is a result of
 * tutti_model_move_keys_aside(), and its version must serve for those targets. */
void tutti_json_open_model (TuttiWriter *out, const char *key, const TuttiModel *model);
void tutti_json_close_model (TuttiWriter *out, const TuttiModel *model);
