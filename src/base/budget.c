#include "config.h"

#include "base/budget.h"

#include "base/error.h"
#include "base/memory.h"

#include <glib/gi18n.h>

#define STEPS_BETWEEN_LOOKS 2048
#define MICROSECONDS_BETWEEN_WEIGHINGS 2000

/* A graph numbers its moves in 32 bits, which more memory than this could overflow. */
#define MOST_BYTES ((guint64) 30 << 30)

struct _TuttiBudget
{
  TuttiBudget *parent;
  gint limit; /* atomic: a TuttiLimit */
  gint64 deadline;
  gsize quota;
  gsize spent;
  gsize next_look;
  TuttiInterlude interlude; /* nullable */
  gpointer interlude_data;
  gsize next_interlude;

  /* The rest is kept by the outermost budget alone. */
  GCancellable *cancellable;
  gsize ceiling; /* of the process's memory */
  gint64 next_weighing;
  gint phase, states, groups_done, n_groups; /* atomic */
};

static TuttiBudget *
outermost (TuttiBudget *budget)
{
  while (budget->parent != NULL)
    budget = budget->parent;
  return budget;
}

TuttiBudget *
tutti_budget_new_slice (TuttiBudget *parent, double seconds)
{
  TuttiBudget *budget = g_atomic_rc_box_new0 (TuttiBudget);
  gboolean timed = seconds > 0 && seconds < G_MAXINT32;

  budget->parent = parent != NULL ? tutti_budget_ref (parent) : NULL;
  budget->deadline =
      timed ? g_get_monotonic_time () + (gint64) (seconds * G_USEC_PER_SEC) : G_MAXINT64;
  budget->quota = G_MAXSIZE;
  budget->ceiling = G_MAXSIZE;
  return budget;
}

TuttiBudget *
tutti_budget_new (double seconds, gsize max_bytes, GCancellable *cancellable)
{
  TuttiBudget *budget = tutti_budget_new_slice (NULL, seconds);
  gsize bytes = max_bytes > 0 ? max_bytes : tutti_memory_allowance ();

  budget->cancellable = cancellable != NULL ? g_object_ref (cancellable) : NULL;
  budget->ceiling = tutti_memory_in_use () + MIN (bytes, MOST_BYTES);
  budget->next_weighing = g_get_monotonic_time () + MICROSECONDS_BETWEEN_WEIGHINGS;
  return budget;
}

TuttiBudget *
tutti_budget_new_quota (TuttiBudget *parent, gsize steps)
{
  TuttiBudget *budget = tutti_budget_new_slice (parent, 0);

  budget->quota = steps;
  return budget;
}

TuttiBudget *
tutti_budget_or_default (TuttiBudget *budget)
{
  return budget != NULL ? tutti_budget_ref (budget) : tutti_budget_new (0, 0, NULL);
}

TuttiBudget *
tutti_budget_ref (TuttiBudget *budget)
{
  return g_atomic_rc_box_acquire (budget);
}

static void
clear_budget (gpointer data)
{
  TuttiBudget *budget = data;

  g_clear_pointer (&budget->parent, tutti_budget_unref);
  g_clear_object (&budget->cancellable);
}

void
tutti_budget_unref (TuttiBudget *budget)
{
  g_atomic_rc_box_release_full (budget, clear_budget);
}

/* The first reason stands. */
static void
end (TuttiBudget *budget, TuttiLimit limit)
{
  g_atomic_int_compare_and_exchange (&budget->limit, TUTTI_LIMIT_NONE, (gint) limit);
}

void
tutti_budget_stop (TuttiBudget *budget)
{
  end (budget, TUTTI_LIMIT_STOPPED);
}

TuttiLimit
tutti_budget_get_limit (TuttiBudget *budget)
{
  TuttiBudget *root = outermost (budget);
  gint64 now = g_get_monotonic_time ();
  TuttiLimit limit = TUTTI_LIMIT_NONE;

  if (g_cancellable_is_cancelled (root->cancellable))
    g_atomic_int_set (&root->limit, TUTTI_LIMIT_CANCELLED);

  if (root->ceiling < G_MAXSIZE && now >= root->next_weighing)
    {
      root->next_weighing = now + MICROSECONDS_BETWEEN_WEIGHINGS;
      if (tutti_memory_in_use () > root->ceiling)
        end (root, TUTTI_LIMIT_MEMORY);
    }

  for (TuttiBudget *part = budget; part != NULL; part = part->parent)
    {
      if (now >= part->deadline)
        end (part, TUTTI_LIMIT_TIME);
      if (g_atomic_int_get (&part->limit) != TUTTI_LIMIT_NONE)
        limit = (TuttiLimit) g_atomic_int_get (&part->limit);
    }
  return limit;
}

