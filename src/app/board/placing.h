/* Where a state should go: in line with others, or in a free place. All in a machine's own
 * coordinates. */

#pragma once

#include "app/document/places.h"
#include "diagram/geometry.h"

typedef struct
{
  TuttiBox lines[2]; /* each has no width or no height */
  guint n_lines;
} TuttiGuides;

/* Pulls @point, on each axis, into line with a state that is no more than @reach off.
 * @moving: (nullable): states that do not count
 * @guides: (out): a line through each state that it now lines up with */
TuttiPoint tutti_snap_to_states (const TuttiMachine *machine, const TuttiPlaces *moving,
                                 TuttiPoint point, double reach, TuttiGuides *guides);

/* @near: a state, or TUTTI_NONE. Returns: a place close to it that no placed state is near */
TuttiPoint tutti_find_free_place (const TuttiMachine *machine, guint near);

/* Returns: the box around the centres of the placed states; it is empty at (0, 0) without any */
TuttiBox tutti_machine_get_spread (const TuttiMachine *machine);
