/* Keeps the person company during slow work: shows its progress, and lets Ctrl+C end it early. */

#pragma once

#include "base/budget.h"

typedef struct _TuttiWatch TuttiWatch;

/* One watch runs at a time, and @budget must outlive it. Returns: (transfer full) */
TuttiWatch *tutti_watch_start (TuttiBudget *budget);

/* Erases the progress and gives Ctrl+C its usual meaning again. */
void tutti_watch_end (TuttiWatch *watch);
