#include "formats/json/write.h"

#include <math.h>
#include <string.h>

/* Returns: room for @length more bytes. It is a good deal quicker than g_string_append_len(). */
static inline char *
extend (GString *out, gsize length)
{
  gsize end = out->len + length;

  if (end >= out->allocated_len)
    g_string_set_size (out, end);
  out->len = end;
  out->str[end] = '\0';
  return out->str + end - length;
}

/* Terminals also obey the control characters U+0080 to U+009F. */
static inline gboolean
needs_escape (const guchar *p)
{
  return *p < 0x20 || *p == '"' || *p == '\\' || *p == 0x7f
         || (*p == 0xc2 && p[1] >= 0x80 && p[1] < 0xa0);
}

static void
append_string (GString *out, const char *text)
{
  g_string_append_c (out, '"');
  for (const guchar *p = (const guchar *) text;; p++)
    {
      const guchar *plain = p;

      while (!needs_escape (p))
        p++;
      memcpy (extend (out, p - plain), plain, p - plain);
      p += *p == 0xc2;
      if (*p == '\0')
        break;

      if (*p == '\n' || *p == '\t')
        g_string_append (out, *p == '\n' ? "\\n" : "\\t");
      else
        g_string_append_printf (out, *p == '"' || *p == '\\' ? "\\%c" : "\\u%04x", *p);
    }
  g_string_append_c (out, '"');
}

static void
start_line (TuttiWriter *out)
{
  tutti_writer_drain (out);
  g_string_append_c (out->text, '\n');
  memset (extend (out->text, 2 * (gsize) out->json.indent), ' ', 2 * (gsize) out->json.indent);
}

static void
start_value (TuttiWriter *out, const char *key)
{
  if (out->json.depth > 0 && !out->json.empty)
    g_string_append_c (out->text, ',');
  if (out->json.depth > 0 && out->json.shapes[out->json.depth - 1] >= TUTTI_JSON_BLOCK)
    start_line (out);
  else if (out->json.depth > 0 && !out->json.empty)
    g_string_append_c (out->text, ' ');

  if (key != NULL)
    {
      append_string (out->text, key);
      g_string_append_c (out->text, ':');
      g_string_append_c (out->text, ' ');
    }
  out->json.n_values += !out->json.empty;
  out->json.empty = FALSE;
}

void
tutti_json_open (TuttiWriter *out, const char *key, TuttiJsonShape shape)
{
  g_assert (out->json.depth < G_N_ELEMENTS (out->json.shapes));

  start_value (out, key);
  g_string_append_c (out->text, "{[{["[shape]);
  out->json.shapes[out->json.depth++] = shape;
  out->json.indent += shape >= TUTTI_JSON_BLOCK;
  out->json.empty = TRUE;
  out->json.n_values++;
}

void
tutti_json_close (TuttiWriter *out)
{
  TuttiJsonShape shape = out->json.shapes[--out->json.depth];

  out->json.indent -= shape >= TUTTI_JSON_BLOCK;
  if (shape >= TUTTI_JSON_BLOCK && !out->json.empty)
    start_line (out);
  g_string_append_c (out->text, "}]}]"[shape]);
  out->json.empty = FALSE;
  if (out->json.depth == 0)
    start_line (out);
}

void
tutti_json_open_document (TuttiWriter *out, const char *key, const char *format, int version)
{
  tutti_json_open (out, key, TUTTI_JSON_BLOCK);
  tutti_json_put_string (out, "format", format);
  tutti_json_put_integer (out, "version", version);
}

void
tutti_json_put_string (TuttiWriter *out, const char *key, const char *text)
{
  if (text == NULL)
    return;

  start_value (out, key);
  append_string (out->text, text);
}

void
tutti_json_put_strings (TuttiWriter *out, const char *key, const void *texts, guint length)
{
  tutti_json_open (out, key, TUTTI_JSON_LIST);
  for (guint i = 0; i < length; i++)
    tutti_json_put_string (out, NULL, ((const char *const *) texts)[i]);
  tutti_json_close (out);
}

void
tutti_json_put_integer (TuttiWriter *out, const char *key, gint64 number)
{
  char digits[24];

  g_snprintf (digits, sizeof digits, "%" G_GINT64_FORMAT, number);
  tutti_json_put_verbatim (out, key, digits, -1);
}

const char *
tutti_json_format_number (char digits[G_ASCII_DTOSTR_BUF_SIZE], double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };

  g_strlcpy (digits, "0", G_ASCII_DTOSTR_BUF_SIZE);
  for (gsize i = 0; i < G_N_ELEMENTS (formats) && isfinite (number); i++)
    if (g_ascii_strtod (digits, NULL) != number)
      g_ascii_formatd (digits, G_ASCII_DTOSTR_BUF_SIZE, formats[i], number);
  return digits;
}

void
tutti_json_put_number (TuttiWriter *out, const char *key, double number)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  tutti_json_put_verbatim (out, key, tutti_json_format_number (digits, number), -1);
}

void
tutti_json_put_boolean (TuttiWriter *out, const char *key, gboolean value)
{
  tutti_json_put_verbatim (out, key, value ? "true" : "false", -1);
}

void
tutti_json_put_flag (TuttiWriter *out, const char *key, gboolean value)
{
  if (value)
    tutti_json_put_boolean (out, key, TRUE);
}

void
tutti_json_put_verbatim (TuttiWriter *out, const char *key, const char *json, gssize length)
{
  start_value (out, key);
  g_string_append_len (out->text, json, length);
}
