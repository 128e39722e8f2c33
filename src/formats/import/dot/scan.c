#include "config.h"

#include "formats/import/dot/scan.h"

#include "formats/scan.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>

/* Past these, cgraph takes time or memory that is out of proportion to the file. */
#define MAX_TOKEN_BYTES 1000000
#define MAX_JOINED_STRINGS 1000
#define MAX_ATTRIBUTE_NAMES 200
#define MAX_EDGES_OF_GROUPS 1000000

#define WORD_ENDS " \t\n{}[];,=\"<>#/"

typedef struct
{
  TuttiImporter *importer;
  GHashTable *attribute_names;
  const char *word; /* the last one, and its length */
  gsize word_length;
  gboolean in_attributes;
  char previous;  /* how the last token starts */
  guint n_joined; /* strings in a row with “+” between them */

  /* “{a b} -> {c d}” and “a, b -> c, d” make an edge for each pair. */
  guint64 n_words, n_group_edges;
  guint64 operand;      /* at most so many nodes, in the last word or group */
  guint64 left_operand; /* the one before an arrow, or 0 */
  guint64 listed_after; /* the operand before the present list of nodes, or 0 */
  guint depth;
  struct
  {
    guint64 n_words, left_operand;
  } open[TUTTI_MAX_NESTING];
} Scan;

/* Returns: the length of the HTML string at @p, or 0 if it is never closed */
static gsize
measure_html (const char *p)
{
  gssize depth = 0;

  for (gsize i = 0; p[i] != '\0'; i++)
    {
      depth += (p[i] == '<') - (p[i] == '>');
      if (depth == 0)
        return i + 1;
    }
  return 0;
}

static gboolean
is_arrow (const char *p)
{
  return p[0] == '-' && (p[1] == '>' || p[1] == '-');
}

static gsize
measure_word (const char *p)
{
  gsize length = 1;

  if (*p == '"' || *p == '<')
    return *p == '"' ? tutti_scan_string (p) : measure_html (p);
  while (strchr (WORD_ENDS, p[length]) == NULL && !is_arrow (p + length)
         && !tutti_scan_is_no_break_space (p + length))
    length++;
  return length;
}

static void
note_attribute_name (Scan *scan)
{
  if (scan->word != NULL)
    g_hash_table_add (scan->attribute_names, g_strndup (scan->word, scan->word_length));
  scan->word = NULL;
  if (g_hash_table_size (scan->attribute_names) > MAX_ATTRIBUTE_NAMES)
    tutti_importer_fail (scan->importer,
                         _ ("There are more kinds of attribute than the limit of %d"),
                         MAX_ATTRIBUTE_NAMES);
}

static void
note_operand (Scan *scan, guint64 size)
{
  gboolean extends_list = scan->previous == ',';

  if (!extends_list)
    scan->listed_after = scan->left_operand;
  if (scan->listed_after > 1 && (size > 1 || extends_list))
    scan->n_group_edges += scan->listed_after * size;
  if (scan->n_group_edges > MAX_EDGES_OF_GROUPS)
    tutti_importer_fail (scan->importer,
                         _ ("There are more edges between groups of nodes than the limit of %d"),
                         MAX_EDGES_OF_GROUPS);
  scan->operand = extends_list ? scan->operand + size : size;
  scan->left_operand = 0;
}

static void
note_brace (Scan *scan, char brace)
{
  if (brace == '{' && scan->depth == TUTTI_MAX_NESTING)
    tutti_importer_fail (scan->importer, _ ("The nesting is deeper than the limit of %d levels"),
                         TUTTI_MAX_NESTING);
  else if (brace == '{')
    {
      scan->open[scan->depth].n_words = scan->n_words;
      scan->open[scan->depth++].left_operand = scan->left_operand;
      scan->left_operand = 0;
    }
  else if (scan->depth > 0)
    {
      scan->left_operand = scan->open[--scan->depth].left_operand;
      note_operand (scan, scan->n_words - scan->open[scan->depth].n_words);
    }
}

/* Graphviz would make two nodes of “2nd”. */
static gboolean
is_number_and_word (const char *p)
{
  const char *after = p + strspn (p, G_CSET_DIGITS);

  return after > p && (g_ascii_isalpha (*after) || *after == '_');
}

static const char *
scan_word (Scan *scan, const char *p)
{
  gboolean follows_subgraph =
      scan->word != NULL && scan->word_length == strlen ("subgraph")
      && g_ascii_strncasecmp (scan->word, "subgraph", scan->word_length) == 0;

  scan->word = p;
  scan->word_length = measure_word (p);
  if (scan->word_length == 0)
    tutti_importer_fail (scan->importer, *p == '"' ? _ ("This quote is never closed")
                                                   : _ ("This tag is never closed"));
  else if (is_number_and_word (p))
    tutti_importer_fail (scan->importer,
                         _ ("“%.*s” starts with a digit, so it needs quotes around it"),
                         (int) MIN (scan->word_length, 40), p);

  scan->n_joined = scan->previous == '+' ? scan->n_joined + 1 : 0;
  if (scan->n_joined >= MAX_JOINED_STRINGS)
    tutti_importer_fail (scan->importer, _ ("More strings are joined than the limit of %d"),
                         MAX_JOINED_STRINGS);
  if (!scan->in_attributes)
    {
      if (p[0] == '"' && p[1] == '%' && scan->depth > 0 && scan->previous != '='
          && scan->previous != '+' && !follows_subgraph)
        scan->importer->text[p + 1 - scan->importer->text] = TUTTI_DOT_PERCENT;
      scan->n_words++;
      note_operand (scan, 1);
    }
  return p + scan->word_length;
}

/* Returns: (nullable): what follows the token at @p, or NULL after a fault */
static const char *
scan_token (Scan *scan, const char *p)
{
  const char *end = p + 1;

  scan->importer->position = p;
  if (tutti_scan_is_comment (p))
    {
      end = p + tutti_scan_comment (p);
      if (end == p)
        tutti_importer_fail (scan->importer, _ ("This comment is never closed"));
    }
  else if (tutti_scan_is_no_break_space (p))
    memset (scan->importer->text + (p - scan->importer->text), ' ', strlen (TUTTI_NO_BREAK_SPACE));
  else if (is_arrow (p))
    {
      scan->left_operand = scan->operand;
      end++;
    }
  else if (*p == '{' || *p == '}')
    note_brace (scan, *p);
  else if (*p == '[' || *p == ']')
    scan->in_attributes = *p == '[';
  else if (*p == '=')
    note_attribute_name (scan);
  else if (strchr (";,+", *p) == NULL)
    end = scan_word (scan, p);

  if (!tutti_scan_is_comment (p))
    scan->previous = *p;
  if (end - p > MAX_TOKEN_BYTES)
    tutti_importer_fail (scan->importer, _ ("This text is longer than the limit of %d bytes"),
                         MAX_TOKEN_BYTES);
  return tutti_importer_is_ok (scan->importer) ? end : NULL;
}

const char *
tutti_dot_scan_graph (TuttiImporter *importer, const char *p)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Scan scan = { .importer = importer, .attribute_names = names };

  for (p += strspn (p, " \t\n"); *p != '\0'; p += strspn (p, " \t\n"))
    {
      if (*p == '}' && scan.depth <= 1)
        return p + 1;
      p = scan_token (&scan, p);
      if (p == NULL)
        return NULL;
    }
  return scan.n_words > 0 || scan.depth > 0 ? p : NULL;
}
