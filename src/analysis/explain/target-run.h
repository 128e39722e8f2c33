/* A wish is a run of the target whose last step the approximation may not offer. It is an array of
 * TuttiStep, in which a last request of TUTTI_NONE asks to stop. A *route* is the approximation's
 * state before each step, as far as it follows. */

#pragma once

#include "analysis/compare/pairing.h"

/* Shortest runs to everywhere in the approximation and in the target. */
typedef struct _TuttiAtlas TuttiAtlas;

/* @solution must outlive it. Returns: (transfer full) (nullable): NULL if the budget ended */
TuttiAtlas *tutti_atlas_new (const TuttiSolution *solution, TuttiBudget *budget);
void tutti_atlas_free (TuttiAtlas *atlas);

/* Finds a shortest wish that ends in @state of the target with @request, or with stopping, and
 * fails there. One that fails on every route is preferred; the approximation may not even get
 * there. Returns: (transfer full) (nullable): NULL if nothing is missing there */
GArray *tutti_atlas_find_wish (const TuttiAtlas *atlas, guint state, guint request);

/* Appends the states on the way to @node, itself included, to @route.
 * Returns: (transfer full): the steps that lead there */
GArray *tutti_atlas_find_way (const TuttiAtlas *atlas, TuttiNode node, TuttiIds *route);

static inline TuttiStep
tutti_wish_step (const GArray *wish, guint index)
{
  return g_array_index (wish, TuttiStep, index);
}

/* Returns: the index of the first step that no route from @state, at step @first, offers; or the
 * length of the wish if one grants all of it */
guint tutti_wish_follow (const TuttiSolution *solution, const GArray *wish, guint first,
                         guint state);

/* Extends @route, which is not empty, as far as it goes, and so that it misses the last step of the
 * wish if it can. */
void tutti_wish_extend_route (const TuttiSolution *solution, const GArray *wish, TuttiIds *route);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiAtlas, tutti_atlas_free)
