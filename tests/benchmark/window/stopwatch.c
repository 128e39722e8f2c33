#include "benchmark/window/stopwatch.h"

#include <time.h>

/* In milliseconds. */
typedef struct
{
  double wall, cpu;
} Span;

typedef struct
{
  GArray *wall, *cpu;
} Series;

static Span woke;
static Span since_frame;
static gboolean painted;
static Series frames;
static Series turns;

static Span
now (void)
{
  struct timespec cpu;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &cpu);
  return (Span){ g_get_monotonic_time () / 1e3, cpu.tv_sec * 1e3 + cpu.tv_nsec / 1e6 };
}

static void
record (Series *series, Span span)
{
  g_array_append_val (series->wall, span.wall);
  g_array_append_val (series->cpu, span.cpu);
}

static int
timed_poll (GPollFD *fds, guint n_fds, int timeout)
{
  Span end = now ();
  Span busy = { end.wall - woke.wall, end.cpu - woke.cpu };

  record (&turns, busy);
  since_frame = (Span){ since_frame.wall + busy.wall, since_frame.cpu + busy.cpu };
  if (painted)
    {
      record (&frames, since_frame);
      since_frame = (Span){ 0, 0 };
      painted = FALSE;
    }

  int ready = g_poll (fds, n_fds, timeout);
  woke = now ();
  return ready;
}

static void
on_painted (void)
{
  painted = TRUE;
}

static void
empty (Series *series)
{
  g_clear_pointer (&series->wall, g_array_unref);
  g_clear_pointer (&series->cpu, g_array_unref);
  series->wall = g_array_new (FALSE, FALSE, sizeof (double));
  series->cpu = g_array_new (FALSE, FALSE, sizeof (double));
}

void
stopwatch_reset (void)
{
  empty (&frames);
  empty (&turns);
  since_frame = (Span){ 0, 0 };
  woke = now ();
}

void
stopwatch_attach (GtkWidget *widget)
{
  stopwatch_reset ();
  g_main_context_set_poll_func (NULL, timed_poll);
  g_signal_connect (gtk_widget_get_frame_clock (widget), "after-paint", G_CALLBACK (on_painted),
                    NULL);
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
quantile (GArray *values, double share)
{
  g_array_sort (values, compare_doubles);
  return g_array_index (values, double, (guint) (share * (values->len - 1)));
}

void
stopwatch_print_header (void)
{
  g_print ("| Measure | Samples | Median, ms | 95%%, ms | Worst, ms | Worst CPU, ms |\n"
           "| --- | --: | --: | --: | --: | --: |\n");
}

void
stopwatch_print (const char *what, GArray *milliseconds, GArray *cpu)
{
  g_autofree char *worst_cpu = cpu != NULL ? g_strdup_printf ("%.1f ", quantile (cpu, 1)) : NULL;

  g_print ("| %s | %u | %.1f | %.1f | %.1f | %s|\n", what, milliseconds->len,
           quantile (milliseconds, 0.5), quantile (milliseconds, 0.95), quantile (milliseconds, 1),
           cpu != NULL ? worst_cpu : "");
}

void
stopwatch_report_frames (const char *what)
{
  stopwatch_print (what, frames.wall, frames.cpu);
}

void
stopwatch_report_stalls (const char *what)
{
  stopwatch_print (what, turns.wall, turns.cpu);
}
