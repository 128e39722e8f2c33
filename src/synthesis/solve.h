/* The solver's entry points. */

#pragma once

#include "reduce/reduce.h"
#include "synthesis/solution.h"

/* At a limit, the solution is a sound part.
 * @budget: (nullable): NULL for the default limits
 * Returns: (transfer full): the solution, or NULL if cancelled */
TuttiSolution *tutti_solve (const TuttiProblem *problem, TuttiBudget *budget, GError **error);

/* The same with only some reductions, which must not change the answer. */
TuttiSolution *tutti_solve_with (const TuttiProblem *problem, TuttiReductions reductions,
                                 TuttiBudget *budget, GError **error);

/* For what needs every state. At a limit, that is a sound part, with the verdict and statuses of
 * @solution. Returns: (transfer full): @solution if it is listed, or else one that is; NULL if
 * cancelled */
TuttiSolution *tutti_solution_list (const TuttiSolution *solution, TuttiBudget *budget,
                                    GError **error);

typedef struct
{
  /* Called in the solver's thread once the verdict is proved, and then whenever more is.
   * @interim: (transfer full): the sound part that a stop would leave */
  void (*show) (TuttiSolution *interim, gpointer data);
  gpointer data;
} TuttiWatcher;

/* Like tutti_solve(), for somebody who waits. A quick solve shows nothing. */
TuttiSolution *tutti_solve_watched (const TuttiProblem *problem, TuttiWatcher watcher,
                                    TuttiBudget *budget, GError **error);

/* Makes the problem and solves it.
 * Returns: (transfer full): the solution, or NULL if cancelled or the model is unfinished */
TuttiSolution *tutti_solve_model (const TuttiModel *model, guint target, TuttiBudget *budget,
                                  GError **error);

/* Decides exactness alone, which is much cheaper than solving.
 * Returns: FALSE if the budget ended first */
gboolean tutti_decide_exact (const TuttiProblem *problem, TuttiBudget *budget, gboolean *exact,
                             GError **error);
