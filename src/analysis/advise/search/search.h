/* The ways to look for repairs. Each adds what it finds to @found (element-type TuttiAttempt). */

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

typedef struct
{
  GPtrArray *found; /* of TuttiAttempt, best first */
  guint ruled_out;
  gboolean hopeless;
  gboolean cut_short; /* by the clock, so what was found differs from run to run */
} TuttiSearchOutcome;

/* Tries each of the ways below, in its share of @seconds. Returns: (transfer full) */
TuttiSearchOutcome tutti_search_repairs (const TuttiGoal *goal, double seconds,
                                         TuttiBudget *budget);
void tutti_search_outcome_clear (TuttiSearchOutcome *outcome);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiSearchOutcome, tutti_search_outcome_clear)

/* Tries the repairs of exactly @size edits, given that no smaller one has been found. After one
 * harmful repair, @goal allows no more.
 * Returns: what it has proved about those that reach the goal, and that it allows in the end */
TuttiProof tutti_search_size (TuttiGoal *goal, guint size, GPtrArray *found, TuttiBudget *budget);

/* Adds the edit that helps most, again and again. The result need not reach the goal, or be the
 * smallest that does. */
void tutti_search_uphill (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);

/* Adds copies for as long as a request fails for want of one. */
void tutti_search_copies (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);

/* Lets the most versatile devices do all that the target offers at each of their stages. */
void tutti_search_widening (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget);

/* Repairs each group of devices by itself, and those that are alike only once.
 * Returns: FALSE if the clock stopped a part of it */
gboolean tutti_search_groups (const TuttiGoal *goal, double seconds, GPtrArray *found,
                              TuttiBudget *budget);

/* Returns: (transfer full) (nullable): @attempt, repeated in every group that is like one that it
 * edits; NULL if there is none, or that does no more */
TuttiAttempt *tutti_search_repeats (const TuttiGoal *goal, const TuttiAttempt *attempt,
                                    TuttiBudget *budget);
