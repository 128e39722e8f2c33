/* Three ways to look for repairs. Each adds what it finds to @found (element-type TuttiAttempt). */

#pragma once

#include "analysis/advise/goal.h"

/* So many repairs of the smallest size are kept. */
#define TUTTI_MOST_ALTERNATIVES 3

typedef enum
{
  TUTTI_PROVED_NOTHING,
  TUTTI_PROVED_NONE_OF_SIZE,
  TUTTI_PROVED_NONE_AT_ALL,
} TuttiProof;

/* Tries the repairs of exactly @size edits, given that no smaller one has been found.
 * Returns: what it has proved about those that reach the goal */
TuttiProof tutti_search_size (const TuttiGoal *goal, guint size, GPtrArray *found,
                              TuttiBudget *budget);

/* Adds the edit that helps most, again and again. The result need not reach the goal, or be the
 * smallest that does. */
void tutti_search_uphill (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);

/* Adds copies for as long as a request fails for want of one. */
void tutti_search_copies (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);
