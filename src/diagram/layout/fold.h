/* Folding a long drawing into rows that run to and fro. */

#pragma once

#include "diagram/scene.h"

/* The states of a drawing whose ranks run from left to right, rank by rank. */
typedef struct _TuttiRanks TuttiRanks;

/* @scene: must outlive the result
 * @centres: for each of its nodes
 * Returns: (transfer full) */
TuttiRanks *tutti_ranks_new (const TuttiScene *scene, const TuttiPoint *centres);
void tutti_ranks_free (TuttiRanks *ranks);

guint tutti_ranks_count (const TuttiRanks *ranks);

typedef struct
{
  guint per_row;
  /* The first and the last rank have a column to themselves, for a cycle's way back. That is
   * straight with an even number of rows. */
  gboolean closed;
} TuttiFold;

/* Returns: (transfer full): a centre for each node, with the first rank at the top left */
TuttiPoint *tutti_ranks_fold (const TuttiRanks *ranks, TuttiFold fold);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiRanks, tutti_ranks_free)
