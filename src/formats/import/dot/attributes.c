#include "formats/import/dot/attributes.h"

#include <math.h>

#include "formats/import/importer.h"
#include "model/check/names.h"
#include "model/number.h"

char *
tutti_dot_name_attribute (const TuttiAttribute *attribute)
{
  return g_strconcat ("tutti_", attribute->key, NULL);
}

char *
tutti_dot_write_attribute (const TuttiAttribute *attribute, gconstpointer record)
{
  char number[G_ASCII_DTOSTR_BUF_SIZE];

  switch (attribute->type)
    {
    case TUTTI_VALUE_NAME:
      return g_uri_escape_string (TUTTI_VALUE (char *, record, attribute), NULL, TRUE);
    case TUTTI_VALUE_FLAG:
      return g_strdup (TUTTI_VALUE (gboolean, record, attribute) ? "true" : "false");
    case TUTTI_VALUE_KIND:
      return g_strdup (tutti_action_kind_words ()[TUTTI_VALUE (guint, record, attribute)]);
    case TUTTI_VALUE_OPTION:
    case TUTTI_VALUE_BOUND:
      return g_strdup_printf ("%u", TUTTI_VALUE (guint, record, attribute));
    default:
      return g_strdup (
          g_ascii_dtostr (number, sizeof number, TUTTI_VALUE (double, record, attribute)));
    }
}

char *
tutti_dot_unescape (const char *value)
{
  g_autofree char *text = g_uri_unescape_string (value, NULL);

  return g_utf8_make_valid (text != NULL ? text : value, -1);
}

void
tutti_dot_read_guard (TuttiTransition *transition, const char *value)
{
  g_auto (GStrv) names = g_strsplit (value, ",", -1);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *escaped = *name;
      *name = tutti_dot_unescape (escaped);
    }
  tutti_import_guard (transition, names);
}

static gboolean
read_name (char **slot, const char *text)
{
  g_autofree char *name = tutti_name_clean (text);

  if (*name != '\0')
    tutti_name_set (slot, name);
  return *name != '\0';
}

/* @words: up to a NULL. @index: (out): that of @text among them */
static gboolean
read_word (guint *index, const char *const *words, const char *text)
{
  for (guint i = 0; words[i] != NULL; i++)
    if (g_str_equal (words[i], text))
      {
        *index = i;
        return TRUE;
      }
  return FALSE;
}

static gboolean
read_number (const TuttiAttribute *attribute, gpointer record, const char *text)
{
  char *end = NULL;
  double number = g_ascii_strtod (text, &end);
  gboolean is_whole = attribute->type == TUTTI_VALUE_OPTION || attribute->type == TUTTI_VALUE_BOUND;

  if (end == text || *end != '\0' || !isfinite (number) || (is_whole && number != floor (number))
      || !tutti_number_check (attribute->type, number, NULL))
    return FALSE;

  if (is_whole)
    TUTTI_VALUE (guint, record, attribute) = (guint) number;
  else
    TUTTI_VALUE (double, record, attribute) = number;
  return TRUE;
}

gboolean
tutti_dot_read_attribute (const TuttiAttribute *attribute, gpointer record, const char *text)
{
  static const char *const flags[] = { "false", "true", NULL };
  gpointer slot = G_STRUCT_MEMBER_P (record, attribute->offset);

  switch (attribute->type)
    {
    case TUTTI_VALUE_NAME:
      return read_name (slot, text);
    case TUTTI_VALUE_FLAG:
      return read_word (slot, flags, text);
    case TUTTI_VALUE_KIND:
      return read_word (slot, tutti_action_kind_words (), text);
    default:
      return read_number (attribute, record, text);
    }
}
