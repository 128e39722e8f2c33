/* Two approximations side by side, and the runs of the left one that the right one cannot follow.
 *
 * A *node* is a state of an approximation with a state of the environment. The environments are
 * matched by the names of their states; an outcome that the right side lacks matches any. */

#pragma once

#include "base/vector.h"
#include "synthesis/solution.h"

typedef struct
{
  guint32 state;
  guint32 environment;
} TuttiPairedState;

typedef enum
{
  TUTTI_MATCH_ACTIONS,  /* requests are alike if their actions have the same name */
  TUTTI_MATCH_REQUESTS, /* for two parts of one solution: only the same request is alike */
} TuttiMatch;

typedef struct
{
  const TuttiSolution *left, *right;
  guint32 *left_labels, *right_labels; /* by request; equal for those that are alike */
  guint32 *environments;               /* by left environment state: the right's, or TUTTI_NONE */
  guint part; /* of a left side that is not listed: the one that plays, or TUTTI_NONE for all */
} TuttiPairing;

/* The solutions must outlive it. */
TuttiPairing tutti_pairing_make (const TuttiSolution *left, const TuttiSolution *right,
                                 TuttiMatch match);
void tutti_pairing_clear (TuttiPairing *pairing);

/* Whether a request of the left side and one of the right can stand for the same step. One that has
 * no reply accepts each of the other's. */
gboolean tutti_pairing_is_alike (const TuttiPairing *pairing, guint left, guint right);

/* Whether the left side tries @request. */
gboolean tutti_pairing_plays (const TuttiPairing *pairing, guint request);

/* Returns: those of the right environment's @outcomes that match the left one's @environment */
TuttiSpan tutti_pairing_match_environment (const TuttiPairing *pairing, guint environment,
                                           TuttiSpan outcomes);

/* Finds shortest runs from @left whose last step no run from @right can follow, each with another
 * last step. A last request of TUTTI_NONE stands for stopping.
 * @reach: how many visits to make at most; sets of right nodes can be exponentially many
 * @whole: FALSE to let the right side make any one of its choices, instead of the best
 * Returns: (transfer full) (element-type GArray): at most @most arrays of TuttiPathStep */
GPtrArray *tutti_pairing_find_runs (const TuttiPairing *pairing, TuttiPairedState left,
                                    TuttiPairedState right, gboolean whole, guint most, guint reach,
                                    TuttiBudget *budget);

/* The same with the best choices of the right side, from wherever the two can start. */
GPtrArray *tutti_pairing_find_first_runs (const TuttiPairing *pairing, guint most, guint reach,
                                          TuttiBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiPairing, tutti_pairing_clear)
