#include "config.h"

#include "cli/watch.h"

#include "cli/terminal.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <time.h>

#define QUIET_TIME (400 * G_TIME_SPAN_MILLISECOND)
#define REFRESH_TIME (100 * G_TIME_SPAN_MILLISECOND)

/* timeout(1) and terminals behind sudo deliver one interrupt twice. */
#define ECHO_TIME (300 * G_TIME_SPAN_MILLISECOND)

struct _TuttiWatch
{
  TuttiBudget *budget;
  struct sigaction old_action;
  GThread *thread; /* only on a terminal */
  GMutex mutex;
  GCond wake;
  gboolean ended;
};

static TuttiBudget *interruptible;
static gint64 first_interrupt;

/* The first Ctrl+C asks for what has been found so far, and the second one ends the process. */
static void
interrupt (int number)
{
  struct timespec clock;

  clock_gettime (CLOCK_MONOTONIC, &clock);
  gint64 now = (gint64) clock.tv_sec * G_USEC_PER_SEC + clock.tv_nsec / 1000;

  if (first_interrupt == 0)
    {
      first_interrupt = now;
      tutti_budget_stop (interruptible);
    }
  else if (now - first_interrupt > ECHO_TIME)
    {
      signal (number, SIG_DFL);
      raise (number);
    }
}

static char *
describe_phase (TuttiProgress progress)
{
  guint n = progress.states;

  switch (progress.phase)
    {
    case TUTTI_PHASE_EXPLORING:
      return g_strdup_printf (ngettext ("Exploring: %u state", "Exploring: %u states", n), n);
    case TUTTI_PHASE_MINIMISING:
      return g_strdup_printf (ngettext ("Simplifying: %u state", "Simplifying: %u states", n), n);
    default:
      return g_strdup (_ ("Working out the answer"));
    }
}

static void
show_progress (TuttiProgress progress, guint seconds)
{
  g_autofree char *phase = describe_phase (progress);
  g_autofree char *line = NULL;

  if (progress.n_groups > 1)
    /* Translators: %s says what the solver is doing; a group is a set of devices. */
    line = g_strdup_printf (_ ("%s · group %u of %u · %u s · Ctrl+C stops here"), phase,
                            MIN (progress.groups_done + 1, progress.n_groups), progress.n_groups,
                            seconds);
  else
    /* Translators: %s says what the solver is doing. */
    line = g_strdup_printf (_ ("%s · %u s · Ctrl+C stops here"), phase, seconds);
  tutti_terminal_set_status (line);
}

static gpointer
follow_progress (gpointer data)
{
  TuttiWatch *watch = data;
  gint64 start = g_get_monotonic_time ();
  gint64 next = start + QUIET_TIME;

  g_mutex_lock (&watch->mutex);
  while (!watch->ended)
    if (!g_cond_wait_until (&watch->wake, &watch->mutex, next))
      {
        gint64 now = g_get_monotonic_time ();
        if (tutti_terminal_shows_status ())
          show_progress (tutti_budget_get_progress (watch->budget),
                         (guint) ((now - start) / G_USEC_PER_SEC));
        next = now + REFRESH_TIME;
      }
  g_mutex_unlock (&watch->mutex);

  tutti_terminal_set_status (NULL);
  return NULL;
}

TuttiWatch *
tutti_watch_start (TuttiBudget *budget)
{
  TuttiWatch *watch = g_new0 (TuttiWatch, 1);
  struct sigaction action = { .sa_handler = interrupt, .sa_flags = SA_RESTART };

  watch->budget = budget;
  g_mutex_init (&watch->mutex);
  g_cond_init (&watch->wake);

  /* A shell starts background jobs with the signal ignored, and means it. */
  interruptible = budget;
  first_interrupt = 0;
  sigaction (SIGINT, NULL, &watch->old_action);
  if (watch->old_action.sa_handler != SIG_IGN)
    sigaction (SIGINT, &action, NULL);

  if (tutti_terminal_shows_status ())
    watch->thread = g_thread_try_new ("progress", follow_progress, watch, NULL);
  return watch;
}

void
tutti_watch_end (TuttiWatch *watch)
{
  sigaction (SIGINT, &watch->old_action, NULL);

  if (watch->thread != NULL)
    {
      g_mutex_lock (&watch->mutex);
      watch->ended = TRUE;
      g_cond_signal (&watch->wake);
      g_mutex_unlock (&watch->mutex);
      g_thread_join (watch->thread);
    }

  g_cond_clear (&watch->wake);
  g_mutex_clear (&watch->mutex);
  g_free (watch);
}
