#include "analysis/advise/search/search.h"

/* The parts of the time that the quick searches may take; the exhaustive one has the rest. */
#define SHARE_FOR_ONE_EDIT 0.4
#define SHARE_FOR_COPIES 0.1
#define SHARE_FOR_WIDENING 0.4
#define SHARE_FOR_GROUPS 0.8
#define SHARE_FOR_UPHILL 0.6

/* No number of copies may be enough, so once one edit is, they get only a short try. */
#define STEPS_FOR_COPIES_ASIDE 1000000

#define LARGEST_SIZE 8

/* Without leads that prove anything, a long search is not worth the wait. */
#define LARGEST_SIZE_FOR_ONE_LOSS 3
#define LARGEST_SIZE_WITHOUT_LEADS 2

/* Nor is a long search for a harmless repair, once nothing more can be proved. */
#define STEPS_AFTER_HARM 30000000

/* With more behaviors than this, groups are repaired one by one. */
#define MOST_BEHAVIORS_AT_ONCE 6

/* Returns: the fewest edits with which a harmless repair reaches the goal, or G_MAXUINT */
static guint
smallest_size (const GPtrArray *found)
{
  guint size = G_MAXUINT;

  for (guint i = 0; i < found->len; i++)
    {
      const TuttiAttempt *attempt = found->pdata[i];

      if (attempt->reaches_goal && !attempt->harms)
        size = MIN (size, (guint) attempt->edits.len);
    }
  return size;
}

/* Returns: FALSE if there is no use in trying larger sizes */
static gboolean
try_size (TuttiGoal *goal, guint size, TuttiBudget *budget, TuttiSearchOutcome *outcome)
{
  TuttiProof proof = tutti_search_size (goal, size, outcome->found, budget);

  if (proof != TUTTI_PROVED_NOTHING && goal->may_harm && outcome->ruled_out + 1 == size)
    {
      outcome->ruled_out = size;
      outcome->hopeless = proof == TUTTI_PROVED_NONE_AT_ALL;
    }
  return proof != TUTTI_PROVED_NONE_AT_ALL;
}

static void
try_one_edit (TuttiGoal *goal, double seconds, TuttiBudget *budget, TuttiSearchOutcome *outcome)
{
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  gsize patience = goal->patience;

  try_size (goal, 1, slice, outcome);
  if (outcome->ruled_out == 0 && outcome->found->len == 0
      && goal->loss.kind == TUTTI_LOSS_EVERYTHING)
    {
      goal->patience = G_MAXSIZE;
      try_size (goal, 1, slice, outcome);
      goal->patience = patience;
    }
  outcome->cut_short |= !tutti_budget_check (slice, NULL);
}

static void
try_larger_sizes (TuttiGoal *goal, TuttiBudget *budget, TuttiSearchOutcome *outcome)
{
  g_autoptr (TuttiBudget) after_harm = tutti_budget_new_quota (budget, STEPS_AFTER_HARM);
  guint largest =
      goal->loss.kind == TUTTI_LOSS_EVERYTHING ? LARGEST_SIZE : LARGEST_SIZE_FOR_ONE_LOSS;
  gboolean going = !outcome->hopeless;

  if (!tutti_problem_gives_leads (goal->solution->problem))
    largest = LARGEST_SIZE_WITHOUT_LEADS;
  for (guint size = 2; going && size <= MIN (largest, smallest_size (outcome->found)); size++)
    going = try_size (goal, size, goal->may_harm ? budget : after_harm, outcome)
            && tutti_budget_check (budget, NULL);
}

static void
try_quickly (void (*search) (const TuttiGoal *, GPtrArray *, TuttiBudget *), const TuttiGoal *goal,
             double seconds, gsize steps, TuttiBudget *budget, TuttiSearchOutcome *outcome)
{
  g_autoptr (TuttiBudget) slice = tutti_budget_new_slice (budget, seconds);
  g_autoptr (TuttiBudget) quota =
      steps > 0 ? tutti_budget_new_quota (slice, steps) : tutti_budget_ref (slice);

  search (goal, outcome->found, quota);
  outcome->cut_short |= !tutti_budget_check (slice, NULL);
}

static void
try_whole_model (const TuttiGoal *goal, double seconds, TuttiBudget *budget,
                 TuttiSearchOutcome *outcome)
{
  TuttiGoal any = *goal;

  /* Widening is quick where the others are slow, so it goes first. */
  if (goal->loss.kind == TUTTI_LOSS_EVERYTHING)
    try_quickly (tutti_search_widening, goal, seconds * SHARE_FOR_WIDENING, 0, budget, outcome);

  any.may_harm = TRUE;
  try_one_edit (&any, seconds * SHARE_FOR_ONE_EDIT, budget, outcome);
  try_quickly (tutti_search_copies, goal, seconds * SHARE_FOR_COPIES,
               smallest_size (outcome->found) == 1 ? STEPS_FOR_COPIES_ASIDE : 0, budget, outcome);

  /* If no repair can reach the goal, no exhaustive search follows. */
  double for_uphill = outcome->hopeless ? 0 : seconds * SHARE_FOR_UPHILL;
  if (smallest_size (outcome->found) > 2)
    try_quickly (tutti_search_uphill, goal, for_uphill, 0, budget, outcome);
  if (outcome->found->len == 0)
    try_quickly (tutti_search_uphill, &any, for_uphill / 2, 0, budget, outcome);
  try_larger_sizes (&any, budget, outcome);
}

/* Harmful ones last. Those that reach the goal by size and then plausibility; the others by what
 * they recover. */
static int
compare_attempts (gconstpointer first, gconstpointer second)
{
  const TuttiAttempt *a = *(const TuttiAttempt *const *) first;
  const TuttiAttempt *b = *(const TuttiAttempt *const *) second;
  int by_score = tutti_score_compare (a->score, b->score);

  if (a->harms != b->harms)
    return a->harms ? 1 : -1;
  if (a->reaches_goal != b->reaches_goal)
    return a->reaches_goal ? -1 : 1;
  if (!a->reaches_goal && by_score != 0)
    return by_score;
  if (a->edits.len != b->edits.len)
    return a->edits.len < b->edits.len ? -1 : 1;
  if (a->penalty != b->penalty)
    return a->penalty < b->penalty ? -1 : 1;
  return by_score;
}

TuttiSearchOutcome
tutti_search_repairs (const TuttiGoal *goal, double seconds, TuttiBudget *budget)
{
  TuttiSearchOutcome outcome = { g_ptr_array_new_with_free_func (
      (GDestroyNotify) tutti_attempt_free) };

  if (goal->loss.kind == TUTTI_LOSS_EVERYTHING
      && tutti_problem_get_model (goal->solution->problem)->behaviors->len > MOST_BEHAVIORS_AT_ONCE)
    outcome.cut_short =
        !tutti_search_groups (goal, seconds * SHARE_FOR_GROUPS, outcome.found, budget);

  /* Nothing can be proved about a repair that is too large for the exhaustive search. */
  guint size = smallest_size (outcome.found);
  if (size == G_MAXUINT || size <= LARGEST_SIZE)
    try_whole_model (goal, seconds, budget, &outcome);

  outcome.cut_short |= !tutti_budget_check (budget, NULL);
  g_ptr_array_sort (outcome.found, compare_attempts);
  return outcome;
}

void
tutti_search_outcome_clear (TuttiSearchOutcome *outcome)
{
  g_clear_pointer (&outcome->found, g_ptr_array_unref);
}
