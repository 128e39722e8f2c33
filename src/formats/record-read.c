#include "config.h"

#include "formats/record-read.h"

#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Each unknown key is named once, and only this many of them. */
#define MAX_WARNED_KEYS 20

/* What other tools call Tutti's keys. */
static const char *const synonyms[][2] = {
  { "devices", "behaviors" }, { "machines", "behaviors" },
  { "start", "initial" },     { "nodes", "states" },
  { "edges", "transitions" }, { "source", "from" },
  { "target", "to" },         { "event", "action" },
  { "label", "action" },      { "accepting", "final" },
  { "id", "name" },
};

static const TuttiAttribute *
find_attribute (const TuttiRecordType *type, const char *key)
{
  for (const TuttiAttribute *at = type->attributes; at < type->attributes + type->n_attributes;
       at++)
    if (key[0] == at->key[0] && strcmp (key, at->key) == 0)
      return tutti_attribute_has_key (at) ? at : NULL;
  return NULL;
}

const char *
tutti_json_guess_key (const char *key, const TuttiJsonKeys *keys)
{
  const TuttiRecordType *type = keys->get_type ();
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = 0; i < type->n_attributes; i++)
    if (tutti_attribute_has_key (&type->attributes[i]))
      g_ptr_array_add (names, (char *) type->attributes[i].key);
  for (const char *const *other = keys->others; *other != NULL; other++)
    g_ptr_array_add (names, (char *) *other);

  for (gsize i = 0; i < G_N_ELEMENTS (synonyms); i++)
    if (g_ascii_strcasecmp (key, synonyms[i][0]) == 0
        && g_ptr_array_find_with_equal_func (names, synonyms[i][1], g_str_equal, NULL))
      return synonyms[i][1];
  return tutti_name_nearest (key, (const char *const *) names->pdata, names->len);
}

static void
warn_about_key (TuttiJsonReader *reader, const char *key, const TuttiJsonKeys *keys)
{
  if (reader->warned_keys == NULL)
    reader->warned_keys = g_hash_table_new (g_str_hash, g_str_equal);

  /* Text editors find a file's schema by this key. */
  if (g_str_equal (key, "$schema") || g_hash_table_size (reader->warned_keys) >= MAX_WARNED_KEYS
      || !g_hash_table_add (reader->warned_keys, (char *) key))
    return;

  const char *guess = tutti_json_guess_key (key, keys);
  if (guess != NULL)
    tutti_json_warn (reader, key, _ ("Unknown key “%s”. Did you mean “%s”?"), key, guess);
  else
    tutti_json_warn (reader, key, _ ("Unknown key “%s” has no effect"), key);
}

static void
fail_for_missing_key (TuttiJsonReader *reader, const char *missing, json_t *unknown,
                      const TuttiJsonKeys *keys)
{
  for (void *i = json_object_iter (unknown); i != NULL; i = json_object_iter_next (unknown, i))
    if (g_strcmp0 (tutti_json_guess_key (json_object_iter_key (i), keys), missing) == 0)
      tutti_json_fail (reader, NULL, _ ("The key “%s” is missing. Is “%s” meant to be it?"),
                       missing, json_object_iter_key (i));
  tutti_json_fail (reader, NULL, _ ("The key “%s” is missing"), missing);
}

void
tutti_json_read_list (TuttiJsonReader *reader, const json_t *object, const char *key,
                      void (*read_item) (TuttiJsonReader *, json_t *, gpointer), gpointer data)
{
  const json_t *list = json_object_get (object, key);
  TuttiPlace place = reader->place;

  if (!tutti_json_has (reader, key, list, JSON_ARRAY))
    return;

  tutti_json_enter (reader, key, 0);
  for (gsize i = 0; i < json_array_size (list) && reader->error == NULL; i++)
    {
      tutti_json_enter (reader, NULL, i);
      read_item (reader, json_array_get (list, i), data);
      tutti_json_leave (reader);
    }
  tutti_json_leave (reader);
  reader->place = place;
}

