/* tutti-layout: runs Graphviz for Tutti, in a process that can be killed and may crash. */

#include <glib.h>
#include <gvc.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>

#include "diagram/geometry.h"
#include "diagram/layout/protocol.h"

#define POINTS_IN_AN_INCH 72.0
#define LABEL_MARGIN 7.0
#define MANY_EDGES 80

/* Of CPU time. After so long, the job counts as a crash and another engine's answer serves. */
#define SECONDS_FOR_A_JOB 6
#define SECONDS_FOR_A_LARGE_JOB 120

static void
set (void *object, const char *name, const char *value)
{
  agsafeset (object, (char *) name, (char *) value, (char *) "");
}

static void
set_inches (void *object, const char *name, double points)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  set (object, name, g_ascii_formatd (text, sizeof text, "%.4f", points / POINTS_IN_AN_INCH));
}

/* An empty table of a fixed size takes a label's room without any font. */
static void
reserve_label (Agraph_t *graph, Agedge_t *edge, double width, double height)
{
  g_autofree char *table = g_strdup_printf (
      "<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\" fixedsize=\"true\" width=\"%d\" "
      "height=\"%d\"><tr><td></td></tr></table>",
      (int) MIN (width + 2 * LABEL_MARGIN, 60000), (int) MIN (height + LABEL_MARGIN, 60000));
  char *label = agstrdup_html (graph, table);

#ifdef TUTTI_HAVE_AGSAFESET_HTML
  agsafeset_html (edge, (char *) "label", label, "");
#else
  set (edge, "label", label);
#endif
}

static gboolean
uses_ranks (TuttiEngine engine)
{
  return engine == TUTTI_ENGINE_RANKS_DOWN || engine == TUTTI_ENGINE_RANKS_RIGHT;
}

static void
configure (Agraph_t *graph, TuttiEngine engine, gsize n_edges)
{
  if (uses_ranks (engine))
    {
      set (graph, "rankdir", engine == TUTTI_ENGINE_RANKS_DOWN ? "TB" : "LR");
      set_inches (graph, "nodesep", 24);
      set_inches (graph, "ranksep", engine == TUTTI_ENGINE_RANKS_DOWN ? 30 : 22);
      if (n_edges > MANY_EDGES)
        {
          set (graph, "nslimit", "2");
          set (graph, "mclimit", "0.5");
        }
      return;
    }

  set (graph, "splines", "none");

  set (graph, "pack", "20");
  set (graph, "overlap", engine == TUTTI_ENGINE_LARGE ? "prism" : "true");
  if (engine == TUTTI_ENGINE_LARGE)
    set (graph, "sep", "+40");
  else
    set (graph, "epsilon", "0.000001");
}

static Agnode_t *
add_node (Agraph_t *graph, GVariant *sizes, guint index)
{
  char name[16];
  double width = 0;
  double height = 0;

  g_snprintf (name, sizeof name, "%u", index);
  g_variant_get_child (sizes, index, "(dd)", &width, &height);

  Agnode_t *node = agnode (graph, name, 1);
  set (node, "label", "");
  set (node, "shape", "ellipse");
  set (node, "fixedsize", "true");
  set_inches (node, "width", width);
  set_inches (node, "height", height);
  return node;
}

static GPtrArray *
add_nodes (Agraph_t *graph, GVariant *sizes, guint initial)
{
  GPtrArray *nodes = g_ptr_array_new ();

  g_ptr_array_set_size (nodes, (gint) g_variant_n_children (sizes));
  if (initial < nodes->len)
    nodes->pdata[initial] = add_node (graph, sizes, initial);
  for (guint i = 0; i < nodes->len; i++)
    if (i != initial)
      nodes->pdata[i] = add_node (graph, sizes, i);

  /* Left to itself, dot may break a cycle anywhere, and bury the initial state in the middle. */
  if (initial < nodes->len)
    {
      Agraph_t *first = agsubg (graph, (char *) "first", 1);

      set (first, "rank", "source");
      agsubnode (first, nodes->pdata[initial], 1);
    }
  return nodes;
}

/* Returns: (transfer container): the edges, with NULL for those that the engine has no use for */
static GPtrArray *
add_edges (Agraph_t *graph, TuttiEngine engine, GVariant *links, const GPtrArray *nodes)
{
  GPtrArray *edges = g_ptr_array_new ();
  GVariantIter iterator;
  guint32 from = 0;
  guint32 to = 0;
  double width = 0;
  double height = 0;

  g_variant_iter_init (&iterator, links);
  while (g_variant_iter_next (&iterator, "(uudd)", &from, &to, &width, &height))
    {
      Agedge_t *edge = NULL;

      if (from < nodes->len && to < nodes->len && (from != to || uses_ranks (engine)))
        edge = agedge (graph, nodes->pdata[from], nodes->pdata[to], NULL, 1);
      g_ptr_array_add (edges, edge);
      if (edge == NULL)
        continue;

      set (edge, "dir", "none");
      if (uses_ranks (engine) && width > 0)
        reserve_label (graph, edge, width, height);
      else if (engine == TUTTI_ENGINE_SPRINGS && width == 0)
        set (edge, "len", "0.7");
    }
  return edges;
}

static void
add_point (GVariantBuilder *points, pointf point)
{
  g_variant_builder_add (points, "(dd)", point.x, -point.y);
}

