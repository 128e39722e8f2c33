/* What each device buys: what would be lost without it. */

#pragma once

#include "analysis/compare/compare.h"

typedef enum
{
  TUTTI_NEED_REDUNDANT, /* nothing changes without it */
  TUTTI_NEED_USEFUL,    /* less is possible, but no transition or stop is wholly lost */
  TUTTI_NEED_CRITICAL,  /* a single point of failure: a transition or stop is wholly lost */
  TUTTI_NEED_UNDECIDED, /* a limit was reached */
} TuttiNeed;

/* What it costs to be left with fewer copies. */
typedef struct
{
  TuttiNeed need;
  TuttiVerdict verdict; /* of what remains */
  GArray *changes;      /* of TuttiChange */
  char *text;           /* translated plain text: “Loses game and web” */
} TuttiShortfall;

typedef struct
{
  guint behavior;             /* its index */
  guint machine;              /* its id */
  guint spare_copies;         /* so many can go with no loss; TUTTI_NONE if a limit was reached */
  TuttiShortfall without_one; /* copies are interchangeable, so this holds for each of them */
  TuttiShortfall without_all;
  char *text; /* both in a sentence or two */
} TuttiDeviceCriticality;

/* Behaviors that the budget did not reach are undecided.
 * @budget: (nullable)
 * Returns: (transfer full) (element-type TuttiDeviceCriticality): one for each behavior, or NULL if
 * cancelled or the solution is only a sound part */
GPtrArray *tutti_weigh_devices (const TuttiSolution *solution, TuttiBudget *budget, GError **error);

/* Returns: the untranslated word of the JSON answer */
const char *tutti_need_to_string (TuttiNeed need);

/* Returns: (transfer none): a translated label, such as “Single point of failure” */
const char *tutti_need_describe (TuttiNeed need);
