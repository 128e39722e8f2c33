#include "export/text/identifiers.h"

#define LONGEST_SPELLING 48

struct _TuttiIdentifiers
{
  GHashTable *taken; /* from an identifier to the last number that was added to it */
  gboolean capitals;
};

char *
tutti_identifier_spell (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *ascii = g_str_to_ascii (valid, "C");
  GString *spelling = g_string_new (NULL);
  gboolean gap = FALSE;

  for (const char *p = ascii; *p != '\0' && spelling->len < LONGEST_SPELLING; p++)
    {
      if (g_ascii_isalnum (*p))
        {
          if (gap && spelling->len > 0)
            g_string_append_c (spelling, '_');
          g_string_append_c (spelling, *p);
        }
      gap = !g_ascii_isalnum (*p);
    }
  return g_string_free (spelling, FALSE);
}

TuttiIdentifiers *
tutti_identifiers_new (gboolean capitals)
{
  TuttiIdentifiers *identifiers = g_new (TuttiIdentifiers, 1);

  identifiers->taken = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  identifiers->capitals = capitals;
  return identifiers;
}

void
tutti_identifiers_free (TuttiIdentifiers *identifiers)
{
  g_hash_table_unref (identifiers->taken);
  g_free (identifiers);
}

const char *
tutti_identifiers_add (TuttiIdentifiers *identifiers, const char *prefix, const char *name)
{
  g_autofree char *spelling = tutti_identifier_spell (name);
  g_autofree char *joined = g_strconcat (prefix, "_", *spelling != '\0' ? spelling : "x", NULL);
  g_autofree char *plain = identifiers->capitals ? g_ascii_strup (joined, -1) : g_strdup (joined);
  guint number = GPOINTER_TO_UINT (g_hash_table_lookup (identifiers->taken, plain));
  char *identifier = g_strdup (plain);

  while (g_hash_table_contains (identifiers->taken, identifier))
    {
      g_free (identifier);
      identifier = g_strdup_printf ("%s_%u", plain, ++number);
    }

  if (number > 0)
    g_hash_table_insert (identifiers->taken, g_steal_pointer (&plain), GUINT_TO_POINTER (number));
  g_hash_table_insert (identifiers->taken, identifier, GUINT_TO_POINTER (1));
  return identifier;
}
