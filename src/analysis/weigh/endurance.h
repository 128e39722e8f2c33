/* How often an event may happen before something is lost. */

#pragma once

#include "analysis/weigh/shortfall.h"

/* No bound above this is tried, unless the model has it. */
#define TUTTI_MOST_TIMES_TRIED 64

/* Up to which bound of an event an answer holds. */
typedef struct
{
  guint times;           /* TUTTI_NONE if it holds with no bound */
  gboolean is_greatest;  /* otherwise it may hold for more, which was not found out */
  TuttiShortfall beyond; /* with @is_greatest and a bound, what one more time costs; else zeroes */
} TuttiTolerance;

typedef struct
{
  const char *action;      /* interned, and owned by the model */
  guint at_most;           /* its bound in the model, or TUTTI_NONE */
  TuttiTolerance survives; /* the answer if it never happened */
  TuttiTolerance holds;    /* the present answer */
  TuttiNeed need;          /* what it costs as it is bounded now */
  char *title;             /* translated plain text: “Survives “break” once” */
  char *text;
} TuttiEndurance;

/* The other events keep their bounds. Returns: (transfer full) */
TuttiEndurance *tutti_endurance_measure (const TuttiSolution *solution, guint action,
                                         TuttiBudget *budget);
void tutti_endurance_free (TuttiEndurance *endurance);
