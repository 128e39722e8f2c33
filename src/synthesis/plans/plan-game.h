/* The two games on single positions, where each request is served by a plan. */

#pragma once

#include "synthesis/plans/planner.h"

typedef enum
{
  TUTTI_PLAN_GAME_EXACT,  /* serve every move, and come to rest where the node is final */
  TUTTI_PLAN_GAME_ROOTS,  /* the same, given up as soon as a root has lost */
  TUTTI_PLAN_GAME_VIABLE, /* serve what is essential, and never strand the user */
} TuttiPlanGame;

/* Returns: (transfer full): for each position, TUTTI_ALWAYS if it wins and else TUTTI_NEVER; or
 * NULL if the budget ended */
guint32 *tutti_plan_game_solve (TuttiPlanner *planner, TuttiPlanGame game, TuttiBudget *budget);

gboolean tutti_plan_game_roots_win (const TuttiPlanArena *arena, const guint32 *wins);
