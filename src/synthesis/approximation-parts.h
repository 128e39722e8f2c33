/* The parts of an approximation that is not listed: what each group of devices makes of the target.
 */

#pragma once

#include "game/graph.h"
#include "synthesis/approximation.h"

typedef struct
{
  TuttiSpan behaviors;

  /* It starts at node 0 and has no forks. NULL if the devices stand for themselves. */
  const TuttiGraph *graph;
} TuttiApproximationPart;

/* Returns: 0 if it is listed */
guint tutti_approximation_get_n_parts (const TuttiApproximation *approximation);

/* The rest is for one that is not listed. What it returns lives as long as @approximation. */

TuttiApproximationPart tutti_approximation_get_part (const TuttiApproximation *approximation,
                                                     guint part);

/* Returns: the part whose devices serve @request, or TUTTI_NONE if no device does */
guint tutti_approximation_find_part (const TuttiApproximation *approximation, guint request);

/* Whether a part has a say in @request. If not, that is a loop which leaves it as it is. */
gboolean tutti_approximation_part_heeds (const TuttiApproximation *approximation, guint part,
                                         guint request);

/* Whether @request is a loop that another part serves. A search that is about @part skips those. */
gboolean tutti_approximation_is_aside (const TuttiApproximation *approximation, guint part,
                                       guint request);

/* Whether some state has several moves for @request. This one works on any approximation. */
gboolean tutti_approximation_decides_at (const TuttiApproximation *approximation, guint request);
