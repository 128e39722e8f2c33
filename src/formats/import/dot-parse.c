#include "config.h"

#include "formats/import/dot-parse.h"

#include "formats/scan.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

/* Past these, cgraph takes time or memory that is out of proportion to the file. */
#define MAX_TOKEN_BYTES 1000000
#define MAX_ATTRIBUTE_NAMES 200
#define MAX_EDGES_OF_GROUPS 1000000

#define WORD_ENDS " \t\n{}[];,=\"<>#/"

/* A first pass, which finds where a graph ends, and keeps from cgraph what would leave its lexer
 * in the middle of a string for the next file. */
typedef struct
{
  TuttiImporter *importer;
  GHashTable *attribute_names;
  const char *word; /* the last one, and its length */
  gsize word_length;
  gboolean in_attributes;

  /* “{a b} -> {c d}” makes an edge for each pair. */
  guint64 n_words, n_group_edges;
  guint64 operand;      /* at most so many nodes, in the last word or group */
  guint64 left_operand; /* the one before an arrow, or 0 */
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
  if (scan->left_operand > 1 && size > 1)
    scan->n_group_edges += scan->left_operand * size;
  if (scan->n_group_edges > MAX_EDGES_OF_GROUPS)
    tutti_importer_fail (scan->importer,
                         _ ("There are more edges between groups of nodes than the limit of %d"),
                         MAX_EDGES_OF_GROUPS);
  scan->operand = size;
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
  scan->word = p;
  scan->word_length = measure_word (p);
  if (scan->word_length == 0)
    tutti_importer_fail (scan->importer, *p == '"' ? _ ("This quote is never closed")
                                                   : _ ("This tag is never closed"));
  else if (is_number_and_word (p))
    tutti_importer_fail (scan->importer,
                         _ ("“%.*s” starts with a digit, so it needs quotes around it"),
                         (int) MIN (scan->word_length, 40), p);
  if (!scan->in_attributes)
    {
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
  else if (*p != ';' && *p != ',')
    end = scan_word (scan, p);

  if (end - p > MAX_TOKEN_BYTES)
    tutti_importer_fail (scan->importer, _ ("This text is longer than the limit of %d bytes"),
                         MAX_TOKEN_BYTES);
  return tutti_importer_is_ok (scan->importer) ? end : NULL;
}

/* Returns: (nullable): the end of the graph at @p, or NULL if there is none or a fault */
static const char *
scan_graph (TuttiImporter *importer, const char *p)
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

/* cgraph says “syntax error in line 3 near 'x'”, counting from @first_line. */
static void
report_syntax_error (TuttiImporter *importer, guint first_line)
{
  char *last = aglasterr ();
  g_autofree char *message = g_strdup (last != NULL ? last : "");
  const char *line = strstr (message, "in line ");
  char *near = strstr (message, " near '");

  free (last);
  g_strchomp (g_strdelimit (message, "\n", ' '));
  if (line != NULL)
    importer->line =
        first_line - 1 + (guint) g_ascii_strtoull (line + strlen ("in line "), NULL, 10);
  if (near != NULL && g_str_has_suffix (near + strlen (" near '"), "'"))
    {
      near[strlen (near) - 1] = '\0';
      tutti_importer_fail (importer, _ ("This is not valid DOT, near “%s”"),
                           near + strlen (" near '"));
    }
  tutti_importer_fail (importer, _ ("This is not valid DOT: it is cut off, or a brace is missing"));
}

static void
parse_graph (TuttiImporter *importer, const char *text, guint first_line, TuttiGraphFunc *read)
{
  G_LOCK_DEFINE_STATIC (cgraph);

  G_LOCK (cgraph);
  agerrlevel_t level = agseterr (AGMAX);
  agreseterrors ();
  Agraph_t *graph = agmemread (text);
  gboolean failed = agreseterrors () >= AGERR || graph == NULL;

  if (failed)
    report_syntax_error (importer, first_line);
  else
    read (importer, graph);
  if (graph != NULL)
    agclose (graph);
  agseterr (level);
  G_UNLOCK (cgraph);
}

void
tutti_dot_parse (TuttiImporter *importer, TuttiGraphFunc *read)
{
  const char *start = importer->text;
  guint line = 1;

  while (tutti_importer_is_ok (importer))
    {
      const char *end = scan_graph (importer, start);
      if (end == NULL)
        return;

      g_autofree char *text = g_strndup (start, end - start);
      importer->position = NULL;
      parse_graph (importer, text, line, read);
      for (end += *end == ';'; start < end; start++)
        line += *start == '\n';
    }
}

const char *
tutti_dot_get (void *object, const char *name)
{
  const char *value = agget (object, (char *) name);

  return value != NULL ? value : "";
}

static int
compare_sequence (gconstpointer a, gconstpointer b)
{
  guint first = AGSEQ (*(void *const *) a);
  guint second = AGSEQ (*(void *const *) b);

  return (first > second) - (first < second);
}

GPtrArray *
tutti_dot_get_clusters (Agraph_t *graph)
{
  GPtrArray *clusters = g_ptr_array_new ();

  for (Agraph_t *subgraph = agfstsubg (graph); subgraph != NULL; subgraph = agnxtsubg (subgraph))
    if (g_str_has_prefix (agnameof (subgraph), "cluster"))
      g_ptr_array_add (clusters, subgraph);
  g_ptr_array_sort (clusters, compare_sequence);
  return clusters;
}

GPtrArray *
tutti_dot_get_edges (Agraph_t *graph)
{
  GPtrArray *edges = g_ptr_array_new ();

  for (Agnode_t *node = agfstnode (graph); node != NULL; node = agnxtnode (graph, node))
    for (Agedge_t *edge = agfstout (graph, node); edge != NULL; edge = agnxtout (graph, edge))
      g_ptr_array_add (edges, edge);
  g_ptr_array_sort (edges, compare_sequence);
  return edges;
}

void
tutti_dot_place_state (const TuttiDotState *state, const char *position)
{
  g_auto (GStrv) numbers = g_strsplit_set (position, ",!", 3);

  if (g_strv_length (numbers) >= 2)
    tutti_draft_set_position (state->draft, state->index, tutti_parse_number (numbers[0]),
                              tutti_parse_number (numbers[1]));
}
