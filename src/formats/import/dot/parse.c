#include "config.h"

#include "formats/import/dot/parse.h"

#include "formats/cgraph-lock.h"
#include "formats/import/dot/scan.h"
#include "model/check/limits.h"

#include <glib/gi18n.h>
#include <stdlib.h>
#include <string.h>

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

static gsize
measure_attributes (Agraph_t *graph, int kind, void *object)
{
  gsize size = 0;

  for (Agsym_t *key = agnxtattr (graph, kind, NULL); key != NULL;
       key = agnxtattr (graph, kind, key))
    size += strlen (agxget (object, key));
  return size;
}

/* A default stands once in the file, yet is read for each node or edge. */
static gboolean
check_written_out_size (TuttiImporter *importer, Agraph_t *graph)
{
  const gsize limit = TUTTI_MAX_FILE_SIZE;
  gsize size = 0;

  for (Agnode_t *node = agfstnode (graph); node != NULL && size <= limit;
       node = agnxtnode (graph, node))
    {
      size += measure_attributes (graph, AGNODE, node);
      for (Agedge_t *edge = agfstout (graph, node); edge != NULL && size <= limit;
           edge = agnxtout (graph, edge))
        size += measure_attributes (graph, AGEDGE, edge);
    }
  if (size > limit)
    tutti_importer_fail (
        importer, _ ("With its defaults written out, the graph is larger than the limit of %d MB"),
        (int) (limit >> 20));
  return size <= limit;
}

static void
parse_graph (TuttiImporter *importer, const char *text, guint first_line, TuttiGraphFunc *read)
{
  tutti_cgraph_lock ();
  agerrlevel_t level = agseterr (AGMAX);
  agreseterrors ();
  Agraph_t *graph = agmemread (text);
  gboolean failed = agreseterrors () >= AGERR || graph == NULL;

  if (failed)
    report_syntax_error (importer, first_line);
  else if (check_written_out_size (importer, graph))
    read (importer, graph);
  if (graph != NULL)
    agclose (graph);
  agseterr (level);
  tutti_cgraph_unlock ();
}

void
tutti_dot_parse (TuttiImporter *importer, TuttiGraphFunc *read)
{
  const char *start = importer->text;
  guint line = 1;

  while (tutti_importer_is_ok (importer))
    {
      const char *end = tutti_dot_scan_graph (importer, start);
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

char *
tutti_dot_get_name (Agnode_t *node)
{
  char *name = g_strdup (agnameof (node));

  if (*name == TUTTI_DOT_PERCENT)
    *name = '%';
  return name;
}

static gboolean
is_cluster (Agraph_t *subgraph)
{
  const char *flag = tutti_dot_get (subgraph, "cluster");

  return g_ascii_strncasecmp (agnameof (subgraph), "cluster", strlen ("cluster")) == 0
         || g_ascii_strcasecmp (flag, "true") == 0 || g_ascii_strcasecmp (flag, "yes") == 0
         || tutti_parse_number (flag) > 0;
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
    if (is_cluster (subgraph))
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
