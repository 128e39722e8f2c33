/* Reading a JSON object into a record, by its table of attributes. */

#pragma once

#include "formats/json/reader.h"

/* The keys of one kind of object. */
typedef struct
{
  const TuttiRecordType *(*get_type) (void);
  guint n_required;       /* so many of the first attributes must be there */
  const char *others[7];  /* up to a NULL: further keys, which the caller reads */
  const char *newer_list; /* nullable: one more such key, a list of named objects in version 2 */
} TuttiJsonKeys;

/* Reads @object, the reader's current value, into @record. States and points are left to the
 * caller. Warns about unknown keys, and keeps them in the record. Returns: whether all is well */
gboolean tutti_json_read_record (TuttiJsonReader *reader, json_t *object, const TuttiJsonKeys *keys,
                                 gpointer record);

/* Whether @value, that of a newer_list, is Tutti's to read and not the author's own. */
gboolean tutti_json_takes_newer_list (const TuttiJsonReader *reader, const json_t *value);

/* Returns: (transfer none) (nullable): the attribute that a file calls @key */
const TuttiAttribute *tutti_json_find_attribute (const TuttiRecordType *type, const char *key);

/* Returns: (transfer none) (nullable): the one of @keys that @key may be meant as */
const char *tutti_json_guess_key (const char *key, const TuttiJsonKeys *keys);

/* Calls @read_item with @data for each item of the list @key of @object, if there is one. */
void tutti_json_read_list (TuttiJsonReader *reader, const json_t *object, const char *key,
                           void (*read_item) (TuttiJsonReader *, json_t *, gpointer),
                           gpointer data);

/* Returns: (transfer none) (nullable): the value of @key, unless it is absent or null */
static inline json_t *
tutti_json_get (const json_t *object, const char *key)
{
  json_t *value = json_object_get (object, key);

  return json_is_null (value) ? NULL : value;
}
