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

/* Returns: (nullable): how a small Cyrillic or Greek letter is written */
static const char *
find_latin (gunichar letter)
{
  static const char *const cyrillic[] = {
    "a", "b", "v", "g", "d", "e",  "zh", "z",  "i",  "j",    "k",  "l", "m", "n",  "o",  "p",
    "r", "s", "t", "u", "f", "kh", "ts", "ch", "sh", "shch", "qq", "y", "q", "eh", "yu", "ya",
  };
  static const char *const greek[] = {
    "a", "b", "g", "d", "e", "z", "h", "th", "i",  "k",  "l",  "m", "n",
    "x", "o", "p", "r", "s", "s", "t", "y",  "ph", "ch", "ps", "w",
  };

  if (letter >= 0x430 && letter < 0x430 + G_N_ELEMENTS (cyrillic))
    return cyrillic[letter - 0x430];
  if (letter >= 0x3b1 && letter < 0x3b1 + G_N_ELEMENTS (greek))
    return greek[letter - 0x3b1];
  return NULL;
}

static gboolean
is_dropped (const char *character, gsize length)
{
  g_autofree char *alone = g_strndup (character, length);
  g_autofree char *ascii = g_str_to_ascii (alone, "C");
  gunichar code = g_utf8_get_char (character);

  return code >= 0x80 && g_str_equal (ascii, "?")
         && (g_unichar_isalnum (code) || g_unichar_type (code) == G_UNICODE_OTHER_SYMBOL);
}

char *
tutti_identifier_romanize (const char *name)
{
  if (g_str_is_ascii (name))
    return NULL;

  g_autofree char *valid = g_utf8_make_valid (name, -1);
  GString *roman = g_string_new (NULL);
  gboolean changed = FALSE;

  for (const char *p = valid; *p != '\0'; p = g_utf8_next_char (p))
    {
      gssize length = g_utf8_next_char (p) - p;
      gunichar letter = g_unichar_tolower (g_utf8_get_char (p));
      gunichar base = letter, accent = 0;

      if (!is_dropped (p, length))
        {
          g_string_append_len (roman, p, length);
          continue;
        }
      changed = TRUE;
      g_unichar_decompose (letter, &base, &accent);
      const char *latin = find_latin (letter) != NULL ? find_latin (letter) : find_latin (base);
      if (latin != NULL)
        g_string_append (roman, latin);
      else
        g_string_append_printf (roman, "u%04x", letter);
    }
  return g_string_free (roman, !changed);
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
