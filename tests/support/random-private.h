/* What the two halves of random_model() share. */

#pragma once

#include "support/random-model.h"

typedef struct
{
  GRand *rand;
  RandomFeatures features;
  TuttiModel *model;
} Dice;

static inline guint
between (GRand *rand, guint low, guint high)
{
  return (guint) g_rand_int_range (rand, (gint32) low, (gint32) high + 1);
}

static inline gboolean
chance (GRand *rand, guint percent)
{
  return between (rand, 0, 99) < percent;
}

static inline gboolean
feature_strikes (const Dice *dice, RandomFeatures feature, guint percent)
{
  return (dice->features & feature) != 0 && chance (dice->rand, percent);
}

/* Adds a transition to a random state, perhaps with a guard, unless the machine has it. */
void random_add_transition (const Dice *dice, TuttiMachine *machine, guint from,
                            const char *action);

/* These give a plain model the features of real devices. Without those they throw no dice. */

/* Comes after the environment, and before the other machines. */
void random_declare_actions (const Dice *dice, guint n_requests);

/* @group: 0, or 1 for the second of two disjoint groups */
void random_equip_device (const Dice *dice, TuttiMachine *device, guint group);
void random_expect_replies (const Dice *dice, TuttiMachine *target);

/* Comes after the devices, and leaves the replies of a joint action to one role. */
void random_silence_partners (const Dice *dice);
