/* Groups of devices that share actions. Two groups meet only in the target. */

#pragma once

#include "reduce/device-quotient.h"

/* Stands for all groups together. */
#define TUTTI_EVERY_GROUP (TUTTI_NONE - 1)

typedef struct
{
  guint32 id;
  guint32 n_devices;
  guint32 n_restless; /* at the start */
  gboolean has_forks;
  double log_size; /* of a bound on its system states */
} TuttiGroup;

typedef struct
{
  TUTTI_VECTOR (TuttiGroup) list; /* by id */
  TuttiGroup everything;
  guint32 *of_request; /* TUTTI_NONE if no device has its action */
  guint32 *of_behavior;
} TuttiGroups;

/* Returns: (transfer full) */
TuttiGroups *tutti_groups_new (const TuttiDeviceQuotient *quotient);
void tutti_groups_free (TuttiGroups *groups);

/* Returns: (transfer full): the groups with the smallest first, since those cut the target down
 * cheaply for the others */
TuttiGroup *tutti_groups_dup_by_size (const TuttiGroups *groups);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiGroups, tutti_groups_free)
