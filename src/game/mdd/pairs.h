/* Sets of pairs of states, in a store of their own whose levels each hold a pair of values. */

#pragma once

#include "game/mdd/mdd.h"

/* Returns: (transfer full) (nullable): a store for pairs of the states of @single; NULL if too
 * large */
TuttiMdd *tutti_mdd_new_for_pairs (const TuttiMdd *single);

/* Returns: the pairs of a state in @first and one in @second, two sets of @single */
guint32 tutti_mdd_pair_sets (TuttiMdd *pairs, const TuttiMdd *single, guint32 first,
                             guint32 second);

/* Returns: the relation that changes both states of a pair as @relation of @single does */
guint32 tutti_mdd_pair_relation (TuttiMdd *pairs, const TuttiMdd *single, guint32 relation);

/* Returns: the pairs of a state with itself */
guint32 tutti_mdd_make_diagonal (TuttiMdd *pairs, const TuttiMdd *single);