static void
read_guard_state (TuttiJsonReader *reader, json_t *item, gpointer guard)
{
  const char *name = tutti_json_name (reader, NULL, item);

  if (name != NULL)
    g_ptr_array_add (guard, g_ref_string_new_intern (name));
}

static void
read_title (TuttiJsonReader *reader, const char *key, const json_t *value, char **slot)
{
  if (!tutti_json_has (reader, key, value, JSON_STRING))
    return;

  g_autofree char *title = tutti_name_clean (json_string_value (value));
  tutti_name_set (slot, *title != '\0' ? title : NULL);
}

static guint
read_copies (TuttiJsonReader *json, const json_t *value)
{
  if (!tutti_json_has (json, "copies", value, JSON_REAL))
    return 1;

  double copies = json_number_value (value);
  if (copies < 1 || copies != floor (copies))
    tutti_json_fail (json, "copies", _ ("Expected a whole number, at least 1"));
  else if (copies > TUTTI_MAX_COPIES)
    tutti_json_fail (json, "copies", _ ("There are more copies than the limit of %d"),
                     TUTTI_MAX_COPIES);
  return json->error == NULL ? (guint) copies : 1;
}

static void
read_attribute (TuttiJsonReader *reader, const json_t *object, const json_t *value,
                const TuttiAttribute *attribute, gpointer record)
{
  const char *key = attribute->key;
  gpointer slot = G_STRUCT_MEMBER_P (record, attribute->offset);

  switch (attribute->type)
    {
    case TUTTI_VALUE_NAME:
      tutti_name_set (slot, tutti_json_name (reader, key, value));
      break;
    case TUTTI_VALUE_TITLE:
      read_title (reader, key, value, slot);
      break;
    case TUTTI_VALUE_FLAG:
      *(gboolean *) slot = tutti_json_flag (reader, key, value);
      break;
    case TUTTI_VALUE_COPIES:
      *(guint *) slot = read_copies (reader, value);
      break;
    case TUTTI_VALUE_GUARD:
      *(GPtrArray **) slot = g_ptr_array_new_with_free_func ((GDestroyNotify) g_ref_string_release);
      tutti_json_read_list (reader, object, key, read_guard_state, *(GPtrArray **) slot);
      break;
    default:
      break;
    }
}

gboolean
tutti_json_read_record (TuttiJsonReader *reader, json_t *object, const TuttiJsonKeys *keys,
                        gpointer record)
{
  const TuttiRecordType *type = keys->get_type ();
  g_autoptr (json_t) unknown = NULL;
  guint64 present = 0;

  if (!tutti_json_has (reader, NULL, object, JSON_OBJECT))
    return FALSE;

  for (void *i = json_object_iter (object); i != NULL; i = json_object_iter_next (object, i))
    {
      const char *key = json_object_iter_key (i);
      json_t *value = json_object_iter_value (i);
      const TuttiAttribute *attribute = find_attribute (type, key);
      if (attribute != NULL && !json_is_null (value))
        {
          present |= G_GUINT64_CONSTANT (1) << (attribute - type->attributes);
          read_attribute (reader, object, value, attribute, record);
        }
      else if (attribute == NULL && !g_strv_contains (keys->others, key))
        {
          unknown = unknown != NULL ? unknown : json_object ();
          json_object_set (unknown, key, value);
          warn_about_key (reader, key, keys);
        }
    }

  for (guint i = 0; i < keys->n_required; i++)
    if ((present >> i & 1) == 0)
      fail_for_missing_key (reader, type->attributes[i].key, unknown, keys);

  if (unknown != NULL && reader->error == NULL)
    {
      g_autofree char *text = tutti_json_dup_line (unknown);
      tutti_name_set (tutti_record_extra (type, record), text);
    }
  return reader->error == NULL;
}
