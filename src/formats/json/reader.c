#include "config.h"

#include "formats/json/reader.h"

#include "base/error.h"
#include "model/check/names.h"

#include <glib/gi18n.h>

void
tutti_json_reader_clear (TuttiJsonReader *reader)
{
  g_clear_error (&reader->error);
  g_clear_pointer (&reader->warned_keys, g_hash_table_unref);
  g_clear_pointer (&reader->cleaned_names, g_ptr_array_unref);
}

void
tutti_json_enter (TuttiJsonReader *reader, const char *key, gsize index)
{
  g_assert (reader->depth < TUTTI_JSON_MAX_PATH);
  reader->path[reader->depth++] = (TuttiJsonStep){ key, index };
}

void
tutti_json_leave (TuttiJsonReader *reader)
{
  reader->depth--;
}

G_GNUC_PRINTF (3, 0)
static char *
format_message (const TuttiJsonReader *reader, const char *key, const char *format,
                va_list arguments)
{
  GString *message = g_string_new (reader->source);

  for (guint i = 0; i < reader->depth; i++)
    if (reader->path[i].key != NULL)
      g_string_append_printf (message, "%s%s", i > 0 ? "." : ": ", reader->path[i].key);
    else
      g_string_append_printf (message, "[%" G_GSIZE_FORMAT "]", reader->path[i].index);
  if (key != NULL)
    g_string_append_printf (message, "%s%s", reader->depth > 0 ? "." : ": ", key);
  g_string_append (message, ": ");
  g_string_append_vprintf (message, format, arguments);
  return g_string_free (message, FALSE);
}

void
tutti_json_fail (TuttiJsonReader *reader, const char *key, const char *format, ...)
{
  if (reader->error != NULL)
    return;

  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = format_message (reader, key, format, arguments);
  va_end (arguments);
  g_set_error_literal (&reader->error, TUTTI_ERROR, TUTTI_ERROR_INVALID, message);
}

void
tutti_json_warn (TuttiJsonReader *reader, const char *key, const char *format, ...)
{
  if (reader->error != NULL)
    return;

  va_list arguments;
  va_start (arguments, format);
  g_autofree char *message = format_message (reader, key, format, arguments);
  va_end (arguments);
  tutti_notices_add (reader->notices, TUTTI_NOTICE_WARNING, reader->place, "%s", message);
}

static const char *
describe_wrong_type (json_type expected)
{
  switch (expected)
    {
    case JSON_OBJECT:
      return _ ("Expected an object, in { }");
    case JSON_ARRAY:
      return _ ("Expected a list, in [ ]");
    case JSON_STRING:
      return _ ("Expected a string, in double quotes");
    case JSON_REAL:
      return _ ("Expected a number, without quotes");
    default:
      return _ ("Expected true or false, without quotes");
    }
}

gboolean
tutti_json_has (TuttiJsonReader *reader, const char *key, const json_t *value, json_type type)
{
  if (reader->error != NULL || value == NULL || (key != NULL && json_is_null (value)))
    return FALSE;
  if (json_typeof (value) == type || (type == JSON_REAL && json_is_integer (value))
      || (type == JSON_TRUE && json_is_false (value)))
    return TRUE;

  tutti_json_fail (reader, key, "%s", describe_wrong_type (type));
  return FALSE;
}

const char *
tutti_json_name (TuttiJsonReader *reader, const char *key, const json_t *value)
{
  if (!tutti_json_has (reader, key, value, JSON_STRING))
    return NULL;

  const char *name = json_string_value (value);
  if (!tutti_name_is_plain (name))
    {
      if (reader->cleaned_names == NULL)
        reader->cleaned_names = g_ptr_array_new_with_free_func (g_free);
      name = tutti_name_clean (name);
      g_ptr_array_add (reader->cleaned_names, (char *) name);
    }
  if (*name != '\0')
    return name;

  tutti_json_fail (reader, key, _ ("A name cannot be empty"));
  return NULL;
}

gboolean
tutti_json_flag (TuttiJsonReader *reader, const char *key, const json_t *value)
{
  return tutti_json_has (reader, key, value, JSON_TRUE) && json_is_true (value);
}
