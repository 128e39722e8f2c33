/* An episode of the odds, played at random by the best-effort controller. */

#pragma once

#include "analysis/run/run.h"

typedef enum
{
  TUTTI_ENDING_NONE,      /* it goes on */
  TUTTI_ENDING_DISCOUNT,  /* by the chance that the discount leaves */
  TUTTI_ENDING_OVER,      /* no request can come */
  TUTTI_ENDING_REFUSAL,   /* the controller refused */
  TUTTI_ENDING_REJECTION, /* a reply was not accepted */
} TuttiEnding;

/* A zeroed one has yet to start. */
typedef struct
{
  TuttiEnding ending;
  guint n_served;
  double value, cost;
  guint refused; /* the action, after a refusal */
  char *reason;  /* likewise */
} TuttiPlayedEpisode;

/* Plays on until a request has been served or the episode ends, and adds that to @episode.
 * @run: in the mode TUTTI_RUN_BEST_EFFORT
 * @discounted: FALSE to go on after each served request
 * Returns: FALSE if the budget ended */
gboolean tutti_played_episode_advance (TuttiPlayedEpisode *episode, TuttiRun *run, GRand *chance,
                                       gboolean discounted, TuttiBudget *budget, GError **error);

void tutti_played_episode_clear (TuttiPlayedEpisode *episode);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiPlayedEpisode, tutti_played_episode_clear)
