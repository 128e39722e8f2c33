/* The odds, the plain way: every situation of an episode with named devices, and value iteration.
 */

#pragma once

#include "reference/solver/teams.h"

/* What is added up over an episode. Those after the first two are by target transition, and then by
 * behavior; episode_figure() finds them. */
typedef enum
{
  FIGURE_VALUE,
  FIGURE_COST,
  FIGURE_ASKED,
  FIGURE_SERVED,
  FIGURE_REFUSED,
  FIGURE_STEPS,
  FIGURE_DEVICE_COST,
  FIGURE_END,
} Figure;

typedef struct
{
  guint next;
  double chance;
} Lot;

typedef struct
{
  const char *action; /* NULL for a refusal or a race */
  const Team *team;
  gboolean serves;
  double *figures;
  GArray *lots;
} Option;

typedef struct
{
  guint request; /* TUTTI_NONE while events and requests race */
  guint target_state, environment, system;
  GPtrArray *options;
} Stage;

typedef struct
{
  Rules *rules;
  GPtrArray *stages; /* the first is the start */
  GHashTable *numbers;
} Episode;

/* Returns: (transfer full): the episode, or NULL if it has more than @max_stages */
Episode *episode_new (Rules *rules, guint max_stages);
void episode_free (Episode *episode);

guint episode_figure (const Episode *episode, Figure figure, guint index);

/* Finds the greatest value, and the least cost that goes with it. */
void episode_optimise (const Episode *episode, double *value, double *cost);

/* @chosen: an option for each stage
 * Returns: (transfer full): the expected figures, or NULL if the episode may go on forever */
double *episode_play (const Episode *episode, const Option *const *chosen);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Episode, episode_free)
