#include "formats/import/chart/text.h"

#include <string.h>

/* Punctuation is markup at the edge of a word, and plain within one. Mermaid takes “direction LR”
 * for a statement wherever it stands. */
static gboolean
is_plain (const char *text, const char *p)
{
  const gsize keyword = strlen ("direction");
  gunichar character = g_utf8_get_char (p);

  if (character >= 0x80)
    return g_unichar_isgraph (character) && !g_unichar_isspace (character)
           && g_utf8_strchr ("«»¶°ﬂ", -1, character) == NULL;
  if (*p == ' ')
    return p > text && p[-1] != ' '
           && ((gsize) (p - text) < keyword
               || g_ascii_strncasecmp (p - keyword, "direction", keyword) != 0);
  if (strchr ("_-.", *p) != NULL)
    return p > text && g_ascii_isalnum (p[-1]) && g_ascii_isalnum (p[1]);
  return g_ascii_isalnum (*p) || strchr (",()?", *p) != NULL;
}

void
tutti_chart_append_escaped (GString *out, const char *text, TuttiDialect dialect)
{
  for (const char *p = text; *p != '\0'; p = g_utf8_next_char (p))
    if (is_plain (text, p))
      g_string_append_unichar (out, g_utf8_get_char (p));
    else if (dialect == TUTTI_DIALECT_MERMAID)
      g_string_append_printf (out, "#%u;", g_utf8_get_char (p));
    else
      g_string_append_printf (out, "<U+%04X>", g_utf8_get_char (p));
}

/* Reads a character that is given by its code. Returns: the length of that at @p, or 0 */
static gsize
read_code (const char *p, const char *opening, guint base, char closing, gunichar *character)
{
  if (strncmp (p, opening, strlen (opening)) != 0 || !g_ascii_isxdigit (p[strlen (opening)]))
    return 0;

  char *end = NULL;
  guint64 code = g_ascii_strtoull (p + strlen (opening), &end, base);
  if (*end != closing || code == 0 || code > G_MAXINT || !g_unichar_validate ((gunichar) code))
    return 0;
  *character = (gunichar) code;
  return (gsize) (end + 1 - p);
}

/* Returns: the length of the escape at @p, or 0. @character: (out) */
static gsize
read_escape (const char *p, TuttiDialect dialect, gunichar *character)
{
  static const struct
  {
    const char *name;
    char character;
  } entities[] = { { "quot;", '"' }, { "amp;", '&' }, { "lt;", '<' }, { "gt;", '>' } };

  for (gsize i = 0; (*p == '&' || *p == '#') && i < G_N_ELEMENTS (entities); i++)
    if (strncmp (p + 1, entities[i].name, strlen (entities[i].name)) == 0)
      {
        *character = (gunichar) entities[i].character;
        return 1 + strlen (entities[i].name);
      }
  if (*p == '&')
    return read_code (p, "&#", 10, ';', character);
  return dialect == TUTTI_DIALECT_MERMAID ? read_code (p, "#", 10, ';', character)
                                          : read_code (p, "<U+", 16, '>', character);
}

/* Returns: the length of the space or the line break at @p, or 0 */
static gsize
measure_gap (const char *p)
{
  static const char *const gaps[] = { " ", "\t", "\\n", "\\l", "\\r", "<br>", "<br/>", "<br />" };

  for (gsize i = 0; i < G_N_ELEMENTS (gaps); i++)
    if (*p == *gaps[i] && g_ascii_strncasecmp (p, gaps[i], strlen (gaps[i])) == 0)
      return strlen (gaps[i]);
  return 0;
}

static char *
decode_range (const char *p, const char *end, TuttiDialect dialect)
{
  GString *out = g_string_new (NULL);
  gboolean in_gap = FALSE;

  while (p < end)
    {
      gunichar character = g_utf8_get_char (p);
      gsize gap = measure_gap (p);
      gsize escape = read_escape (p, dialect, &character);

      if (gap == 0 && in_gap && out->len > 0)
        g_string_append_c (out, ' ');
      if (gap == 0)
        g_string_append_unichar (out, character);
      in_gap = gap > 0;
      p = gap + escape > 0 ? p + gap + escape : g_utf8_next_char (p);
    }
  return g_string_free (out, FALSE);
}

char *
tutti_chart_decode (const char *text, TuttiDialect dialect)
{
  return decode_range (text, text + strlen (text), dialect);
}

/* A slash within a word, as in “I/O”, is part of that word.
 * Returns: the length of the sign at @p that comes before an effect, or 0 */
static gsize
measure_divider (const char *text, const char *p)
{
  static const char rule[] = "\\n--\\n";

  if (*p == '/')
    return p == text || p[-1] == ' ' || p[-1] == ']' || measure_gap (p + 1) > 0;
  return strncmp (p, rule, strlen (rule)) == 0 ? strlen (rule) : 0;
}

/* Brackets that touch a word, as in “load[2]”, are part of that word. */
static gboolean
opens_condition (const char *text, const char *p)
{
  return p == text || p[-1] == ' ' || p[-1] == ')' || p[-1] == '>'
         || (p - text >= 2 && p[-2] == '\\') || p[1 + strcspn (p + 1, "[] <>=!")] != ']';
}

TuttiChartLabel
tutti_chart_split_label (const char *text, TuttiDialect dialect)
{
  const char *opening = NULL;
  const char *closing = NULL;
  const char *end = text;

  for (guint depth = 0; *end != '\0' && (depth > 0 || measure_divider (text, end) == 0); end++)
    if (*end == '[' && depth++ == 0 && opening == NULL && opens_condition (text, end))
      opening = end;
    else if (*end == ']' && depth > 0 && --depth == 0 && opening != NULL)
      closing = end;

  char *effect = tutti_chart_decode (end + measure_divider (text, end), dialect);
  g_autofree char *after = closing != NULL ? decode_range (closing + 1, end, dialect) : NULL;
  if (after == NULL || *after != '\0')
    return (TuttiChartLabel){ decode_range (text, end, dialect), g_strdup (""), effect };
  return (TuttiChartLabel){ decode_range (text, opening, dialect),
                            decode_range (opening + 1, closing, dialect), effect };
}

void
tutti_chart_label_clear (TuttiChartLabel *label)
{
  g_free (label->event);
  g_free (label->condition);
  g_free (label->effect);
}
