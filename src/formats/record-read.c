#include "config.h"

#include "formats/record-read.h"

#include "model/check/names.h"
#include "model/number.h"

#include <glib/gi18n.h>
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

const TuttiAttribute *
tutti_json_find_attribute (const TuttiRecordType *type, const char *key)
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
  if (keys->newer_list != NULL)
    g_ptr_array_add (names, (char *) keys->newer_list);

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
  if (g_strcmp0 (guess, key) == 0 && reader->version == 1)
    tutti_json_warn (reader, key,
                     _ ("The key “%s” has no effect in a file of version 1. For Tutti to read it, "
                        "set “version” to 2."),
                     key);
  else if (g_strcmp0 (guess, key) == 0)
    tutti_json_warn (
        reader, key,
        _ ("The key “%s” has no effect, since its value has another type than Tutti reads there"),
        key);
  else if (guess != NULL)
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

/* A number that need not be whole may also be a string, such as "90%". */
static double
read_number (TuttiJsonReader *reader, const TuttiAttribute *attribute, const json_t *value)
{
  g_autoptr (GError) error = NULL;
  double number = json_number_value (value);

  if (json_is_string (value) && attribute->type > TUTTI_VALUE_COORDINATE)
    tutti_number_parse (json_string_value (value), &number, &error);
  else if (!tutti_json_has (reader, attribute->key, value, JSON_REAL))
    return 1;
  if (error == NULL && tutti_number_check (attribute->type, number, &error))
    return number;

  tutti_json_fail (reader, attribute->key, "%s", error->message);
  return 1;
}

static TuttiActionKind
read_kind (TuttiJsonReader *reader, const char *key, const json_t *value)
{
  const char *const *words = tutti_action_kind_words ();
  const char *word = tutti_json_name (reader, key, value);

  for (guint i = 0; word != NULL && words[i] != NULL; i++)
    if (g_ascii_strcasecmp (word, words[i]) == 0)
      return i;
  if (word != NULL)
    /* Translators: the four words in quotes are written so in a file; do not translate them */
    tutti_json_fail (reader, key,
                     _ ("Unknown kind “%s”. Expected “request”, “chore”, “event” or “completion”."),
                     word);
  return TUTTI_ACTION_REQUEST;
}

gboolean
tutti_json_takes_newer_list (const TuttiJsonReader *reader, const json_t *value)
{
  gboolean fits = json_is_array (value);

  for (gsize i = 0; i < json_array_size (value); i++)
    fits &= json_is_string (json_object_get (json_array_get (value, i), "name"));
  return reader->version >= 2 || (reader->version == 0 && fits);
}

static gboolean
is_clean_name (const json_t *value)
{
  g_autofree char *clean =
      json_is_string (value) ? tutti_name_clean (json_string_value (value)) : NULL;

  return clean != NULL && *clean != '\0' && g_str_equal (clean, json_string_value (value));
}

/* Whether Tutti could have written @value for a flag, a text or a list of names. */
static gboolean
is_read_whole (const TuttiAttribute *attribute, const json_t *value)
{
  gboolean names = json_array_size (value) > 0;

  for (gsize i = 0; i < json_array_size (value); i++)
    names &= is_clean_name (json_array_get (value, i));
  if (attribute->type == TUTTI_VALUE_GUARD)
    return names;
  return attribute->type == TUTTI_VALUE_FLAG ? json_is_boolean (value) : is_clean_name (value);
}

/* A key of version 2 is the author's own in version 1, and with no version unless its type fits. */
static gboolean
takes_attribute (const TuttiJsonReader *reader, const TuttiAttribute *attribute,
                 const json_t *value)
{
  double number = 0;

  if ((attribute->aspects & TUTTI_LATE) != 0)
    return is_read_whole (attribute, value);
  if ((attribute->aspects & TUTTI_VERSION_2) == 0)
    return TRUE;
  if (reader->version != 0)
    return reader->version >= 2;
  if (json_is_null (value))
    return TRUE;
  if (attribute->type == TUTTI_VALUE_NAME)
    return json_is_string (value);
  if (attribute->type == TUTTI_VALUE_FLAG)
    return json_is_boolean (value);
  return json_is_number (value)
         || (json_is_string (value) && attribute->type > TUTTI_VALUE_COORDINATE
             && tutti_number_parse (json_string_value (value), &number, NULL));
}

static gboolean
is_left_to_caller (const TuttiJsonReader *reader, const TuttiJsonKeys *keys, const char *key,
                   const json_t *value)
{
  return g_strv_contains (keys->others, key)
         || (g_strcmp0 (key, keys->newer_list) == 0 && tutti_json_takes_newer_list (reader, value));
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
    case TUTTI_VALUE_KIND:
      *(TuttiActionKind *) slot = read_kind (reader, key, value);
      break;
    case TUTTI_VALUE_COPIES:
    case TUTTI_VALUE_OPTION:
    case TUTTI_VALUE_BOUND:
      *(guint *) slot = (guint) read_number (reader, attribute, value);
      break;
    case TUTTI_VALUE_WEIGHT:
    case TUTTI_VALUE_AMOUNT:
    case TUTTI_VALUE_GAIN:
    case TUTTI_VALUE_DISCOUNT:
      *(double *) slot = read_number (reader, attribute, value);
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
      const TuttiAttribute *attribute = tutti_json_find_attribute (type, key);
      if (attribute != NULL && !takes_attribute (reader, attribute, value))
        attribute = NULL;
      if (attribute != NULL && !json_is_null (value))
        {
          present |= G_GUINT64_CONSTANT (1) << (attribute - type->attributes);
          read_attribute (reader, object, value, attribute, record);
        }
      else if (attribute == NULL && !is_left_to_caller (reader, keys, key, value))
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
