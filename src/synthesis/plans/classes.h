/* The viable positions of a plan arena, merged where they are as capable as each other.
 *
 * A position can serve a request in as many ways as there are plans, which is far too many. But
 * ways differ only if their results do in capability. So this starts with all positions of a node
 * in one class, finds the ways over classes, and splits and orders the classes by them until
 * nothing moves. */

#pragma once

#include "synthesis/plans/plan-game.h"

/* @viable: from TUTTI_PLAN_GAME_VIABLE, which the roots must have won
 * @ranks: for the labels, as in TuttiGraph
 * Returns: (transfer full): a node for each class that the roots reach, with a move for each of the
 * best ways to serve; or NULL if the budget ended */
TuttiGraph *tutti_find_classes (TuttiPlanner *planner, const guint32 *viable, guint32 ranks,
                                TuttiBudget *budget);
