/* Taking typed values out of parsed JSON, with messages that give the path to a fault.
 *
 * After the first fault every call does nothing, so a caller checks once, not after each value. */

#pragma once

#include "formats/json/parse.h"
#include "model/notice.h"

#define TUTTI_JSON_MAX_PATH 8

typedef struct
{
  const char *key; /* or NULL for an item of a list */
  gsize index;
} TuttiJsonStep;

typedef struct
{
  const char *source;
  GPtrArray *notices; /* nullable */
  GError *error;
  guint version;    /* of the file, or 0 if it gives none */
  TuttiPlace place; /* what warnings lead to */
  TuttiJsonStep path[TUTTI_JSON_MAX_PATH];
  guint depth;
  GHashTable *warned_keys;
  GPtrArray *cleaned_names;
} TuttiJsonReader;

void tutti_json_reader_clear (TuttiJsonReader *reader);

/* Extend and shorten the path. @key is NULL for the item of a list at @index. */
void tutti_json_enter (TuttiJsonReader *reader, const char *key, gsize index);
void tutti_json_leave (TuttiJsonReader *reader);

/* Below, @key names a member of the current value, or is NULL for that value itself. */

void tutti_json_fail (TuttiJsonReader *reader, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void tutti_json_warn (TuttiJsonReader *reader, const char *key, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Whether @value is there and has @type. NULL and a null member are absent; all else is a fault.
 * JSON_REAL stands for every number, and JSON_TRUE for both truth values. */
gboolean tutti_json_has (TuttiJsonReader *reader, const char *key, const json_t *value,
                         json_type type);

/* Returns: (transfer none) (nullable): the cleaned name in @value, or NULL if absent or faulty */
const char *tutti_json_name (TuttiJsonReader *reader, const char *key, const json_t *value);

/* Returns: whether @value is true */
gboolean tutti_json_flag (TuttiJsonReader *reader, const char *key, const json_t *value);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiJsonReader, tutti_json_reader_clear)
