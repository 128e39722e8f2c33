#include "benchmark/window/stopwatch.h"

#include <time.h>

static Span woke;
static Span since_frame;
static gboolean painted;
static GArray *frames; /* of Span */
static GArray *turns;

Span
stopwatch_now (void)
{
  struct timespec cpu;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &cpu);
  return (Span){ g_get_monotonic_time () / 1e3, cpu.tv_sec * 1e3 + cpu.tv_nsec / 1e6 };
}

void
stopwatch_lap (GArray *spans, Span start)
{
  Span end = stopwatch_now ();

  g_array_append_vals (spans, &(Span){ end.wall - start.wall, end.cpu - start.cpu }, 1);
}

static int
timed_poll (GPollFD *fds, guint n_fds, int timeout)
{
  stopwatch_lap (turns, woke);
  since_frame.wall += g_array_index (turns, Span, turns->len - 1).wall;
  since_frame.cpu += g_array_index (turns, Span, turns->len - 1).cpu;
  if (painted)
    {
      g_array_append_val (frames, since_frame);
      since_frame = (Span){ 0, 0 };
      painted = FALSE;
    }

  int ready = g_poll (fds, n_fds, timeout);
  woke = stopwatch_now ();
  return ready;
}

static void
on_painted (void)
{
  painted = TRUE;
}

void
stopwatch_reset (void)
{
  g_array_set_size (frames, 0);
  g_array_set_size (turns, 0);
  since_frame = (Span){ 0, 0 };
  woke = stopwatch_now ();
}

void
stopwatch_attach (GtkWidget *widget)
{
  frames = g_array_new (FALSE, FALSE, sizeof (Span));
  turns = g_array_new (FALSE, FALSE, sizeof (Span));
  stopwatch_reset ();
  g_main_context_set_poll_func (NULL, timed_poll);
  g_signal_connect (gtk_widget_get_frame_clock (widget), "after-paint", G_CALLBACK (on_painted),
                    NULL);
}

static int
compare_spans (gconstpointer first, gconstpointer second, gpointer by_cpu)
{
  const Span *a = first;
  const Span *b = second;
  double difference = by_cpu != NULL ? a->cpu - b->cpu : a->wall - b->wall;

  return (difference > 0) - (difference < 0);
}

static Span
find_quantile (GArray *spans, double share, gboolean by_cpu)
{
  g_array_sort_with_data (spans, compare_spans, GINT_TO_POINTER (by_cpu));
  return g_array_index (spans, Span, (guint) (share * (spans->len - 1)));
}

void
stopwatch_print_header (void)
{
  g_print ("| Measure, in ms | Samples | Median | 95%% | Worst | Median CPU | Worst CPU |\n"
           "| --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
}

void
stopwatch_print (const char *what, GArray *spans)
{
  g_print ("| %s | %u | %.1f | %.1f | %.1f | %.1f | %.1f |\n", what, spans->len,
           find_quantile (spans, 0.5, FALSE).wall, find_quantile (spans, 0.95, FALSE).wall,
           find_quantile (spans, 1, FALSE).wall, find_quantile (spans, 0.5, TRUE).cpu,
           find_quantile (spans, 1, TRUE).cpu);
}

void
stopwatch_report_frames (const char *what)
{
  stopwatch_print (what, frames);
}

void
stopwatch_report_stalls (const char *what)
{
  stopwatch_print (what, turns);
}