void
tutti_budget_set_interlude (TuttiBudget *budget, gsize steps, TuttiInterlude func, gpointer data)
{
  budget->interlude = func;
  budget->interlude_data = data;
  budget->next_interlude = steps;
}

/* Returns: FALSE if the budget has ended */
static gboolean
look_up_from_work (TuttiBudget *budget)
{
  for (TuttiBudget *part = budget; part != NULL; part = part->parent)
    if (part->interlude != NULL && part->spent >= part->next_interlude)
      {
        part->next_interlude = 2 * part->spent;
        part->interlude (part->spent, part->interlude_data);
      }
  return tutti_budget_get_limit (budget) == TUTTI_LIMIT_NONE;
}

gboolean
tutti_budget_spend (TuttiBudget *budget, gsize steps)
{
  gboolean due = budget->spent >= budget->next_look;
  gboolean open = TRUE;

  if (due)
    budget->next_look = budget->spent + STEPS_BETWEEN_LOOKS;

  for (TuttiBudget *part = budget; part != NULL; part = part->parent)
    {
      part->spent += steps;
      if (part->spent > part->quota)
        end (part, TUTTI_LIMIT_TIME);
      open = open && g_atomic_int_get (&part->limit) == TUTTI_LIMIT_NONE;
    }
  return open && (!due || look_up_from_work (budget));
}

gsize
tutti_budget_get_ceiling (TuttiBudget *budget)
{
  return outermost (budget)->ceiling;
}

gsize
tutti_budget_get_room (TuttiBudget *budget)
{
  gsize ceiling = tutti_budget_get_ceiling (budget);
  gsize in_use = tutti_memory_in_use ();

  return ceiling - MIN (in_use, ceiling);
}

gboolean
tutti_budget_reserve (TuttiBudget *budget, gsize bytes)
{
  /* The regular weighing is soon enough for small amounts. */
  if (bytes > 1 << 20 && bytes > tutti_budget_get_room (budget))
    end (outermost (budget), TUTTI_LIMIT_MEMORY);
  return tutti_budget_spend (budget, 1);
}

gboolean
tutti_budget_check (TuttiBudget *budget, GError **error)
{
  TuttiLimit limit = tutti_budget_get_limit (budget);

  if (limit == TUTTI_LIMIT_CANCELLED)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, tutti_limit_describe (limit));
  else if (limit != TUTTI_LIMIT_NONE)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT, tutti_limit_describe (limit));
  return limit == TUTTI_LIMIT_NONE;
}

const char *
tutti_limit_describe (TuttiLimit limit)
{
  switch (limit)
    {
    case TUTTI_LIMIT_TIME:
      return _ ("The search reached its time limit");
    case TUTTI_LIMIT_MEMORY:
      return _ ("The search reached its memory limit");
    case TUTTI_LIMIT_STOPPED:
      return _ ("The search was stopped");
    case TUTTI_LIMIT_CANCELLED:
      return _ ("The search was cancelled");
    case TUTTI_LIMIT_NONE:
    default:
      return _ ("The search is complete");
    }
}

TuttiProgress
tutti_budget_get_progress (TuttiBudget *budget)
{
  TuttiBudget *root = outermost (budget);

  return (TuttiProgress){
    .phase = (TuttiPhase) g_atomic_int_get (&root->phase),
    .states = (guint) g_atomic_int_get (&root->states),
    .groups_done = (guint) g_atomic_int_get (&root->groups_done),
    .n_groups = (guint) g_atomic_int_get (&root->n_groups),
  };
}

void
tutti_budget_report_phase (TuttiBudget *budget, TuttiPhase phase, guint states)
{
  g_atomic_int_set (&outermost (budget)->phase, (gint) phase);
  g_atomic_int_set (&outermost (budget)->states, (gint) states);
}

void
tutti_budget_report_groups (TuttiBudget *budget, guint done, guint total)
{
  g_atomic_int_set (&outermost (budget)->groups_done, (gint) done);
  g_atomic_int_set (&outermost (budget)->n_groups, (gint) total);
}
