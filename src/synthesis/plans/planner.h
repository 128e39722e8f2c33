/* From which positions of a node a plan leads to a goal:
 *
 *   νX. μY. events and completions ⊆ X ∧ (the goal ∨ a chore with all outcomes in X and one in Y)
 *
 * Goals and answers are formulas over the results, so one fixpoint answers for every set of results
 * at once. With the two constants alone, it is the plain fixpoint. */

#pragma once

#include "synthesis/plans/formulas.h"
#include "synthesis/plans/plan-arena.h"

typedef struct
{
  const TuttiPlanArena *arena;

  /* By position, for the node that was planned for last. */
  guint32 *plans;
  guint32 *ranks; /* with constant goals: the fewest chores to the goal, if they all go well */

  guint32 *goals;
  guint32 *reached; /* Y */
  guint32 *safe;    /* by chore */
  guint8 *queued;
  TuttiIds queue;
} TuttiPlanner;

/* @arena must outlive it. Returns: a planner, to be cleared */
TuttiPlanner tutti_planner_make (const TuttiPlanArena *arena);
void tutti_planner_clear (TuttiPlanner *planner);

/* Plans for the node's move number @move. A result is worth its entry in @worths, by position.
 * @formulas: (nullable): may be NULL if those are all constant
 * Returns: FALSE if the budget ended */
gboolean tutti_planner_serve (TuttiPlanner *planner, guint32 node, guint32 move,
                              const guint32 *worths, TuttiFormulas *formulas, TuttiBudget *budget);

/* Plans for bringing the devices to rest. Returns: FALSE if the budget ended */
gboolean tutti_planner_rest (TuttiPlanner *planner, guint32 node, TuttiBudget *budget);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TuttiPlanner, tutti_planner_clear)
