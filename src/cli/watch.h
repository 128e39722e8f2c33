/* Holds a whole command to --timeout, --max-memory and Ctrl+C, and shows its progress.
 *
 * A search ends by itself with its budget, and gives what it has found. Other work has no part to
 * give, and much of it is in libraries that cannot be interrupted. There a timer ends the process
 * with TUTTI_EXIT_LIMIT, and leaves no partial file. */

#pragma once

#include "base/budget.h"

/* The limits count from now. Either may be 0, as for tutti_budget_new(). */
void tutti_watch_start (double seconds, gsize max_bytes);

/* Lifts the limits, and gives Ctrl+C its usual meaning again. */
void tutti_watch_end (void);

/* Between these two, a search runs under the budget. What it has found by a limit then gets a
 * short grace to be written. Returns: (transfer none): the budget */
TuttiBudget *tutti_watch_begin_search (void);
void tutti_watch_end_search (void);

/* If the budget has ended, replaces it by that grace. Returns: (transfer none): the budget */
TuttiBudget *tutti_watch_use_grace (void);
