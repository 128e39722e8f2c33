#include "synthesis/report/report.h"

#include "synthesis/approximation-private.h"
#include "synthesis/report/commitments.h"
#include "synthesis/report/lost-paths.h"

/* After a limit, lost paths are looked for within so many steps. */
#define STEPS_AFTER_LIMIT 500000

TuttiSolution *
tutti_report_optimal (const TuttiProblem *problem, const TuttiGraph *target, TuttiGraph *optimal,
                      TuttiBudget *budget)
{
  g_autoptr (TuttiSolution) solution = tutti_solution_new (problem);
  TuttiBounds bounds = { target, optimal, optimal };

  tutti_budget_report_phase (budget, TUTTI_PHASE_REPORTING, tutti_graph_size (optimal));
  solution->approximation = tutti_approximation_new (problem, optimal, budget);
  if (solution->approximation == NULL || !tutti_report_statuses (solution, bounds, budget)
      || !tutti_report_lost_paths (solution, bounds, budget)
      || !tutti_report_commitments (solution, budget))
    return NULL;
  return g_steal_pointer (&solution);
}

TuttiSolution *
tutti_report_sound_part (const TuttiProblem *problem, const TuttiGraph *target,
                         const TuttiGraph *bound, TuttiGraph *part, TuttiLimit limit)
{
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  g_autoptr (TuttiBudget) brief = tutti_budget_new_quota (NULL, STEPS_AFTER_LIMIT);
  TuttiSolution *solution = tutti_solution_new (problem);
  TuttiBounds bounds = { target, bound, part };

  solution->limit = limit;
  solution->approximation = tutti_approximation_new (problem, part, unlimited);
  tutti_report_statuses (solution, bounds, unlimited);
  tutti_report_lost_paths (solution, bounds, brief);
  return solution;
}
