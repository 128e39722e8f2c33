/* The reduced devices, in groups that share no action. */

#pragma once

#include "reduce/reduce.h"

/* Stands for all groups together. */
#define TUTTI_EVERY_GROUP (TUTTI_NONE - 1)

typedef struct
{
  guint32 id;
  guint32 n_devices;
  gboolean has_forks;    /* once it has been reduced */
  gboolean has_outcomes; /* several for one step, in the model */
  gboolean has_rivals;   /* several devices for one role */
  gboolean has_teams;    /* of several devices */
  gboolean needs_plans;  /* it has steps that need no request, or serves a request with replies */
  gboolean
      follows_environment; /* such a step has a guard, so it may have to act before others do */
  double log_size;         /* of a bound on its system states */
} TuttiGroup;

typedef struct
{
  const TuttiProblem *problem;
  TuttiDeviceTable *devices;
  TuttiReductions reductions;
  TUTTI_VECTOR (TuttiGroup) list; /* by id */
  TuttiGroup everything;
  TuttiBuckets behaviors; /* by id */
  guint32 *of_action;     /* TUTTI_NONE if no device has it */
  guint32 *of_request;    /* likewise */
  gboolean lacks_replies; /* then there is one group, as a reply that never comes frees them all */
} TuttiGroups;

/* @problem must outlive it. Returns: (transfer full): the groups, or NULL if the budget ended */
TuttiGroups *tutti_groups_new (const TuttiProblem *problem, TuttiReductions reductions,
                               TuttiBudget *budget);

void tutti_groups_free (TuttiGroups *groups);

/* Returns: (transfer full): for each behavior, the first one of its group */
guint32 *tutti_find_group_leaders (const TuttiProblem *problem);

/* Returns: (transfer full): the groups with the smallest first, since those cut the target down
 * cheaply for the others */
TuttiGroup *tutti_groups_dup_by_size (const TuttiGroups *groups);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiGroups, tutti_groups_free)
