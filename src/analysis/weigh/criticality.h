/* What each device buys: what would be lost without it. */

#pragma once

#include "analysis/weigh/endurance.h"

/* Immutable. */
typedef struct
{
  guint behavior;             /* its index */
  guint machine;              /* its id */
  guint spare_copies;         /* so many can go with no loss; TUTTI_NONE if a limit was reached */
  TuttiShortfall without_one; /* copies are interchangeable, so this holds for each of them */
  TuttiShortfall without_all;
  char *text; /* both in a sentence or two */
} TuttiDeviceCriticality;

typedef struct
{
  GPtrArray *devices; /* of TuttiDeviceCriticality, one for each behavior */
  GPtrArray *events;  /* of TuttiEndurance, one for each event of the devices */
} TuttiWeighing;

/* Gets each row as soon as it is known, in the thread that weighs. */
typedef void TuttiWeighedFunc (const TuttiDeviceCriticality *criticality, gpointer data);

/* What the budget did not reach is undecided.
 * @weighed, @budget: (nullable)
 * Returns: (transfer full): NULL if cancelled or the solution is only a sound part */
TuttiWeighing *tutti_weigh_devices (const TuttiSolution *solution, TuttiWeighedFunc *weighed,
                                    gpointer data, TuttiBudget *budget, GError **error);

/* Returns: (transfer full): one with no rows */
TuttiWeighing *tutti_weighing_new (void);
void tutti_weighing_free (TuttiWeighing *weighing);

TuttiDeviceCriticality *tutti_device_criticality_ref (const TuttiDeviceCriticality *criticality);
void tutti_device_criticality_unref (TuttiDeviceCriticality *criticality);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiWeighing, tutti_weighing_free)
