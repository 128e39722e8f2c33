#include "config.h"

#include "diagram/layout/graphviz.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/helper-path.h"
#include "diagram/layout.h"

/* Up to these sizes each engine is worth its time. */
#define MAX_EDGES_FOR_ALL 120
#define MAX_NODES_FOR_SPRINGS 50
#define MAX_NODES_FOR_RANKS 150
#define MAX_EDGES_FOR_RANKS 300

#define MAX_CRASHES_IN_A_ROW 3

static void
clear_job (gpointer data)
{
  TuttiLayoutJob *job = data;

  g_clear_pointer (&job->answer, g_variant_unref);
  g_clear_pointer (&job->splines, g_free);
  job->centres = NULL;
}

GArray *
tutti_layout_jobs_new (void)
{
  GArray *jobs = g_array_new (FALSE, FALSE, sizeof (TuttiLayoutJob));

  g_array_set_clear_func (jobs, clear_job);
  return jobs;
}

static void
add_job (GArray *jobs, const TuttiScene *scene, TuttiEngine engine)
{
  TuttiLayoutJob job = { engine, scene };

  g_array_append_val (jobs, job);
}

gboolean
tutti_layout_jobs_add (GArray *jobs, const TuttiScene *scene, double aspect, GError **error)
{
  guint n_nodes = scene->nodes->len;
  guint n_edges = scene->edges->len;
  guint n_transitions = scene->labels->len - (n_nodes - scene->n_states);

  if (scene->n_states > TUTTI_LAYOUT_MAX_STATES || n_transitions > TUTTI_LAYOUT_MAX_TRANSITIONS)
    return tutti_fail (
        error, TUTTI_ERROR_LIMIT,
        _ ("The diagram is too large to lay out (states: %u, at most %u; transitions: "
           "%u, at most %u)"),
        scene->n_states, TUTTI_LAYOUT_MAX_STATES, n_transitions, TUTTI_LAYOUT_MAX_TRANSITIONS);
  if (n_nodes == 0)
    return TRUE;

  gboolean small = n_nodes <= MAX_NODES_FOR_SPRINGS && n_edges <= MAX_EDGES_FOR_ALL;
  gboolean ranks = n_nodes <= MAX_NODES_FOR_RANKS && n_edges <= MAX_EDGES_FOR_RANKS;
  if (ranks)
    add_job (jobs, scene, aspect > 1.5 ? TUTTI_ENGINE_RANKS_RIGHT : TUTTI_ENGINE_RANKS_DOWN);
  if (small)
    add_job (jobs, scene, aspect > 1.5 ? TUTTI_ENGINE_RANKS_DOWN : TUTTI_ENGINE_RANKS_RIGHT);
  if (n_nodes > 2)
    add_job (jobs, scene, small ? TUTTI_ENGINE_SPRINGS : TUTTI_ENGINE_LARGE);
  return TRUE;
}

GVariant *
tutti_layout_describe (const TuttiScene *scene, TuttiEngine engine, double grain)
{
  GVariantBuilder nodes = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(dd)"));
  GVariantBuilder edges = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a(uudd)"));

  for (guint i = 0; i < scene->nodes->len; i++)
    {
      TuttiBox box = tutti_scene_node (scene, i)->box;

      g_variant_builder_add (&nodes, "(dd)", ceil (box.width / grain) * grain,
                             ceil (box.height / grain) * grain);
    }
  for (guint i = 0; i < scene->edges->len; i++)
    {
      const TuttiSceneEdge *edge = tutti_scene_edge (scene, i);
      TuttiBox box = edge->kind != TUTTI_EDGE_OUTCOME ? tutti_edge_measure_labels (scene, edge)
                                                      : (TuttiBox){ 0 };

      g_variant_builder_add (&edges, "(uudd)", edge->from, edge->to,
                             ceil (box.width / grain) * grain, box.height);
    }

  guint first = scene->focus != TUTTI_NONE ? scene->focus : scene->initial;
  return g_variant_ref_sink (g_variant_new (TUTTI_JOB_TYPE, engine, first, &nodes, &edges));
}

static GVariant *
describe_jobs (const GArray *jobs, guint first)
{
  GVariantBuilder all = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" TUTTI_JOB_TYPE));

  for (guint i = first; i < jobs->len; i++)
    {
      const TuttiLayoutJob *job = &g_array_index (jobs, TuttiLayoutJob, i);
      g_autoptr (GVariant) description = tutti_layout_describe (job->scene, job->engine, 1);

      g_variant_builder_add_value (&all, description);
    }
  return g_variant_ref_sink (g_variant_builder_end (&all));
}

/* The helper reads from a file with no name, since writing to a pipe whose reader has crashed
 * would end this process too.
 * Returns: a descriptor at the start of the file, or -1 */
static int
store_request (GVariant *request, GError **error)
{
  FILE *file = tmpfile ();
  int descriptor = -1;

  if (file != NULL && fwrite (g_variant_get_data (request), g_variant_get_size (request), 1, file)
      && fseek (file, 0, SEEK_SET) == 0)
    descriptor = fcntl (fileno (file), F_DUPFD_CLOEXEC, 3);
  if (descriptor < 0)
    /* Translators: %s is the system's reason */
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("Could not hand the diagram to Graphviz: %s"),
                g_strerror (errno));
  if (file != NULL)
    (void) fclose (file);
  return descriptor;
}

