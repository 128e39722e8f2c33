#include "analysis/advise/goal.h"

#include "analysis/explain/target-run.h"
#include "analysis/lookup.h"
#include "synthesis/approximation-parts.h"
#include "synthesis/solve.h"

#include <math.h>

/* The share looks so many steps ahead, and each counts so much less than the one before. */
#define HORIZON 24
#define DISCOUNT 0.9
#define MOST_STATES_FOR_SHARE 20000

#define ODDNESS_OF_SPOILING 12

#define LEAST_PATIENCE 500000
#define PATIENCE_BY_SIZE 5000

static const TuttiCommitment *
goal_commitment (const TuttiGoal *goal)
{
  return &g_array_index (goal->solution->commitments, TuttiCommitment, goal->loss.index);
}

/* An edit takes nothing away, but it can open a way after which a kept transition is not on offer.
 */
static gboolean
spoils (const TuttiSolution *before, const TuttiSolution *after)
{
  for (guint i = 0; i < tutti_problem_get_target (after->problem)->transitions->len; i++)
    if (before->transitions[i] == TUTTI_STATUS_KEPT && after->transitions[i] != TUTTI_STATUS_KEPT)
      return TRUE;
  return FALSE;
}

static gboolean
is_reached (const TuttiGoal *goal, const TuttiSolution *solution)
{
  if (goal->cleanly && spoils (goal->solution, solution))
    return FALSE;

  switch (goal->loss.kind)
    {
    case TUTTI_LOSS_TRANSITION:
      return tutti_status_get_damage (solution->transitions[goal->loss.index]) <= goal->most_damage;
    case TUTTI_LOSS_STOP:
      return tutti_status_get_damage (solution->stops[goal->loss.index]) <= goal->most_damage;
    case TUTTI_LOSS_COMMITMENT:
      return !tutti_approximation_decides_at (solution->approximation,
                                              goal_commitment (goal)->request);
    case TUTTI_LOSS_PATH:
      {
        const GArray *path = goal->solution->lost_paths->pdata[goal->loss.index];
        return tutti_target_run_follow (solution, path, 0, 0) == path->len;
      }
    case TUTTI_LOSS_EVERYTHING:
    default:
      return solution->verdict == TUTTI_VERDICT_EXACT;
    }
}

static gboolean
is_newly_lost (TuttiStatus before, TuttiStatus after)
{
  return after == TUTTI_STATUS_LOST && before != TUTTI_STATUS_LOST;
}

/* Returns: the damage, or TUTTI_NONE if something is lost that was not @before */
static guint
sum_damage (const TuttiSolution *before, const TuttiSolution *after)
{
  const TuttiMachine *target = tutti_problem_get_target (after->problem);
  guint damage = 0;

  for (guint i = 0; i < target->transitions->len; i++)
    if (is_newly_lost (before->transitions[i], after->transitions[i]))
      return TUTTI_NONE;
    else
      damage += tutti_status_get_damage (after->transitions[i]);
  for (guint i = 0; i < target->states->len; i++)
    if (tutti_machine_state (target, i)->final && is_newly_lost (before->stops[i], after->stops[i]))
      return TUTTI_NONE;
    else if (tutti_machine_state (target, i)->final)
      damage += tutti_status_get_damage (after->stops[i]);
  return damage;
}

/* @later: the shares one step further, by state and environment state */
static double
share_at (const TuttiSolution *solution, guint state, guint environment, const double *later)
{
  const TuttiProblem *problem = solution->problem;
  gsize n_environments = tutti_problem_get_n_environment_states (problem);
  guint origin = tutti_approximation_get_origin (solution->approximation, state);
  TuttiSpan requests = tutti_problem_get_requests (problem, origin);
  guint n_wishes = tutti_target_state (problem, origin)->final ? 1 : 0;
  double sum = tutti_approximation_may_stop (solution->approximation, state, environment) ? 1 : 0;

  for (guint i = 0; i < requests.len; i++)
    {
      TuttiMoves moves =
          tutti_moves_for (solution->approximation, state, environment, requests.ids[i]);
      TuttiSpan outcomes = tutti_environments_after (problem, requests.ids[i], environment);
      double best = 0;

      for (guint j = 0; j < moves.len; j++)
        {
          double total = 0;
          for (guint k = 0; k < outcomes.len; k++)
            total += later[moves.moves[j].to * n_environments + outcomes.ids[k]];
          best = MAX (best, 1 - DISCOUNT + DISCOUNT * total / outcomes.len);
        }
      sum += best;
      n_wishes += tutti_problem_is_enabled (problem, requests.ids[i], environment) ? 1 : 0;
    }
  return n_wishes > 0 ? sum / n_wishes : 1;
}

