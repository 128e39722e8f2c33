/* The best-effort controller of one episode: the greatest value first, and then the least cost. */

#pragma once

#include "synthesis/odds/episode.h"
#include "synthesis/odds/odds.h"

typedef struct
{
  TuttiEpisode *episode;
  guint32 *policy; /* NULL if the budget ended before there was one */
  TuttiExpectation value, cost;
} TuttiStrategy;

/* @episode: (transfer full): one that has been explored
 * Returns: (transfer full): what was found within the budget */
TuttiStrategy *tutti_strategy_find (TuttiEpisode *episode, TuttiBudget *budget);

void tutti_strategy_free (TuttiStrategy *strategy);

/* Returns: (transfer full): by node, TUTTI_NONE if the strategy serves every request from there on;
 * or NULL if the budget ended */
guint32 *tutti_strategy_find_failures (const TuttiStrategy *strategy, TuttiBudget *budget);

/* Returns: a bound on the relative error of what is expected; INFINITY if there is none */
double tutti_expectation_get_error (TuttiExpectation expectation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiStrategy, tutti_strategy_free)
