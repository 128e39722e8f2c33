#include "config.h"

#include "cli/watch.h"

#include "base/memory.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "formats/file.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#define QUIET_TIME (400 * G_TIME_SPAN_MILLISECOND)
#define REFRESH_TIME (100 * G_TIME_SPAN_MILLISECOND)
#define TICK_TIME (5 * G_TIME_SPAN_MILLISECOND)

/* timeout(1) and terminals behind sudo deliver one interrupt twice. */
#define ECHO_TIME (300 * G_TIME_SPAN_MILLISECOND)

/* The timer lets the budget end first, so that a small model always gets its answer. */
#define SPARE_TIME (100 * G_TIME_SPAN_MILLISECOND)
#define SPARE_BYTES (8 << 20)

#define GRACE_TIME (500 * G_TIME_SPAN_MILLISECOND)

/* A timer rather than a thread, which would slow down malloc() and every quick command. */
static volatile struct
{
  TuttiBudget *budget;
  gboolean searching;
  gint64 deadline, grace_time, first_interrupt;
  gsize ceiling, grace_bytes;
  const char *last_words[TUTTI_LIMIT_CANCELLED];
} watch;

static struct
{
  GThread *thread; /* only on a terminal */
  GMutex mutex;
  GCond wake;
} display;

static void
give_up (TuttiLimit limit)
{
  const char *parts[] = { "tutti-cli: ", watch.last_words[limit], "\n" };

  tutti_file_discard_draft ();
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (write (STDERR_FILENO, parts[i], strlen (parts[i])) < 0)
      break;
  _exit (TUTTI_EXIT_LIMIT);
}

static void
on_tick (int number)
{
  int saved_errno = errno;
  gboolean late = g_get_monotonic_time () > watch.deadline;

  if (late && watch.first_interrupt != 0 && watch.searching)
    tutti_budget_stop (watch.budget);
  else if (late && !watch.searching)
    give_up (watch.first_interrupt != 0 ? TUTTI_LIMIT_STOPPED : TUTTI_LIMIT_TIME);
  else if (!watch.searching && tutti_memory_in_use () > watch.ceiling)
    give_up (TUTTI_LIMIT_MEMORY);
  errno = saved_errno;
}

static void
on_termination (int number)
{
  tutti_file_discard_draft ();
  signal (number, SIG_DFL);
  raise (number);
}

/* The first Ctrl+C asks for what has been found so far, and the second one ends the process. */
static void
on_interrupt (int number)
{
  gint64 now = g_get_monotonic_time ();

  if (watch.first_interrupt == 0)
    {
      watch.first_interrupt = now;
      tutti_budget_stop (watch.budget);
      if (!watch.searching)
        give_up (TUTTI_LIMIT_STOPPED);
    }
  else if (now - watch.first_interrupt > ECHO_TIME)
    on_termination (number);
}

/* A shell starts background jobs with signals ignored, and means it. */
static void
handle (int number, void (*handler) (int))
{
  struct sigaction old;

  sigaction (number, NULL, &old);
  if (old.sa_handler != SIG_IGN || number == SIGALRM)
    sigaction (number, &(struct sigaction){ .sa_handler = handler, .sa_flags = SA_RESTART }, NULL);
}

void
tutti_watch_start (double seconds, gsize max_bytes)
{
  gint64 span = (gint64) (seconds * G_USEC_PER_SEC);

  watch.budget = tutti_budget_new (seconds, max_bytes, NULL);
  watch.deadline = seconds > 0 ? g_get_monotonic_time () + span + SPARE_TIME : G_MAXINT64;
  watch.ceiling = tutti_budget_get_ceiling (watch.budget) + SPARE_BYTES;
  watch.grace_time = GRACE_TIME + span / 10;
  watch.grace_bytes = SPARE_BYTES + watch.ceiling / 10;
  watch.last_words[TUTTI_LIMIT_TIME] = _ ("The command reached its time limit and did not finish");
  watch.last_words[TUTTI_LIMIT_MEMORY] =
      _ ("The command reached its memory limit and did not finish");
  watch.last_words[TUTTI_LIMIT_STOPPED] = _ ("The command was stopped and did not finish");

  handle (SIGINT, on_interrupt);
  handle (SIGTERM, on_termination);
  handle (SIGHUP, on_termination);
  handle (SIGALRM, on_tick);
  setitimer (ITIMER_REAL, &(struct itimerval){ { 0, TICK_TIME }, { 0, TICK_TIME } }, NULL);
}

