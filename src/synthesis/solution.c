#include "synthesis/solution.h"

#include "synthesis/approximation-private.h"

static void
clear_commitment (gpointer data)
{
  g_array_unref (((TuttiCommitment *) data)->branches);
}

TuttiSolution *
tutti_solution_new (const TuttiProblem *problem)
{
  TuttiSolution *solution = g_atomic_rc_box_new0 (TuttiSolution);

  solution->problem = tutti_problem_ref (problem);
  solution->reductions = TUTTI_REDUCE_ALL;
  solution->lost_paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  solution->commitments = g_array_new (FALSE, FALSE, sizeof (TuttiCommitment));
  g_array_set_clear_func (solution->commitments, clear_commitment);
  return solution;
}

void
tutti_solution_adopt_proofs (TuttiSolution *part, const TuttiSolution *optimal)
{
  const TuttiMachine *target = tutti_problem_get_target (part->problem);

  part->verdict = optimal->verdict;
  for (guint i = 0; i < target->transitions->len; i++)
    part->transitions[i] = optimal->transitions[i];
  for (guint i = 0; i < target->states->len; i++)
    part->stops[i] = optimal->stops[i];
  g_ptr_array_unref (part->lost_paths);
  part->lost_paths = g_ptr_array_ref (optimal->lost_paths);
}

TuttiSolution *
tutti_solution_ref (const TuttiSolution *solution)
{
  return g_atomic_rc_box_acquire ((TuttiSolution *) solution);
}

static void
clear_solution (gpointer data)
{
  TuttiSolution *solution = data;

  g_clear_pointer (&solution->approximation, tutti_approximation_free);
  g_clear_pointer (&solution->odds, tutti_odds_unref);
  g_free (solution->transitions);
  g_free (solution->stops);
  g_free (solution->offered_transitions);
  g_free (solution->offered_stops);
  g_ptr_array_unref (solution->lost_paths);
  g_array_unref (solution->commitments);
  tutti_problem_unref (solution->problem);
}

void
tutti_solution_unref (TuttiSolution *solution)
{
  g_atomic_rc_box_release_full (solution, clear_solution);
}

gboolean
tutti_solution_proves_the_same (const TuttiSolution *a, const TuttiSolution *b)
{
  const TuttiMachine *target = tutti_problem_get_target (a->problem);
  gsize n_transitions = target->transitions->len, n_states = target->states->len;

  return a->verdict == b->verdict && a->lost_paths->len == b->lost_paths->len
         && memcmp (a->transitions, b->transitions, n_transitions * sizeof (TuttiStatus)) == 0
         && memcmp (a->stops, b->stops, n_states * sizeof (TuttiStatus)) == 0
         && memcmp (a->offered_transitions, b->offered_transitions, n_transitions) == 0
         && memcmp (a->offered_stops, b->offered_stops, n_states) == 0;
}

TuttiModel *
tutti_solution_to_model (const TuttiSolution *solution)
{
  TuttiModel *model = tutti_model_copy (tutti_problem_get_model (solution->problem));

  g_ptr_array_set_size (model->targets, 0);
  tutti_model_add (model, tutti_approximation_to_machine (solution->approximation));
  return model;
}

const char *
tutti_verdict_to_string (TuttiVerdict verdict)
{
  static const char *const words[] = {
    [TUTTI_VERDICT_EXACT] = "exact",
    [TUTTI_VERDICT_PARTIAL] = "partial",
    [TUTTI_VERDICT_EMPTY] = "empty",
    [TUTTI_VERDICT_UNDECIDED] = "undecided",
  };

  return words[verdict];
}

const char *
tutti_status_to_string (TuttiStatus status)
{
  static const char *const words[] = {
    [TUTTI_STATUS_KEPT] = "kept",           [TUTTI_STATUS_PARTIAL] = "partial",
    [TUTTI_STATUS_LOST] = "lost",           [TUTTI_STATUS_UNREACHABLE] = "unreachable",
    [TUTTI_STATUS_UNDECIDED] = "undecided",
  };

  return words[status];
}