/* Returns: (transfer full) (nullable): all that the helper wrote, however it ended */
static GBytes *
talk_to_helper (const char *path, GVariant *request, GCancellable *cancellable, GError **error)
{
  /* With no descriptors to close, GLib spawns without copying the window's address space. */
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE
                                 | G_SUBPROCESS_FLAGS_INHERIT_FDS);
  int input = store_request (request, error);
  if (input < 0)
    return NULL;

  g_subprocess_launcher_take_stdin_fd (launcher, input);
  g_autoptr (GSubprocess) helper = g_subprocess_launcher_spawn (launcher, error, path, NULL);
  if (helper == NULL)
    return NULL;

  g_autoptr (GOutputStream) output = g_memory_output_stream_new_resizable ();
  if (g_output_stream_splice (output, g_subprocess_get_stdout_pipe (helper),
                              G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET, cancellable, error)
      < 0)
    {
      g_subprocess_force_exit (helper);
      return NULL;
    }
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (output));
}

/* Returns: (transfer none): the array that is child @index of @answer, with its length in @n */
static gconstpointer
get_array (GVariant *answer, gsize index, gsize element_size, gsize *n)
{
  g_autoptr (GVariant) child = g_variant_get_child_value (answer, index);

  return g_variant_get_fixed_array (child, n, element_size);
}

static gboolean
are_sane (const TuttiPoint *points, gsize n)
{
  for (gsize i = 0; i < n; i++)
    if (!(fabs (points[i].x) + fabs (points[i].y) < 4e6))
      return FALSE;
  return TRUE;
}

static gboolean
take_answer (TuttiLayoutJob *job, const guint8 *data, gsize size)
{
  g_autoptr (GBytes) aligned = g_bytes_new (data, size);
  gsize n_edges = job->scene->edges->len;
  gsize n[4] = { 0 };

  job->answer = g_variant_ref_sink (
      g_variant_new_from_bytes (G_VARIANT_TYPE (TUTTI_ANSWER_TYPE), aligned, FALSE));
  job->centres = get_array (job->answer, 0, sizeof (TuttiPoint), &n[0]);

  const TuttiPoint *labels = get_array (job->answer, 1, sizeof (TuttiPoint), &n[1]);
  const guint32 *counts = get_array (job->answer, 2, sizeof (guint32), &n[2]);
  const TuttiPoint *points = get_array (job->answer, 3, sizeof (TuttiPoint), &n[3]);
  if (n[0] != job->scene->nodes->len || n[1] != n_edges || n[2] != n_edges
      || !are_sane (job->centres, n[0]) || !are_sane (labels, n[1]) || !are_sane (points, n[3]))
    return FALSE;

  job->splines = g_new0 (TuttiSpline, n_edges + 1);
  for (gsize i = 0, used = 0; i < n_edges; used += counts[i++])
    {
      if (counts[i] > n[3] - used)
        return FALSE;
      if (counts[i] > 0)
        job->splines[i] = (TuttiSpline){ points + used, counts[i], labels[i] };
    }
  return TRUE;
}

/* Returns: the number of jobs from @first on that @output answers */
static guint
take_answers (GArray *jobs, guint first, GBytes *output)
{
  gsize left = 0;
  const guint8 *data = g_bytes_get_data (output, &left);
  guint next = first;

  for (; next < jobs->len && left >= sizeof (guint64); next++)
    {
      TuttiLayoutJob *job = &g_array_index (jobs, TuttiLayoutJob, next);
      guint64 size = 0;

      memcpy (&size, data, sizeof size);
      left -= sizeof size;
      if (size > left || !take_answer (job, data + sizeof size, size))
        {
          clear_job (job);
          break;
        }
      data += sizeof size + size;
      left -= size;
    }
  return next - first;
}

gboolean
tutti_layout_jobs_run (GArray *jobs, GCancellable *cancellable, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  if (jobs->len == 0)
    return TRUE;

  g_autofree char *path = tutti_find_helper ("tutti-layout", error);
  if (path == NULL)
    return FALSE;

  guint n_answered = 0;
  for (guint next = 0, crashes = 0; next < jobs->len && crashes < MAX_CRASHES_IN_A_ROW;)
    {
      g_autoptr (GVariant) request = describe_jobs (jobs, next);
      g_autoptr (GBytes) output = talk_to_helper (path, request, cancellable, error);
      if (output == NULL)
        return FALSE;

      /* The job after the last answer, if there is one, is the one that it crashed on. */
      guint n = take_answers (jobs, next, output);
      n_answered += n;
      next += n + 1;
      crashes = n > 0 ? 1 : crashes + 1;
    }

  if (n_answered == 0)
    tutti_fail (error, TUTTI_ERROR_FAILED, _ ("Graphviz failed to lay out the diagram"));
  return n_answered > 0;
}
