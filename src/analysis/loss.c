#include "config.h"

#include "analysis/loss.h"

#include "base/error.h"
#include "synthesis/solve.h"

#include <glib/gi18n.h>

static void
add_loss (GArray *losses, TuttiLossKind kind, guint index)
{
  TuttiLoss loss = { kind, index };

  g_array_append_val (losses, loss);
}

static void
add_with_status (GArray *losses, const TuttiSolution *solution, TuttiStatus status)
{
  const TuttiMachine *target = tutti_problem_get_target (solution->problem);

  for (guint request = 0; request < target->transitions->len; request++)
    if (solution->transitions[request] == status)
      add_loss (losses, TUTTI_LOSS_TRANSITION, request);
  for (guint state = 0; state < target->states->len; state++)
    if (tutti_machine_state (target, state)->final && solution->stops[state] == status)
      add_loss (losses, TUTTI_LOSS_STOP, state);
}

GArray *
tutti_list_losses (const TuttiSolution *solution)
{
  GArray *losses = g_array_new (FALSE, FALSE, sizeof (TuttiLoss));

  if (solution->verdict == TUTTI_VERDICT_EMPTY)
    add_loss (losses, TUTTI_LOSS_EVERYTHING, 0);
  add_with_status (losses, solution, TUTTI_STATUS_LOST);
  add_with_status (losses, solution, TUTTI_STATUS_PARTIAL);
  for (guint i = 0; i < solution->commitments->len; i++)
    add_loss (losses, TUTTI_LOSS_COMMITMENT, i);
  return losses;
}

gboolean
tutti_require_optimal (const TuttiSolution *solution, GError **error)
{
  if (solution->limit != TUTTI_LIMIT_NONE)
    g_set_error_literal (error, TUTTI_ERROR, TUTTI_ERROR_LIMIT,
                         _ ("This needs the whole answer, and the search for it ended early"));
  return solution->limit == TUTTI_LIMIT_NONE;
}

TuttiSolution *
tutti_solve_variant (const TuttiProblem *problem, const TuttiModel *model, TuttiBudget *budget)
{
  if (!tutti_budget_check (budget, NULL))
    return NULL;

  g_autoptr (TuttiSolution) solution =
      tutti_solve_model (model, tutti_problem_get_target_index (problem), budget, NULL);
  return solution != NULL && solution->limit == TUTTI_LIMIT_NONE ? g_steal_pointer (&solution)
                                                                 : NULL;
}

guint
tutti_status_get_damage (TuttiStatus status)
{
  return status == TUTTI_STATUS_LOST ? 2 : status == TUTTI_STATUS_PARTIAL;
}
