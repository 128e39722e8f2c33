#include "config.h"

#include "formats/json/parse.h"

#include "formats/decode.h"
#include "formats/json/write.h"
#include "formats/scan.h"
#include "model/check/limits.h"
#include "model/notice.h"

#include <glib/gi18n.h>
#include <string.h>

/* A string that is never closed runs to the end, and Jansson reports it. */
static gsize
measure_string (const char *p)
{
  gsize length = tutti_scan_string (p);

  return length > 0 ? length : strlen (p);
}

/* Keeps lines and columns where they were: the later bytes of a character become “\r”, which is
 * white space that decoded text never has, and so can be told apart when counting columns. */
static void
blank (char *start, const char *end)
{
  for (char *p = start; p < end; p++)
    if (*p != '\n')
      *p = (*p & 0xc0) == 0x80 ? '\r' : ' ';
}

G_GNUC_PRINTF (5, 6)
static gboolean
fail (GError **error, const char *source, const char *text, const char *position,
      const char *format, ...)
{
  g_autoptr (GString) before = g_string_sized_new (position - text);
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  for (const char *p = text; p < position; p++)
    if (*p != '\r')
      g_string_append_c (before, *p);
  return tutti_fail_at (error, source, before->str, before->str + before->len, "%s", cause);
}

/* Makes strict JSON of @text, and checks its depth and size. */
static gboolean
remove_liberties (char *text, const char *source, gboolean *commented, GError **error)
{
  char *last = text; /* the last character that counts */
  char *comma = NULL;
  int depth = 0;
  guint n_values = 0;

  for (char *p = text; *p != '\0'; p++)
    {
      if (*p == ' ' || *p == '\n' || *p == '\t')
        continue;

      gboolean is_comment = tutti_scan_is_comment (p);
      if (is_comment || tutti_scan_is_no_break_space (p))
        {
          gsize length = is_comment ? tutti_scan_comment (p) : strlen (TUTTI_NO_BREAK_SPACE);
          if (length == 0)
            return fail (error, source, text, p, _ ("This comment is never closed"));
          *commented |= is_comment;
          blank (p, p + length);
          p += length - 1;
          continue;
        }

      gboolean opens = *p == '[' || *p == '{';
      gboolean closes = *p == ']' || *p == '}';
      depth += opens - closes;
      n_values += opens || *p == ',';
      if (depth > TUTTI_MAX_NESTING)
        return fail (error, source, text, p,
                     _ ("The nesting is deeper than the limit of %d levels"), TUTTI_MAX_NESTING);
      if (n_values > TUTTI_MAX_JSON_VALUES)
        return fail (error, source, text, p, _ ("There are more values than the limit of %d"),
                     TUTTI_MAX_JSON_VALUES);

      if (*p == '"')
        p += measure_string (p) - 1;
      else if (*p == ',' && strchr ("[{,:", *last) == NULL)
        comma = p;
      else if (closes && last == comma)
        *comma = ' ';
      last = p;
    }
  return TRUE;
}

/* Jansson tells where the offending token ends. Returns: where it starts */
static const char *
find_token (const char *text, const char *end)
{
  const char *start = text;

  for (const char *p = text; p < end; p++)
    if (!g_ascii_isspace (*p))
      {
        start = p;
        if (*p == '"')
          p += measure_string (p) - 1;
        else if (strchr ("[]{},:", *p) == NULL)
          p += strcspn (p + 1, "[]{},:\" \t\r\n");
      }
  return start;
}

