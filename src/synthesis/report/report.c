#include "synthesis/report/report.h"

#include "game/target-graph.h"
#include "synthesis/approximation-private.h"
#include "synthesis/report/commitments.h"
#include "synthesis/report/lost-paths.h"

/* After a limit, lost paths are looked for within so many steps. */
#define STEPS_AFTER_LIMIT 500000

/* The report speaks of single transitions. Returns: @graph, or its split form, which goes to @own
 */
static const TuttiGraph *
split_replies (const TuttiGraph *graph, const TuttiProblem *problem, TuttiGraph **own)
{
  if (graph == NULL || !graph->forks_by_reply)
    return graph;
  return *own = tutti_graph_split_replies (graph, problem);
}

TuttiSolution *
tutti_report_optimal (const TuttiProblem *problem, const TuttiGraph *target, TuttiGraph *optimal,
                      TuttiBudget *budget)
{
  g_autoptr (TuttiSolution) solution = tutti_solution_new (problem);
  g_autoptr (TuttiGraph) split_target = NULL;

  tutti_budget_report_phase (budget, TUTTI_PHASE_REPORTING, tutti_graph_size (optimal));
  solution->approximation = tutti_approximation_new (problem, optimal, budget);
  if (solution->approximation == NULL)
    return NULL;

  TuttiBounds bounds = { split_replies (target, problem, &split_target),
                         solution->approximation->graph, solution->approximation->graph };
  if (!tutti_report_statuses (solution, bounds, budget)
      || !tutti_report_lost_paths (solution, bounds, budget)
      || !tutti_report_commitments (solution, budget))
    return NULL;
  return g_steal_pointer (&solution);
}

static gpointer
ref_path (gconstpointer path, gpointer unused)
{
  return g_array_ref ((GArray *) path);
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (int) (*(GArray *const *) a)->len - (int) (*(GArray *const *) b)->len;
}

TuttiSolution *
tutti_report_sound_part (const TuttiProblem *problem, TuttiKnowledge known, TuttiGraph *part,
                         TuttiLimit limit)
{
  g_autoptr (TuttiBudget) unlimited = tutti_budget_new_quota (NULL, G_MAXSIZE);
  g_autoptr (TuttiBudget) brief = tutti_budget_new_quota (NULL, STEPS_AFTER_LIMIT);
  TuttiSolution *solution = tutti_solution_new (problem);
  g_autoptr (TuttiGraph) split_target = NULL;
  g_autoptr (TuttiGraph) split_bound = NULL;

  solution->limit = limit;
  solution->approximation = tutti_approximation_new (problem, part, unlimited);

  TuttiBounds bounds = { split_replies (known.target, problem, &split_target),
                         split_replies (known.bound, problem, &split_bound),
                         solution->approximation->graph };
  tutti_report_statuses (solution, bounds, unlimited);
  if (known.lost_paths != NULL && known.lost_paths->len > 0)
    g_ptr_array_extend (solution->lost_paths, (GPtrArray *) known.lost_paths, ref_path, NULL);
  else
    tutti_report_lost_paths (solution, bounds, brief);

  g_ptr_array_sort (solution->lost_paths, compare_lengths);
  g_ptr_array_set_size (solution->lost_paths,
                        (gint) MIN (solution->lost_paths->len, TUTTI_MAX_LISTED));
  tutti_report_conclusions (solution, bounds, known.inexact);
  return solution;
}
