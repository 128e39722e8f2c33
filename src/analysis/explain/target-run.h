/* A target run is a run of the target whose last step the approximation may not offer. It is an
 * array of TuttiPathStep, in which a last request of TUTTI_NONE asks to stop. A *route* is the
 * approximation's state before each step, as far as it follows. */

#pragma once

#include "analysis/compare/pairing.h"

/* Shortest runs to everywhere in the approximation and in the target. Of an approximation that is
 * not listed they cover what is near the start, and the rest is searched a part at a time. */
typedef struct _TuttiShortestPaths TuttiShortestPaths;

/* @solution must outlive them. Both return (transfer full) (nullable): NULL if the budget ended.
 * The second knows the target alone, which is enough for tutti_shortest_paths_find_in_target(). */
TuttiShortestPaths *tutti_shortest_paths_new (const TuttiSolution *solution, TuttiBudget *budget);
TuttiShortestPaths *tutti_shortest_paths_new_for_target (const TuttiSolution *solution,
                                                         TuttiBudget *budget);
void tutti_shortest_paths_free (TuttiShortestPaths *paths);

/* Finds a shortest target run that ends in @state of the target with @request, or with stopping,
 * and fails there. One that fails on every route is preferred; the approximation may not even get
 * there. Returns: (transfer full) (nullable): NULL if nothing is missing there */
GArray *tutti_shortest_paths_find_run (const TuttiShortestPaths *paths, guint state, guint request,
                                       TuttiBudget *budget);

typedef gboolean TuttiWishFunc (const TuttiProblem *problem, guint state, TuttiPathStep last);

/* Finds a shortest target run that ends in @state with @request, whatever the devices.
 * @fits: (nullable): which last steps count; NULL for those that the user can wish
 * Returns: (transfer full) (nullable) */
GArray *tutti_shortest_paths_find_in_target (const TuttiShortestPaths *paths, guint state,
                                             guint request, TuttiWishFunc *fits);

/* Returns: the first lost request on the shortest way to a target state that is never reached, if
 * that lies at least @distance steps before it; else TUTTI_NONE */
guint tutti_shortest_paths_find_barrier (const TuttiShortestPaths *paths, guint state,
                                         guint distance);

/* Appends the states on the way to @node, itself included, to @route.
 * Returns: (transfer full): the steps that lead there */
GArray *tutti_shortest_paths_find_way (const TuttiShortestPaths *paths, TuttiPairedState node,
                                       TuttiIds *route);

static inline TuttiPathStep
tutti_target_run_step (const GArray *run, guint index)
{
  return g_array_index (run, TuttiPathStep, index);
}

/* Returns: the index of the first step that no route from @state, at step @first, offers; or the
 * length of the target run if one grants all of it */
guint tutti_target_run_follow (const TuttiSolution *solution, const GArray *run, guint first,
                               guint state);

/* Extends @route, which is not empty, as far as it goes, and so that it misses the last step of the
 * target run if it can. */
void tutti_target_run_extend_route (const TuttiSolution *solution, const GArray *run,
                                    TuttiIds *route);

/* Returns: the index of the first offer of @state that has @move as a branch */
guint tutti_target_run_find_offer (const TuttiSolution *solution, guint state, guint environment,
                                   TuttiMove move);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiShortestPaths, tutti_shortest_paths_free)
