/* The actions of a model in alphabetical order, each with the machines that have it. */

#pragma once

#include "model/model.h"

typedef struct
{
  char *name;     /* interned */
  GString *users; /* “Robot, Mill”: the devices first */
  GArray *places; /* of TuttiPlace: its transitions */
} TuttiRosterEntry;

/* An action that is only declared is listed too.
 * @filter: keeps the actions that have it in their name, their machines or their kind
 * Returns: (transfer full) (element-type TuttiRosterEntry) */
GPtrArray *tutti_roster_new (const TuttiModel *model, const char *filter);

/* Returns: (transfer full): what @action declares, such as “May happen, at most 2 times” */
char *tutti_roster_describe (const TuttiAction *action);
