/* Small seeded models for property tests. The same seed and features give the same model. */

#pragma once

#include "model/model.h"

typedef enum
{
  RANDOM_PLAIN = 0, /* deterministic devices and target, and nothing optional */

  RANDOM_NONDETERMINISM = 1 << 0, /* devices pick among outcomes */
  RANDOM_TARGET_CHOICE = 1 << 1,  /* the target has several transitions for a state and action */
  RANDOM_COPIES = 1 << 2,
  RANDOM_ENVIRONMENT = 1 << 3,
  RANDOM_GUARDS = 1 << 4, /* brings an environment with it */
  RANDOM_FINALS = 1 << 5,
  RANDOM_ESSENTIALS = 1 << 6,
  RANDOM_KEEP_DEAD_ENDS = 1 << 7,

  /* Shapes that the solver has a shortcut for. */
  RANDOM_DISJOINT_GROUPS = 1 << 8,   /* two sets of devices with no action in common */
  RANDOM_HIDDEN_COPIES = 1 << 9,     /* a device pasted again, its states renamed and shuffled */
  RANDOM_ORDERED_STATES = 1 << 10,   /* a state that can do only a part of what another can */
  RANDOM_BISIMILAR_STATES = 1 << 11, /* two states of a device that behave alike */

  RANDOM_ALL = (1 << 12) - 1, /* of the above */

  /* Real devices. */
  RANDOM_CHORES = 1 << 12,
  RANDOM_REQUESTED_CHORES = 1 << 13, /* one of the target's actions is a chore */
  RANDOM_EVENTS = 1 << 14,
  RANDOM_BOUNDS = 1 << 15, /* on those events */
  RANDOM_COMPLETIONS = 1 << 16,
  RANDOM_TOGETHER = 1 << 17,
  RANDOM_SHARED_ROLES = 1 << 18, /* in those joint actions */
  RANDOM_REPLIES = 1 << 19,
  RANDOM_OPTIONS = 1 << 20,            /* among the requests with those replies */
  RANDOM_ENVIRONMENT_EVENTS = 1 << 21, /* brings an environment with it */
  RANDOM_MUST_FINISH = 1 << 22,
} RandomFeatures;

/* Returns: (transfer full): a solvable model with one target and a few tiny devices */
TuttiModel *random_model (guint32 seed, RandomFeatures features);

/* Returns: a mix of features for random_model(), different from seed to seed */
RandomFeatures random_features (guint32 seed);

/* Returns: such a mix with some features of real devices */
RandomFeatures random_real_features (guint32 seed);

/* Whether nothing keeps the first target of @model from being solved. */
gboolean random_is_solvable (const TuttiModel *model);

/* Renames every machine, state, action, role and reply, and shuffles devices, states and
 * transitions. Targets keep their order. Returns: (transfer full): the same setup in disguise */
TuttiModel *random_disguise (const TuttiModel *model, guint32 seed);

/* Returns: (transfer none): what a name made by random_disguise() was before */
const char *random_original_name (const char *name);

/* Returns: how many seeds a property test tries: @usual times the variable TUTTI_SEED_FACTOR */
guint random_n_seeds (guint usual);
