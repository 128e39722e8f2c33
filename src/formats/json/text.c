#include "formats/json/text.h"

#include <math.h>

/* Returns: the control character that starts at @p, or 0. Terminals also obey U+0080 to U+009F. */
static guint
control_at (const guchar *p)
{
  if (*p < 0x20 || *p == 0x7f)
    return *p;
  return p[0] == 0xc2 && p[1] >= 0x80 && p[1] < 0xa0 ? p[1] : 0;
}

void
tutti_json_append_string (GString *out, const char *text)
{
  if (text == NULL)
    {
      g_string_append (out, "null");
      return;
    }

  g_string_append_c (out, '"');
  for (const guchar *p = (const guchar *) text; *p != '\0'; p++)
    {
      guint control = control_at (p);
      if (control == '\n' || control == '\t')
        g_string_append (out, control == '\n' ? "\\n" : "\\t");
      else if (control != 0)
        {
          g_string_append_printf (out, "\\u%04x", control);
          p += control >= 0x80;
        }
      else
        {
          if (*p == '"' || *p == '\\')
            g_string_append_c (out, '\\');
          g_string_append_c (out, (char) *p);
        }
    }
  g_string_append_c (out, '"');
}

void
tutti_json_append_number (GString *out, double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  char digits[G_ASCII_DTOSTR_BUF_SIZE] = "0";

  for (gsize i = 0; i < G_N_ELEMENTS (formats) && isfinite (number); i++)
    if (g_ascii_strtod (digits, NULL) != number)
      g_ascii_formatd (digits, sizeof digits, formats[i], number);
  g_string_append (out, digits);
}

void
tutti_json_append_member (GString *out, const char *key, const char *text)
{
  tutti_json_append_string (out, key);
  g_string_append (out, ": ");
  tutti_json_append_string (out, text);
}

void
tutti_json_append_line (GString *out, guint depth)
{
  g_string_append_c (out, '\n');
  for (guint i = 0; i < 2 * depth; i++)
    g_string_append_c (out, ' ');
}
