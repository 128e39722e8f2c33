/* Who can do an action, and what comes of it. */

#pragma once

#include "reference/solver/rules.h"

typedef struct
{
  guint system;
  const char *reply; /* interned, or NULL */
  double chance;
} Outcome;

typedef struct
{
  GArray *devices;  /* of guint, one for each role */
  GArray *outcomes; /* of Outcome, one for each choice of transitions */
  GArray *costs;    /* of double: what each device can expect to pay */
} Team;

/* Returns: (transfer none) (element-type Team): all that can do @action there */
const GArray *list_teams (Rules *rules, guint system, guint environment, const char *action);
