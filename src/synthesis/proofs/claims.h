/* A *claim* is a node of a small approximation, with the set of the positions that can serve it.
 * Those sets are computed backwards, which takes no choice, where beliefs must try each.
 *
 * The claims of the lower bound are viable, so one whose set holds the start is a sound part. Those
 * of the upper bound follow one run and hope for the best beside it, so what none of them allows is
 * lost. */

#pragma once

#include "synthesis/proofs/views.h"

typedef enum
{
  TUTTI_BOUND_LOWER,
  TUTTI_BOUND_UPPER,
} TuttiBoundSide;

typedef struct
{
  guint32 view;
  guint32 size;
  gsize first_word;
} TuttiClaim;

/* For each view, claims of which none has a set within another's, the best first. */
typedef struct
{
  TuttiIds *of_view;
  guint32 n_views;
  gboolean smaller_is_better;
} TuttiAntichains;

typedef struct
{
  const TuttiViews *views;
  TuttiBoundSide side;
  TuttiGraph *graph; /* has a node for each claim */
  TUTTI_VECTOR (TuttiClaim) list;
  TUTTI_VECTOR (guint64) words;

  /* A belief within one of these is viable (lower), or else it is not (upper). */
  TuttiAntichains viable;

  const guint64 **goals; /* scratch, like the next two */
  guint64 *set;
  TuttiIds successors;
} TuttiClaims;

/* @views must outlive them.
 * Returns: (transfer full): the bound that takes no work: nothing is viable, or everything */
TuttiClaims *tutti_claims_new (const TuttiViews *views, TuttiBoundSide side);
void tutti_claims_free (TuttiClaims *claims);

/* Returns: the set, valid until the next claim is made */
static inline guint64 *
tutti_claims_get_set (const TuttiClaims *claims, guint32 claim)
{
  return claims->words.at + claims->list.at[claim].first_word;
}

/* Returns: a new claim with a copy of @set, whose node has yet to be sealed */
guint32 tutti_claims_add (TuttiClaims *claims, guint32 view, gboolean final, const guint64 *set);

/* Forgets @claim and all that were made after it. */
void tutti_claims_drop_from (TuttiClaims *claims, guint32 claim);

/* Returns: a new claim that takes @step to @next, or TUTTI_NONE if it is not viable */
guint32 tutti_claims_precede (TuttiClaims *claims, TuttiWalkStep step, guint32 next,
                              TuttiBudget *budget);

/* Returns: a new claim that needs no move but the essential ones, or TUTTI_NONE */
guint32 tutti_claims_stop (TuttiClaims *claims, guint32 view, gboolean final, TuttiBudget *budget);

/* Fills @successors with the claims that @move of a claim leads to, in the order of the exits. */
void tutti_claims_list_successors (const TuttiClaims *claims, guint32 edge, const TuttiMove *move,
                                   guint32 *successors);

/* Whether the devices can serve the claim from their start. */
gboolean tutti_claims_holds_at_start (const TuttiClaims *claims, guint32 claim);

TuttiAntichains tutti_antichains_make (const TuttiViews *views);
void tutti_antichains_clear (TuttiAntichains *antichains);

/* Adds @claim to those of its view unless one of them is as good, and drops those that it beats.
 * Returns: whether it was added */
gboolean tutti_antichains_offer (TuttiAntichains *antichains, const TuttiClaims *claims,
                                 guint32 claim, TuttiBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiClaims, tutti_claims_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiAntichains, tutti_antichains_clear)
