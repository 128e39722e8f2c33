/* Three ways to look for repairs. Each adds what it finds to @found (element-type TuttiAttempt). */

#pragma once

#include "analysis/advise/goal.h"

/* So many repairs of the smallest size are kept. */
#define TUTTI_MOST_ALTERNATIVES 3

/* Tries the repairs of exactly @size edits, given that no smaller one has been found.
 * Returns: TRUE if it has proved that none of this size reaches the goal */
gboolean tutti_search_size (const TuttiGoal *goal, guint size, GPtrArray *found,
                            TuttiBudget *budget);

/* Adds the edit that helps most, again and again. The result need not reach the goal, or be the
 * smallest that does. */
void tutti_search_uphill (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);

/* Adds copies for as long as a request fails for want of one. */
void tutti_search_copies (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);
