/* How long a computation may run and how much memory it may take, and how far it has come.
 *
 * One thread works under a budget. Any thread may stop it or read its progress. */

#pragma once

#include <gio/gio.h>

typedef enum
{
  TUTTI_LIMIT_NONE,
  TUTTI_LIMIT_TIME,
  TUTTI_LIMIT_MEMORY,
  TUTTI_LIMIT_STOPPED,   /* the person wants what has been found so far */
  TUTTI_LIMIT_CANCELLED, /* nobody wants the answer any more */
} TuttiLimit;

typedef enum
{
  TUTTI_PHASE_EXPLORING,
  TUTTI_PHASE_MINIMISING,
  TUTTI_PHASE_REPORTING,
} TuttiPhase;

typedef struct
{
  TuttiPhase phase;
  guint states; /* in the graph at hand */
  guint groups_done;
  guint n_groups; /* of devices that share actions */
} TuttiProgress;

typedef struct _TuttiBudget TuttiBudget;

typedef void (*TuttiInterlude) (gsize steps, gpointer data);

/* The clock starts now, and memory counts from the process's present size.
 * @seconds: 0 for no time limit
 * @max_bytes: 0 for a limit that suits the machine
 * @cancellable: (nullable)
 * Returns: (transfer full) */
TuttiBudget *tutti_budget_new (double seconds, gsize max_bytes, GCancellable *cancellable);

/* A budget for one part of the work, which ends with @parent or after @seconds (0: no sooner).
 * Returns: (transfer full) */
TuttiBudget *tutti_budget_new_slice (TuttiBudget *parent, double seconds);

/* Like a slice, but it ends after @steps, and so at the same point on every run.
 * @parent: (nullable)
 * Returns: (transfer full) */
TuttiBudget *tutti_budget_new_quota (TuttiBudget *parent, gsize steps);

/* Returns: (transfer full): @budget, or one with the default limits if it is NULL */
TuttiBudget *tutti_budget_or_default (TuttiBudget *budget);

TuttiBudget *tutti_budget_ref (TuttiBudget *budget);
void tutti_budget_unref (TuttiBudget *budget);

/* Has tutti_budget_spend() call @func once @budget has counted @steps, and again each time that
 * they have doubled. It is told their number, and must not spend from @budget itself. */
void tutti_budget_set_interlude (TuttiBudget *budget, gsize steps, TuttiInterlude func,
                                 gpointer data);

/* Ends the budget, so that a solve returns its sound part. */
void tutti_budget_stop (TuttiBudget *budget);

/* Counts @steps of some nanoseconds each; cheap enough for inner loops.
 * Returns: FALSE once the budget has ended */
gboolean tutti_budget_spend (TuttiBudget *budget, gsize steps);

/* Asks before a large allocation. Returns: FALSE, and ends the budget, if it does not fit */
gboolean tutti_budget_reserve (TuttiBudget *budget, gsize bytes);

/* Returns: how large the process may grow */
gsize tutti_budget_get_ceiling (TuttiBudget *budget);

/* Returns: how many more bytes fit */
gsize tutti_budget_get_room (TuttiBudget *budget);

/* Looks at the clock and the memory now. Returns: why the budget has ended, if it has */
TuttiLimit tutti_budget_get_limit (TuttiBudget *budget);

/* Returns: FALSE, with G_IO_ERROR_CANCELLED or TUTTI_ERROR_LIMIT, if the budget has ended */
gboolean tutti_budget_check (TuttiBudget *budget, GError **error);

/* Returns: (transfer none): a translated sentence that says why the work ended */
const char *tutti_limit_describe (TuttiLimit limit);

TuttiProgress tutti_budget_get_progress (TuttiBudget *budget);
void tutti_budget_report_phase (TuttiBudget *budget, TuttiPhase phase, guint states);
void tutti_budget_report_groups (TuttiBudget *budget, guint done, guint total);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiBudget, tutti_budget_unref)