static double
measure_share (const TuttiSolution *solution)
{
  guint n_environments = tutti_problem_get_n_environment_states (solution->problem);
  gsize n_nodes =
      (gsize) tutti_approximation_get_n_states (solution->approximation) * n_environments;

  if (n_nodes > MOST_STATES_FOR_SHARE || !tutti_approximation_is_listed (solution->approximation))
    return 0;

  /* Updating in place only looks further ahead. */
  g_autofree double *shares = g_new0 (double, n_nodes);
  for (guint step = 0; step < HORIZON; step++)
    for (gsize node = n_nodes; node-- > 0;)
      shares[node] = share_at (solution, (guint) (node / n_environments),
                               (guint) (node % n_environments), shares);
  return shares[tutti_problem_get_initial_environment (solution->problem)];
}

int
tutti_score_compare (TuttiScore a, TuttiScore b)
{
  if (a.damage != b.damage)
    return a.damage < b.damage ? -1 : 1;
  if (fabs (a.share - b.share) < 1e-4)
    return 0;
  return a.share > b.share ? -1 : 1;
}

/* Returns: (transfer full) (nullable): NULL if the budget ended */
static TuttiProblem *
edit_problem (const TuttiGoal *goal, TuttiSpan edits, TuttiBudget *budget)
{
  const TuttiProblem *original = goal->solution->problem;
  g_autoptr (TuttiModel) model = tutti_catalog_apply (goal->catalog, edits);
  gsize size = model->behaviors->len + tutti_problem_get_target (original)->transitions->len;

  if (!tutti_budget_spend (budget, 256 * size))
    return NULL;
  return tutti_problem_new (model, tutti_problem_get_target_index (original), NULL);
}

/* Returns: (transfer full) (nullable): NULL if the budget ended */
static TuttiSolution *
solve_edited (const TuttiGoal *goal, TuttiSpan edits, TuttiBudget *budget)
{
  if (edits.len == 0)
    return tutti_solution_ref (goal->solution);

  g_autoptr (TuttiProblem) problem = edit_problem (goal, edits, budget);
  g_autoptr (TuttiSolution) solution = problem != NULL ? tutti_solve (problem, budget, NULL) : NULL;
  return solution != NULL && solution->limit == TUTTI_LIMIT_NONE ? g_steal_pointer (&solution)
                                                                 : NULL;
}

/* Returns: what is left of the goal's loss in @solution */
static TuttiLoss
find_remaining_loss (const TuttiGoal *goal, const TuttiSolution *solution)
{
  if (goal->loss.kind == TUTTI_LOSS_PATH)
    {
      const GArray *path = goal->solution->lost_paths->pdata[goal->loss.index];
      return TUTTI_LOSS (TUTTI_LOSS_TRANSITION,
                         tutti_target_run_step (path, path->len - 1).request);
    }
  if (goal->loss.kind != TUTTI_LOSS_COMMITMENT)
    return goal->loss;

  for (guint i = 0; i < solution->commitments->len; i++)
    if (g_array_index (solution->commitments, TuttiCommitment, i).request
        == goal_commitment (goal)->request)
      return TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, i);
  return TUTTI_LOSS (TUTTI_LOSS_COMMITMENT, 0);
}

/* An edit can make a model far harder to solve, and must not take all the time from the others. */
static gsize
suggest_patience (const TuttiSolution *solution)
{
  gsize size = tutti_approximation_get_n_transitions (solution->approximation)
               + tutti_problem_get_model (solution->problem)->behaviors->len
               + tutti_problem_get_target (solution->problem)->transitions->len;

  return LEAST_PATIENCE + MIN (size, G_MAXSIZE / 2 / PATIENCE_BY_SIZE) * PATIENCE_BY_SIZE;
}

guint
tutti_loss_get_damage (TuttiLoss loss, const TuttiSolution *solution)
{
  if (loss.kind == TUTTI_LOSS_TRANSITION)
    return tutti_status_get_damage (solution->transitions[loss.index]);
  if (loss.kind == TUTTI_LOSS_STOP)
    return tutti_status_get_damage (solution->stops[loss.index]);
  return solution->verdict != TUTTI_VERDICT_EXACT;
}

TuttiGoal
tutti_goal_make (const TuttiSolution *solution, TuttiCatalog *catalog, TuttiLoss loss)
{
  return (TuttiGoal){ solution, catalog, loss, tutti_loss_get_damage (loss, solution) - 1,
                      suggest_patience (solution) };
}

