#include "formats/import/entities.h"

#include <libxml/HTMLparser.h>

#define MAX_NAME_LENGTH 8

static const char *
append_named (GString *out, const char *p)
{
  char name[MAX_NAME_LENGTH + 1] = "";
  gsize length = 0;

  for (p++; length < MAX_NAME_LENGTH && g_ascii_isalnum (*p); p++)
    name[length++] = *p;

  const htmlEntityDesc *entity = *p == ';' ? htmlEntityLookup ((const xmlChar *) name) : NULL;
  if (entity == NULL)
    return NULL;

  g_string_append_unichar (out, g_str_equal (name, "nbsp") ? ' ' : entity->value);
  return p + 1;
}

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
  const char *next = NULL;

  if (*p == '&')
    next = p[1] == '#' ? append_numbered (out, p) : append_named (out, p);
  if (next != NULL)
    return next;

  g_string_append_c (out, *p);
  return p + 1;
}