static GVariant *
describe (TuttiEngine engine, const GPtrArray *nodes, const GPtrArray *edges)
{
  GVariantBuilder centres = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(dd)"));
  GVariantBuilder labels = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(dd)"));
  GVariantBuilder counts = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("au"));
  GVariantBuilder points = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(dd)"));

  for (guint i = 0; i < nodes->len; i++)
    add_point (&centres, ND_coord ((Agnode_t *) nodes->pdata[i]));

  for (guint i = 0; i < edges->len; i++)
    {
      Agedge_t *edge = uses_ranks (engine) ? edges->pdata[i] : NULL;
      const splines *route = edge != NULL ? ED_spl (edge) : NULL;
      const textlabel_t *label = edge != NULL ? ED_label (edge) : NULL;
      guint32 n_points = route != NULL && route->size == 1 ? (guint32) route->list->size : 0;

      add_point (&labels, label != NULL ? label->pos : (pointf){ 0, 0 });
      g_variant_builder_add (&counts, "u", n_points);
      for (guint32 j = 0; j < n_points; j++)
        add_point (&points, route->list->list[j]);
    }
  return g_variant_ref_sink (
      g_variant_new (TUTTI_ANSWER_TYPE, &centres, &labels, &counts, &points));
}

static TuttiPoint
get_position (Agnode_t *node)
{
  return (TuttiPoint){ ND_coord (node).x, ND_coord (node).y };
}

static gboolean
cross (Agedge_t *a, Agedge_t *b)
{
  if (a == NULL || b == NULL || agtail (a) == agtail (b) || agtail (a) == aghead (b)
      || aghead (a) == agtail (b) || aghead (a) == aghead (b))
    return FALSE;
  return tutti_segments_cross (get_position (agtail (a)), get_position (aghead (a)),
                               get_position (agtail (b)), get_position (aghead (b)));
}

static guint
count_crossings (const GPtrArray *edges)
{
  guint n = 0;

  for (guint i = 0; i < edges->len; i++)
    for (guint j = 0; j < i; j++)
      n += cross (edges->pdata[i], edges->pdata[j]);
  return n;
}

/* Springs often come to rest in a twist, so they get several starts.
 * Returns: (transfer full) (nullable) */
static GVariant *
lay_out (GVC_t *context, Agraph_t *graph, TuttiEngine engine, const GPtrArray *nodes,
         const GPtrArray *edges)
{
  static const char *const programs[] = { "dot", "dot", "neato", "sfdp" };
  static const char *const seeds[] = { "1", "2", "3", "4", "5", "6" };
  GVariant *best = NULL;
  guint fewest = G_MAXUINT;

  for (guint i = 0; i < G_N_ELEMENTS (seeds) && fewest > 0; i++)
    {
      set (graph, "start", seeds[i]);
      if (gvLayout (context, graph, programs[engine]) != 0)
        break;

      guint crossings = engine == TUTTI_ENGINE_SPRINGS ? count_crossings (edges) : 0;
      if (crossings < fewest)
        {
          g_clear_pointer (&best, g_variant_unref);
          best = describe (engine, nodes, edges);
          fewest = crossings;
        }
      gvFreeLayout (context, graph);
    }
  return best;
}

/* Returns: (transfer full) (nullable) */
static GVariant *
run_job (GVC_t *context, GVariant *job)
{
  g_autoptr (GVariant) sizes = NULL;
  g_autoptr (GVariant) links = NULL;
  guint32 engine = 0;
  guint32 initial = 0;

  g_variant_get (job, "(uu@a(dd)@a(uudd))", &engine, &initial, &sizes, &links);
  if (engine > TUTTI_ENGINE_LARGE)
    return NULL;

  struct itimerval limit = { 0 };
  limit.it_value.tv_sec =
      engine == TUTTI_ENGINE_LARGE ? SECONDS_FOR_A_LARGE_JOB : SECONDS_FOR_A_JOB;
  setitimer (ITIMER_VIRTUAL, &limit, NULL);

  Agraph_t *graph = agopen ((char *) "diagram", Agdirected, NULL);
  configure (graph, engine, g_variant_n_children (links));
  g_autoptr (GPtrArray) nodes = add_nodes (graph, sizes, initial);
  g_autoptr (GPtrArray) edges = add_edges (graph, engine, links, nodes);
  GVariant *answer = lay_out (context, graph, engine, nodes, edges);

  agclose (graph);
  return answer;
}

static GVariant *
read_jobs (void)
{
  GByteArray *input = g_byte_array_new ();
  guint8 buffer[65536];

  while (!feof (stdin) && !ferror (stdin))
    g_byte_array_append (input, buffer, fread (buffer, 1, sizeof buffer, stdin));

  g_autoptr (GBytes) bytes = g_byte_array_free_to_bytes (input);
  return g_variant_ref_sink (
      g_variant_new_from_bytes (G_VARIANT_TYPE ("a" TUTTI_JOB_TYPE), bytes, FALSE));
}

static gboolean
write_answer (GVariant *answer)
{
  guint64 size = g_variant_get_size (answer);

  return fwrite (&size, sizeof size, 1, stdout) == 1
         && fwrite (g_variant_get_data (answer), size, 1, stdout) == 1 && fflush (stdout) == 0;
}

int
main (void)
{
  /* A crash of Graphviz is foreseen, and should leave no core file behind. */
  setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 });

  /* A command that ends at a limit leaves no layout running. */
  prctl (PR_SET_PDEATHSIG, SIGKILL);

  g_autoptr (GVariant) jobs = read_jobs ();
  GVC_t *context = gvContext ();

  for (gsize i = 0; i < g_variant_n_children (jobs); i++)
    {
      g_autoptr (GVariant) job = g_variant_get_child_value (jobs, i);
      g_autoptr (GVariant) answer = run_job (context, job);

      if (answer == NULL || !write_answer (answer))
        _Exit (EXIT_FAILURE);
    }

  /* Every answer is out. Graphviz never frees all that it took, so there is no point in asking. */
  _Exit (EXIT_SUCCESS);
}
