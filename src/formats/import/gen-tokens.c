#include "config.h"

#include "formats/import/gen-tokens.h"

#include "formats/import/entities.h"

#include <glib/gi18n.h>
#include <string.h>

#define SPACES " \t\n\f\v"

static gboolean
starts_with (const char *p, const char *start)
{
  return strncmp (p, start, strlen (start)) == 0;
}

static const char *
skip_past (const char *p, const char *end)
{
  while (*p != '\0' && !starts_with (p, end))
    p++;
  return *p != '\0' ? p + strlen (end) : p;
}

static const char *
skip_comments (const char *p)
{
  for (;;)
    {
      p += strspn (p, SPACES);
      if (*p == '%')
        p = skip_past (p, "\n");
      else if (starts_with (p, "<!--"))
        p = skip_past (p, "-->");
      else if (starts_with (p, "<![CDATA["))
        p = skip_past (p, "]]>");
      else if (starts_with (p, "<?") || starts_with (p, "<!"))
        p = skip_past (p, ">");
      else
        return p;
    }
}

/* Reads a quoted string, or a bare one up to one of @ends. */
static void
take_string (TuttiGenTokens *tokens, GString *out, const char *ends)
{
  const char *p = tokens->cursor;
  const char quote[] = { *p, '\n', '\0' };
  gboolean is_quoted = *p == '"' || *p == '\'';

  g_string_truncate (out, 0);
  for (p += is_quoted; strchr (is_quoted ? quote : ends, *p) == NULL;)
    p = tutti_append_unescaped (out, p);

  if (is_quoted && *p != quote[0])
    {
      tokens->importer->position = tokens->cursor;
      tutti_importer_fail (tokens->importer, _ ("This quote is never closed"));
    }
  tokens->cursor = p + (is_quoted && *p == quote[0]);
}

static gboolean
take_char (TuttiGenTokens *tokens, char c)
{
  tokens->cursor += strspn (tokens->cursor, SPACES);
  if (*tokens->cursor != c)
    return FALSE;

  tokens->cursor++;
  return TRUE;
}

static gboolean
take_attribute (TuttiGenTokens *tokens)
{
  const char *start = tokens->cursor + strspn (tokens->cursor, SPACES);
  gsize length = strcspn (start, SPACES "=<>/");

  tokens->cursor = start + length;
  if (length == 0 || !take_char (tokens, '='))
    return FALSE;

  GString *value = g_string_new (NULL);
  tokens->cursor += strspn (tokens->cursor, SPACES);
  take_string (tokens, value, SPACES "<>/");
  g_hash_table_insert (tokens->attributes, g_strndup (start, length), g_string_free (value, FALSE));
  return TRUE;
}

static void
take_tag (TuttiGenTokens *tokens)
{
  tokens->cursor++;
  tokens->kind = take_char (tokens, '/') ? TUTTI_GEN_END : TUTTI_GEN_BEGIN;
  take_string (tokens, tokens->text, SPACES "<>/");

  g_hash_table_remove_all (tokens->attributes);
  while (tokens->kind == TUTTI_GEN_BEGIN && take_attribute (tokens))
    continue;
  tokens->is_empty_element = tokens->kind == TUTTI_GEN_BEGIN && take_char (tokens, '/');
  if (!take_char (tokens, '>'))
    tutti_importer_fail (tokens->importer, _ ("This tag is never closed"));
}

static void
take_word (TuttiGenTokens *tokens)
{
  const char *start = tokens->cursor;
  const GString *text = tokens->text;

  take_string (tokens, tokens->text, SPACES "<");
  if (g_ascii_isdigit (*start) && text->str[strspn (text->str, G_CSET_DIGITS)] == '\0')
    tokens->kind = TUTTI_GEN_NUMBER;
  else if ((*start == '+' && text->len > 1 && text->str[text->len - 1] == '+')
           || (starts_with (start, "0x") && g_ascii_isxdigit (start[2])))
    tokens->kind = TUTTI_GEN_FLAG;
  else
    tokens->kind = TUTTI_GEN_NAME;
}

void
tutti_gen_tokens_next (TuttiGenTokens *tokens)
{
  if (tokens->is_empty_element)
    {
      tokens->is_empty_element = FALSE;
      tokens->kind = TUTTI_GEN_END;
    }
  else
    {
      tokens->cursor = skip_comments (tokens->cursor);
      tokens->importer->position = tokens->cursor;
      if (*tokens->cursor == '\0')
        tokens->kind = TUTTI_GEN_END_OF_FILE;
      else if (*tokens->cursor == '<')
        take_tag (tokens);
      else
        take_word (tokens);
    }

  if (!tutti_importer_is_ok (tokens->importer))
    tokens->kind = TUTTI_GEN_END_OF_FILE;
}

void
tutti_gen_tokens_init (TuttiGenTokens *tokens, TuttiImporter *importer)
{
  *tokens = (TuttiGenTokens){
    .importer = importer,
    .cursor = importer->text,
    .text = g_string_new (NULL),
    .attributes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free),
  };
  tutti_gen_tokens_next (tokens);
}

void
tutti_gen_tokens_clear (TuttiGenTokens *tokens)
{
  g_string_free (tokens->text, TRUE);
  g_hash_table_unref (tokens->attributes);
}

gboolean
tutti_gen_tokens_begin (const TuttiGenTokens *tokens, const char *name)
{
  return tokens->kind == TUTTI_GEN_BEGIN && g_str_equal (tokens->text->str, name);
}

const char *
tutti_gen_tokens_attribute (const TuttiGenTokens *tokens, const char *name)
{
  return g_hash_table_lookup (tokens->attributes, name);
}

gboolean
tutti_gen_tokens_inside (TuttiGenTokens *tokens, const char *name)
{
  if (tokens->kind != TUTTI_GEN_END && tokens->kind != TUTTI_GEN_END_OF_FILE)
    return tutti_importer_is_ok (tokens->importer);

  if (tokens->kind == TUTTI_GEN_END_OF_FILE || !g_str_equal (tokens->text->str, name))
    tutti_importer_fail (tokens->importer, _ ("Expected </%s>"), name);
  tutti_gen_tokens_next (tokens);
  return FALSE;
}
