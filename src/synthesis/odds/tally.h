/* What a strategy is expected to do in an episode, by request and by behavior. */

#pragma once

#include "synthesis/odds/strategy.h"

/* Adds the requests and the steps of the strategy's own devices to the figures of @odds. Behaviors
 * that share their rows in the table are counted under the first.
 * Returns: FALSE if the budget ended */
gboolean tutti_strategy_tally (const TuttiStrategy *strategy, TuttiOdds *odds, TuttiBudget *budget);
