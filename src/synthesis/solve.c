#include "synthesis/solve.h"

#include "game/target-graph.h"
#include "synthesis/parts/in-parts.h"
#include "synthesis/proofs/proofs.h"
#include "synthesis/report/report.h"
#include "synthesis/search/exact-game.h"
#include "synthesis/search/search.h"
#include "synthesis/search/sound-part.h"

/* A sound part needs the target and the devices, so these may be prepared for so many steps past a
 * limit. */
#define STEPS_OF_GRACE 300000

/* After so many steps of the search, and each time that they have doubled, the proofs get a share.
 */
#define FIRST_INTERLUDE 1000000
#define SEARCH_STEPS_PER_PROOF_STEP 256

/* What every search starts from. A field stays NULL if the budget ends before it. */
typedef struct
{
  TuttiReductions reductions;
  TuttiWatcher watcher;
  TuttiBudget *limits;
  TuttiGraph *target;
  TuttiGraph *bound; /* simulates the optimal approximation */
  TuttiGroups *groups;
  TuttiProofs *proofs;
  TuttiSolution *shown; /* the watcher's last */
} Setup;

static void
clear_setup (Setup *setup)
{
  g_clear_pointer (&setup->shown, tutti_solution_unref);
  g_clear_pointer (&setup->proofs, tutti_proofs_free);
  g_clear_pointer (&setup->target, tutti_graph_free);
  g_clear_pointer (&setup->bound, tutti_graph_free);
  g_clear_pointer (&setup->groups, tutti_groups_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Setup, clear_setup)

/* Fills in what is missing. Returns: FALSE if the budget ended */
static gboolean
prepare (Setup *setup, const TuttiProblem *problem, TuttiBudget *budget)
{
  if (setup->target == NULL)
    setup->target = tutti_unfold_target (problem, budget);
  if (setup->target == NULL)
    return FALSE;

  if (setup->bound == NULL)
    {
      g_autoptr (TuttiGraph) bound = tutti_graph_copy (setup->target);
      if (!tutti_graph_remove_orphans (bound, problem, budget))
        return FALSE;
      setup->bound = g_steal_pointer (&bound);
    }

  if (setup->groups == NULL)
    setup->groups = tutti_groups_new (problem, setup->reductions, budget);
  if (setup->groups != NULL && setup->proofs == NULL)
    setup->proofs = tutti_proofs_new (setup->target, setup->groups);
  return setup->groups != NULL;
}

/* The cheaper of two short cuts is tried first.
 * Returns: (transfer full): the solution, or NULL if the budget ended */
static TuttiSolution *
find_optimum (Setup *setup, const TuttiProblem *problem, TuttiBudget *budget)
{
  gboolean parts_first = tutti_parts_are_cheap (setup->bound, setup->groups);
  TuttiSolution *in_parts =
      parts_first ? tutti_solve_in_parts (setup->target, setup->bound, setup->groups, budget)
                  : NULL;

  if (in_parts == NULL && !tutti_search_all_at_once (&setup->bound, setup->groups, budget))
    {
      if (!parts_first)
        in_parts = tutti_solve_in_parts (setup->target, setup->bound, setup->groups, budget);
      if (in_parts == NULL && !tutti_search_by_groups (&setup->bound, setup->groups, budget))
        return NULL;
    }
  return in_parts != NULL ? in_parts
                          : tutti_report_optimal (problem, setup->target,
                                                  g_steal_pointer (&setup->bound), setup->limits);
}

static void
show_news (Setup *setup)
{
  g_autoptr (TuttiSolution) interim =
      tutti_proofs_report (setup->proofs, setup->bound, TUTTI_LIMIT_STOPPED);

  if (interim->verdict == TUTTI_VERDICT_UNDECIDED || interim->limit == TUTTI_LIMIT_NONE
      || (setup->shown != NULL && tutti_solution_proves_the_same (setup->shown, interim)))
    return;
  g_clear_pointer (&setup->shown, tutti_solution_unref);
  setup->shown = tutti_solution_ref (interim);
  setup->watcher.show (g_steal_pointer (&interim), setup->watcher.data);
}

/* The proofs count their own steps, so the search takes the same course with or without them. */
static void
let_the_proofs_work (gsize steps, gpointer data)
{
  Setup *setup = data;
  TuttiProgress progress = tutti_budget_get_progress (setup->limits);

  tutti_proofs_take_turn (setup->proofs, setup->bound, steps / SEARCH_STEPS_PER_PROOF_STEP,
                          setup->limits);
  tutti_budget_report_phase (setup->limits, progress.phase, progress.states);
  if (setup->watcher.show != NULL && tutti_budget_spend (setup->limits, 1))
    show_news (setup);
}

/* Returns: (transfer full): the solution, or NULL if the budget ended */
static TuttiSolution *
search (Setup *setup, const TuttiProblem *problem)
{
  g_autoptr (TuttiBudget) searching = tutti_budget_new_slice (setup->limits, 0);

  tutti_budget_set_interlude (searching, FIRST_INTERLUDE, let_the_proofs_work, setup);
  return find_optimum (setup, problem, searching);
}

static TuttiSolution *
settle_for_a_part (Setup *setup, const TuttiProblem *problem, TuttiLimit limit)
{
  g_autoptr (TuttiBudget) grace = tutti_budget_new_quota (NULL, STEPS_OF_GRACE);

  if (!prepare (setup, problem, grace))
    {
      TuttiKnowledge known = { setup->target, setup->bound != NULL ? setup->bound : setup->target };
      return tutti_report_sound_part (problem, known, tutti_bare_root_new (problem), limit);
    }
  tutti_proofs_finish (setup->proofs, setup->bound, limit);
  return tutti_proofs_report (setup->proofs, setup->bound, limit);
}

static TuttiSolution *
solve (const TuttiProblem *problem, TuttiReductions reductions, TuttiWatcher watcher,
       TuttiBudget *budget, GError **error)
{
  g_return_val_if_fail (problem != NULL, NULL);

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  g_auto (Setup) setup = { reductions, watcher, limits };
  TuttiSolution *solution = prepare (&setup, problem, limits) ? search (&setup, problem) : NULL;

  if (solution != NULL)
    {
      solution->reductions = reductions;
      return solution;
    }

  TuttiLimit limit = tutti_budget_get_limit (limits);
  if (limit != TUTTI_LIMIT_CANCELLED)
    return settle_for_a_part (&setup, problem, limit);

  tutti_budget_check (limits, error);
  return NULL;
}

TuttiSolution *
tutti_solve (const TuttiProblem *problem, TuttiBudget *budget, GError **error)
{
  return tutti_solve_with (problem, TUTTI_REDUCE_ALL, budget, error);
}

TuttiSolution *
tutti_solve_with (const TuttiProblem *problem, TuttiReductions reductions, TuttiBudget *budget,
                  GError **error)
{
  return solve (problem, reductions, (TuttiWatcher){ 0 }, budget, error);
}

TuttiSolution *
tutti_solve_watched (const TuttiProblem *problem, TuttiWatcher watcher, TuttiBudget *budget,
                     GError **error)
{
  return solve (problem, TUTTI_REDUCE_ALL, watcher, budget, error);
}

TuttiSolution *
tutti_solution_list (const TuttiSolution *solution, TuttiBudget *budget, GError **error)
{
  if (tutti_approximation_is_listed (solution->approximation))
    return tutti_solution_ref (solution);

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  gsize n_moves = MIN (tutti_approximation_get_n_transitions (solution->approximation),
                       G_MAXSSIZE / sizeof (TuttiMove));

  /* What cannot fit ends the budget at once. */
  tutti_budget_reserve (limits, n_moves * sizeof (TuttiMove));

  TuttiSolution *listed = tutti_solve_with (
      solution->problem, solution->reductions & ~TUTTI_REDUCE_PARTS, limits, error);
  if (listed != NULL && listed->limit != TUTTI_LIMIT_NONE)
    tutti_solution_adopt_proofs (listed, solution);
  return listed;
}

TuttiSolution *
tutti_solve_model (const TuttiModel *model, guint target, TuttiBudget *budget, GError **error)
{
  g_autoptr (TuttiProblem) problem = tutti_problem_new (model, target, error);

  return problem != NULL ? tutti_solve (problem, budget, error) : NULL;
}

static TuttiAnswer
decide_exact (const TuttiProblem *problem, TuttiBudget *budget)
{
  g_autoptr (TuttiGraph) target = tutti_unfold_target (problem, budget);
  g_autoptr (TuttiGroups) groups =
      target != NULL ? tutti_groups_new (problem, TUTTI_REDUCE_ALL, budget) : NULL;

  return groups != NULL ? tutti_groups_realize (target, groups, budget) : TUTTI_ANSWER_UNDECIDED;
}

gboolean
tutti_decide_exact (const TuttiProblem *problem, TuttiBudget *budget, gboolean *exact,
                    GError **error)
{
  g_return_val_if_fail (problem != NULL && exact != NULL, FALSE);

  g_autoptr (TuttiBudget) limits = tutti_budget_or_default (budget);
  TuttiAnswer answer = decide_exact (problem, limits);

  *exact = answer == TUTTI_ANSWER_YES;
  return answer != TUTTI_ANSWER_UNDECIDED || tutti_budget_check (limits, error);
}
