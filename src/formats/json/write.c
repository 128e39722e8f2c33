#include "formats/json/write.h"

#include <math.h>
#include <string.h>

#define LONGEST_ESCAPE 6

/* A result can have millions of lines, so each value asks for room once and then fills it.
 * Returns: the end of the text, with room for punctuation, indentation and @length bytes */
static inline char *
make_room (TuttiWriter *out, gsize length)
{
  GString *text = out->text;
  gsize used = text->len;
  gsize needed = used + length + 2 * (gsize) out->json.indent + 16;

  if (needed >= text->allocated_len)
    g_string_set_size (text, needed);
  return text->str + used;
}

static inline void
end_at (TuttiWriter *out, char *end)
{
  out->text->len = end - out->text->str;
  *end = '\0';
}

/* Terminals also obey the control characters U+0080 to U+009F. */
static inline char *
quote (char *end, const char *text)
{
  *end++ = '"';
  for (const guchar *p = (const guchar *) text; *p != '\0'; p++)
    if (G_LIKELY (*p >= 0x20 && *p != '"' && *p != '\\' && *p != 0x7f
                  && (*p != 0xc2 || p[1] < 0x80 || p[1] >= 0xa0)))
      *end++ = (char) *p;
    else if (*p == '\n' || *p == '\t')
      end = g_stpcpy (end, *p == '\n' ? "\\n" : "\\t");
    else
      {
        p += *p == 0xc2;
        end +=
            g_snprintf (end, LONGEST_ESCAPE + 1, *p == '"' || *p == '\\' ? "\\%c" : "\\u%04x", *p);
      }
  *end++ = '"';
  return end;
}

static inline char *
start_line (const TuttiWriter *out, char *end)
{
  gsize width = 2 * (gsize) out->json.indent;

  *end++ = '\n';
  return (char *) memset (end, ' ', width) + width;
}

/* Returns: where a value of at most @length bytes goes */
static inline char *
start_value (TuttiWriter *out, const char *key, gsize length)
{
  gboolean follows = out->json.depth > 0 && !out->json.empty;
  gboolean own_line =
      out->json.depth > 0 && out->json.shapes[out->json.depth - 1] >= TUTTI_JSON_BLOCK;
  char *end = make_room (out, length + (key != NULL ? LONGEST_ESCAPE * strlen (key) : 0));

  out->json.n_values += follows;
  out->json.empty = FALSE;
  if (follows)
    *end++ = ',';
  if (own_line)
    end = start_line (out, end);
  else if (follows)
    *end++ = ' ';
  return key != NULL ? (char *) memcpy (quote (end, key), ": ", 3) + 2 : end;
}

void
tutti_json_open (TuttiWriter *out, const char *key, TuttiJsonShape shape)
{
  g_assert (out->json.depth < G_N_ELEMENTS (out->json.shapes));

  char *end = start_value (out, key, 1);
  *end++ = "{[{["[shape];
  end_at (out, end);
  out->json.shapes[out->json.depth++] = shape;
  out->json.indent += shape >= TUTTI_JSON_BLOCK;
  out->json.empty = TRUE;
  out->json.n_values++;
}

void
tutti_json_close (TuttiWriter *out)
{
  TuttiJsonShape shape = out->json.shapes[--out->json.depth];
  char *end = make_room (out, 1);

  out->json.indent -= shape >= TUTTI_JSON_BLOCK;
  if (shape >= TUTTI_JSON_BLOCK && !out->json.empty)
    end = start_line (out, end);
  *end++ = "}]}]"[shape];
  end_at (out, out->json.depth == 0 ? start_line (out, end) : end);
  out->json.empty = FALSE;
  tutti_writer_drain (out);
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
  if (text != NULL)
    end_at (out, quote (start_value (out, key, LONGEST_ESCAPE * strlen (text)), text));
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
  end_at (out, start_value (out, key, 0));
  g_string_append_len (out->text, json, length);
}
