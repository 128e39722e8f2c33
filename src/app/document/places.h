/* Places in a model, and ordered sets of them. */

#pragma once

#include "model/model.h"
#include "model/notice.h"

static inline gboolean
tutti_place_equal (TuttiPlace a, TuttiPlace b)
{
  return a.machine == b.machine && a.state == b.state && a.transition == b.transition;
}

static inline gboolean
tutti_place_is_machine (TuttiPlace place)
{
  return place.machine != TUTTI_NONE && place.state == TUTTI_NONE && place.transition == TUTTI_NONE;
}

/* Returns: (transfer none) (nullable): the machine of @place, if @model has that place */
const TuttiMachine *tutti_place_lookup (const TuttiModel *model, TuttiPlace place);

/* Returns: what @place of @before has become in @after, or TUTTI_PLACE_MODEL if it is gone */
TuttiPlace tutti_place_follow (TuttiPlace place, const TuttiModel *before, const TuttiModel *after);

/* Returns: (transfer full) (element-type TuttiPlace): the transitions of devices that can take
 * another role in one of the joint actions among @places */
GArray *tutti_places_find_partners (const TuttiModel *model, const TuttiPlace *places,
                                    guint n_places);

/* Empty when zeroed. */
typedef struct
{
  TuttiPlace *places;
  guint len;
  GHashTable *members;
} TuttiPlaces;

/* Replaces the members by @places, which may be the set's own, without their repeats.
 * Returns: whether that changed anything */
gboolean tutti_places_set (TuttiPlaces *set, const TuttiPlace *places, guint n_places);

gboolean tutti_places_contain (const TuttiPlaces *set, TuttiPlace place);
void tutti_places_clear (TuttiPlaces *set);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiPlaces, tutti_places_clear)

static inline void
tutti_append_place (GArray *places, TuttiPlace place)
{
  g_array_append_val (places, place);
}