void
tutti_watch_end (void)
{
  if (watch.budget == NULL)
    return;

  setitimer (ITIMER_REAL, &(struct itimerval){ 0 }, NULL);
  handle (SIGINT, SIG_DFL);
  tutti_budget_unref (watch.budget);
  watch.budget = NULL;
}

TuttiBudget *
tutti_watch_use_grace (void)
{
  TuttiBudget *spent = watch.budget;
  gint64 now = g_get_monotonic_time ();

  if (tutti_budget_get_limit (spent) == TUTTI_LIMIT_NONE)
    return spent;

  /* After Ctrl+C, the timer stops the budget, so that the right cause is named. */
  if (watch.first_interrupt != 0)
    watch.deadline = now + GRACE_TIME;
  double seconds = (double) MAX (watch.deadline - SPARE_TIME - now, 1) / G_USEC_PER_SEC;
  gsize room = watch.ceiling - MIN (tutti_memory_in_use (), watch.ceiling - 1);

  watch.budget = tutti_budget_new (watch.first_interrupt != 0 ? 0 : seconds, room, NULL);
  tutti_budget_unref (spent);
  return watch.budget;
}

static char *
describe_phase (TuttiProgress progress)
{
  guint n = progress.states;

  if (progress.phase == TUTTI_PHASE_EXPLORING)
    return g_strdup_printf (ngettext ("Exploring: %u state", "Exploring: %u states", n), n);
  if (progress.phase == TUTTI_PHASE_MINIMISING)
    return g_strdup_printf (ngettext ("Simplifying: %u state", "Simplifying: %u states", n), n);
  return g_strdup (_ ("Working out the answer"));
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
  gint64 start = g_get_monotonic_time ();
  gint64 next = start + QUIET_TIME;

  g_mutex_lock (&display.mutex);
  while (watch.searching)
    if (!g_cond_wait_until (&display.wake, &display.mutex, next))
      {
        gint64 now = g_get_monotonic_time ();
        if (tutti_terminal_shows_status ())
          show_progress (tutti_budget_get_progress (watch.budget),
                         (guint) ((now - start) / G_USEC_PER_SEC));
        next = now + REFRESH_TIME;
      }
  g_mutex_unlock (&display.mutex);

  tutti_terminal_set_status (NULL);
  return NULL;
}

TuttiBudget *
tutti_watch_begin_search (void)
{
  watch.searching = TRUE;
  if (tutti_terminal_shows_status ())
    display.thread = g_thread_try_new ("progress", follow_progress, NULL, NULL);
  return watch.budget;
}

void
tutti_watch_end_search (void)
{
  if (!watch.searching)
    return;

  if (tutti_budget_get_limit (watch.budget) != TUTTI_LIMIT_NONE)
    {
      gint64 deadline = g_get_monotonic_time () + watch.grace_time;
      gsize ceiling = tutti_memory_in_use () + watch.grace_bytes;

      watch.deadline = MAX (watch.deadline, deadline);
      watch.ceiling = MAX (watch.ceiling, ceiling);
    }

  g_mutex_lock (&display.mutex);
  watch.searching = FALSE;
  g_cond_signal (&display.wake);
  g_mutex_unlock (&display.mutex);
  g_clear_pointer (&display.thread, g_thread_join);
}
