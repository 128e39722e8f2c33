/* The odds in plain sentences. Each function returns (transfer full) translated text. */

#pragma once

#include "synthesis/odds/odds.h"

/* Returns: “105.4” or “0.02513”: four digits, or all that come before the point */
char *tutti_word_amount (double amount);

/* Returns: “2.5%”; “0%” and “100%” only for a chance that is just that */
char *tutti_word_chance (double chance);

/* Returns: “idle –inspect (good)→ checked” */
char *tutti_word_transition (const TuttiMachine *machine, guint index);

/* Returns: “About 97 of 100 requests are served” */
char *tutti_odds_dup_headline (const TuttiOdds *odds);

/* Returns: (element-type utf8): what an episode is worth and costs, how it ends, and how sure that
 * is, in a sentence each */
GPtrArray *tutti_odds_dup_sentences (const TuttiOdds *odds);