gboolean
tutti_goal_admit (const TuttiGoal *goal, TuttiIds *edits, guint32 edit)
{
  tutti_push (*edits, edit);
  if (tutti_catalog_allows (goal->catalog, tutti_ids_span (edits))
      && (goal->may_harm
          || tutti_catalog_find_harm (goal->catalog, tutti_ids_span (edits)) == NULL))
    return TRUE;
  edits->len--;
  return FALSE;
}

static gboolean
examine_exactness (const TuttiGoal *goal, TuttiSpan edits, TuttiRepairCandidates *candidates,
                   gboolean insist, TuttiBudget *budget, gboolean *exact)
{
  g_autoptr (TuttiProblem) problem = edit_problem (goal, edits, budget);

  if (problem == NULL)
    return FALSE;
  if (candidates != NULL && tutti_problem_gives_leads (problem))
    return tutti_repair_candidates_refute (candidates, goal->catalog, problem, insist, budget,
                                           exact);
  if (!tutti_decide_exact (problem, budget, exact, NULL))
    return FALSE;
  if (!*exact && candidates != NULL && insist)
    tutti_repair_candidates_exhaust (candidates, goal->catalog);
  return TRUE;
}

gboolean
tutti_goal_examine (const TuttiGoal *goal, TuttiSpan edits, TuttiRepairCandidates *candidates,
                    gboolean insist, TuttiBudget *whole, gboolean *reached)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (whole, goal->patience);

  if (goal->loss.kind == TUTTI_LOSS_EVERYTHING)
    return examine_exactness (goal, edits, candidates, insist, budget, reached);

  g_autoptr (TuttiSolution) solution = solve_edited (goal, edits, budget);
  if (solution == NULL)
    return FALSE;

  *reached = is_reached (goal, solution);
  if (*reached || candidates == NULL || !insist)
    return TRUE;
  if (!tutti_problem_gives_leads (solution->problem))
    {
      tutti_repair_candidates_exhaust (candidates, goal->catalog);
      return TRUE;
    }

  g_autoptr (TuttiExplanation) explanation =
      tutti_explain (solution, find_remaining_loss (goal, solution), budget, NULL);
  if (explanation != NULL)
    tutti_repair_candidates_follow (candidates, goal->catalog, explanation);
  return tutti_budget_spend (budget, 1);
}

TuttiAttempt *
tutti_goal_attempt (const TuttiGoal *goal, TuttiSpan edits, TuttiBudget *whole)
{
  g_autoptr (TuttiBudget) budget = tutti_budget_new_quota (whole, goal->patience);

  g_autoptr (TuttiSolution) solution = solve_edited (goal, edits, budget);
  guint damage = solution != NULL ? sum_damage (goal->solution, solution) : TUTTI_NONE;

  if (damage == TUTTI_NONE)
    return NULL;

  TuttiAttempt *attempt = g_new0 (TuttiAttempt, 1);
  tutti_ids_append (&attempt->edits, edits);
  attempt->reaches_goal = is_reached (goal, solution);
  attempt->spoils = spoils (goal->solution, solution);
  attempt->harms = tutti_catalog_find_harm (goal->catalog, edits) != NULL;
  attempt->penalty = tutti_catalog_get_penalty (goal->catalog, edits)
                     + (attempt->spoils ? ODDNESS_OF_SPOILING : 0);
  attempt->score =
      (TuttiScore){ damage,
                    solution->verdict == TUTTI_VERDICT_EXACT ? 1 : measure_share (solution) };
  attempt->solution = g_steal_pointer (&solution);
  return attempt;
}

void
tutti_attempt_free (TuttiAttempt *attempt)
{
  tutti_ids_clear (&attempt->edits);
  tutti_solution_unref (attempt->solution);
  g_free (attempt);
}

TuttiAttempt *
tutti_goal_trim (const TuttiGoal *goal, TuttiAttempt *attempt, TuttiBudget *budget)
{
  guint32 needed = TUTTI_NONE;

  for (gsize i = attempt->edits.len; i-- > 0 && attempt->edits.len > 1;)
    {
      g_auto (TuttiIds) edits = { 0 };

      if (attempt->edits.at[i] == needed)
        continue;
      for (gsize j = 0; j < attempt->edits.len; j++)
        if (j != i)
          tutti_push (edits, attempt->edits.at[j]);

      g_autoptr (TuttiAttempt) smaller = tutti_goal_attempt (goal, tutti_ids_span (&edits), budget);
      if (smaller != NULL
          && (attempt->reaches_goal ? smaller->reaches_goal
                                    : tutti_score_compare (smaller->score, attempt->score) <= 0))
        {
          tutti_attempt_free (attempt);
          attempt = g_steal_pointer (&smaller);
        }
      else
        needed = attempt->edits.at[i];
    }
  return attempt;
}