static char *
describe_syntax_fault (const json_error_t *fault, const char *token)
{
  gsize length = strchr ("[]{},:", *token) != NULL ? 1 : strcspn (token, "[]{},:\r\n");
  g_autofree char *shown = g_strchomp (g_utf8_make_valid (token, (gssize) MIN (length, 40)));
  gboolean wants_comma = g_str_has_prefix (fault->text, "'}' expected")
                         || g_str_has_prefix (fault->text, "']' expected");

  if (*token == '\'' || g_str_has_prefix (token, "“") || g_str_has_prefix (token, "”")
      || g_str_has_prefix (token, "„") || g_str_has_prefix (token, "‘"))
    return g_strdup (_ ("Text needs straight double quotes (\"), not single or curly ones"));
  if (*token == '`')
    return g_strdup (_ ("This is a Markdown fence (```), not JSON. Remove it."));
  if (g_str_has_prefix (fault->text, "unexpected newline"))
    return g_strdup (_ ("This text has no closing quote on its line"));
  if (g_str_has_prefix (fault->text, "invalid escape"))
    return g_strdup (_ ("This text has an unknown escape. Write a backslash as \\\\."));
  if (g_str_has_prefix (fault->text, "':' expected"))
    return g_strdup_printf (_ ("A colon is missing before “%s”"), shown);
  if (wants_comma && *token != '}' && *token != ']')
    return g_strdup_printf (_ ("A comma or a closing bracket is missing before “%s”"), shown);
  if (wants_comma)
    return g_strdup_printf (_ ("“%s” does not match the bracket that is open"), shown);
  if (g_ascii_isalpha (*token))
    return g_strdup_printf (_ ("“%s” is not JSON: text needs double quotes, and true and false are "
                               "in lower case"),
                            shown);
  /* Translators: %s is the parser's description, in English */
  return g_strdup_printf (_ ("This is not valid JSON: %s"), fault->text);
}

static char *
describe_fault (const json_error_t *fault, const char *token)
{
  switch (json_error_code (fault))
    {
    case json_error_premature_end_of_input:
      return g_strdup (*token == '\0' || g_ascii_isspace (*token)
                           ? _ ("The file is empty")
                           : _ ("The file ends too early: it is cut off, or a bracket is missing"));
    case json_error_end_of_input_expected:
      return g_strdup (_ ("There is more text after the last bracket"));
    case json_error_null_character:
    case json_error_null_byte_in_key:
      return g_strdup (_ ("Text cannot hold the character \\u0000"));
    case json_error_numeric_overflow:
      return g_strdup (_ ("This number is too large"));
    case json_error_duplicate_key:
      {
        g_autofree char *key = g_strndup (token + 1, strcspn (token + 1, "\""));
        return g_strdup_printf (_ ("Duplicate key “%s”"), key);
      }
    default:
      return describe_syntax_fault (fault, token);
    }
}

json_t *
tutti_json_parse (char *text, const char *source, GPtrArray *notices, GError **error)
{
  gboolean commented = FALSE;
  json_error_t fault;

  if (!remove_liberties (text, source, &commented, error))
    return NULL;

  json_t *value = json_loads (text, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &fault);
  if (value == NULL)
    {
      const char *end = text + MIN ((gsize) MAX (fault.position, 0), strlen (text));
      const char *token = find_token (text, end);
      g_autofree char *cause = describe_fault (&fault, token);
      fail (error, source, text, token, "%s", cause);
    }
  else if (commented)
    tutti_notices_add (notices, TUTTI_NOTICE_WARNING, TUTTI_PLACE_MODEL,
                       _ ("%s: The comments in this file are not kept when it is saved"), source);
  return value;
}

static void
put_value (TuttiWriter *out, const char *key, json_t *value)
{
  if (json_is_object (value) || json_is_array (value))
    {
      tutti_json_open (out, key, json_is_array (value) ? TUTTI_JSON_LIST : TUTTI_JSON_OBJECT);
      for (void *i = json_object_iter (value); i != NULL; i = json_object_iter_next (value, i))
        put_value (out, json_object_iter_key (i), json_object_iter_value (i));
      for (gsize i = 0; i < json_array_size (value); i++)
        put_value (out, NULL, json_array_get (value, i));
      tutti_json_close (out);
    }
  else if (json_is_string (value))
    tutti_json_put_string (out, key, json_string_value (value));
  else if (json_is_integer (value))
    tutti_json_put_integer (out, key, json_integer_value (value));
  else if (json_is_real (value))
    {
      char digits[G_ASCII_DTOSTR_BUF_SIZE];

      tutti_json_format_number (digits, json_real_value (value));
      if (strpbrk (digits, ".e") == NULL)
        g_strlcat (digits, ".0", sizeof digits);
      tutti_json_put_verbatim (out, key, digits, -1);
    }
  else if (json_is_boolean (value))
    tutti_json_put_boolean (out, key, json_is_true (value));
  else
    tutti_json_put_verbatim (out, key, "null", -1);
}

char *
tutti_json_dup_line (json_t *object)
{
  TuttiWriter out = TUTTI_WRITER_IN_MEMORY;

  put_value (&out, NULL, object);
  return g_strchomp (tutti_writer_steal (&out));
}
