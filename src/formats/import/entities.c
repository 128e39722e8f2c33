#include "formats/import/entities.h"

#include <string.h>

/* Those of XML, and the few of HTML that are common in automata. */
static const char *const references[][2] = {
  { "&amp;", "&" },  { "&lt;", "<" },  { "&gt;", ">" },     { "&quot;", "\"" },   { "&apos;", "'" },
  { "&nbsp;", " " }, { "&tau;", "τ" }, { "&lambda;", "λ" }, { "&epsilon;", "ε" },
};

static const char *
append_numbered (GString *out, const char *p)
{
  gboolean is_hex = g_ascii_tolower (p[2]) == 'x';
  const char *digits = p + 2 + is_hex;
  char *end = NULL;
  guint64 code = g_ascii_isxdigit (*digits) ? g_ascii_strtoull (digits, &end, is_hex ? 16 : 10) : 0;

  if (code == 0 || code > 0x10ffff || *end != ';' || !g_unichar_validate ((gunichar) code))
    return NULL;

  g_string_append_unichar (out, (gunichar) code);
  return end + 1;
}

const char *
tutti_append_unescaped (GString *out, const char *p)
{
  const char *next = p[0] == '&' && p[1] == '#' ? append_numbered (out, p) : NULL;

  if (next != NULL)
    return next;

  for (gsize i = 0; *p == '&' && i < G_N_ELEMENTS (references); i++)
    if (strncmp (p, references[i][0], strlen (references[i][0])) == 0)
      {
        g_string_append (out, references[i][1]);
        return p + strlen (references[i][0]);
      }

  g_string_append_c (out, *p);
  return p + 1;
}
