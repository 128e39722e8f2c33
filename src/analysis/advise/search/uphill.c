/* Greedy searches, for repairs too large to find by trying all smaller ones first. */

#include "analysis/advise/search/search.h"

#define MOST_EDITS 48
#define MOST_COPIES 1000
#define MOST_SPARES 16 /* where no failure tells that another would help */

/* Of the edits at hand, so many are compared; more are tried only while none of them helps. */
#define USUAL_CANDIDATES 24
#define MOST_CANDIDATES 200
#define MOST_SIFTED 2000

/* Whether @a is the better step to take. One that is much odder must undo more damage. */
static gboolean
is_better_step (const TuttiAttempt *a, const TuttiAttempt *b)
{
  if (a->reaches_goal != b->reaches_goal)
    return a->reaches_goal;
  if (a->score.damage == b->score.damage && a->penalty > b->penalty + 4)
    return FALSE;
  return tutti_score_compare (a->score, b->score) < 0;
}

static TuttiAttempt *
attempt_with (const TuttiGoal *goal, const TuttiAttempt *base, guint32 edit, TuttiBudget *budget)
{
  g_auto (TuttiIds) edits = { 0 };

  tutti_ids_append (&edits, tutti_ids_span (&base->edits));
  tutti_push (edits, edit);
  return tutti_goal_attempt (goal, tutti_ids_span (&edits), budget);
}

/* Keeps those of @edits that may join @base. */
static void
sift (const TuttiGoal *goal, const TuttiAttempt *base, TuttiIds *edits)
{
  g_auto (TuttiIds) joined = { 0 };
  gsize n_kept = 0;

  tutti_ids_append (&joined, tutti_ids_span (&base->edits));
  for (gsize i = 0; i < edits->len && n_kept < MOST_SIFTED; i++, joined.len = base->edits.len)
    if (tutti_goal_admit (goal, &joined, edits->at[i]))
      edits->at[n_kept++] = edits->at[i];
  edits->len = n_kept;
}

/* Where no single edit helps, lets some device do what failed, in the hope that the next will. */
static TuttiAttempt *
cross_plateau (const TuttiGoal *goal, const TuttiAttempt *base, const TuttiIds *edits, guint action,
               TuttiBudget *budget)
{
  for (gsize i = 0; i < edits->len; i++)
    {
      TuttiTweak tweak = tutti_catalog_get (goal->catalog, edits->at[i]);

      if (tweak.kind == TUTTI_REPAIR_ADD_TRANSITION && tweak.action == action)
        return attempt_with (goal, base, edits->at[i], budget);
    }
  return NULL;
}

/* Returns: (transfer full) (nullable): @base with the one of @edits that helps most */
static TuttiAttempt *
find_gain (const TuttiGoal *goal, const TuttiAttempt *base, const TuttiIds *edits,
           TuttiBudget *budget)
{
  TuttiAttempt *best = NULL;

  for (gsize i = 0; i < MIN (edits->len, best != NULL ? USUAL_CANDIDATES : MOST_CANDIDATES); i++)
    {
      g_autoptr (TuttiAttempt) attempt = attempt_with (goal, base, edits->at[i], budget);

      if (attempt == NULL
          || !(attempt->reaches_goal || tutti_score_compare (attempt->score, base->score) < 0)
          || (best != NULL && !is_better_step (attempt, best)))
        continue;
      g_clear_pointer (&best, tutti_attempt_free);
      best = g_steal_pointer (&attempt);
    }
  return best;
}

/* Returns: (transfer full) (nullable): @base with one more edit along the @candidates */
static TuttiAttempt *
follow_candidates (const TuttiGoal *goal, const TuttiAttempt *base,
                   const TuttiRepairCandidates *candidates, TuttiBudget *budget)
{
  g_auto (TuttiIds) edits = { 0 };

  tutti_catalog_list_edits (goal->catalog, tutti_ids_span (&candidates->openings), &edits);
  sift (goal, base, &edits);
  TuttiAttempt *gain = find_gain (goal, base, &edits, budget);
  return gain != NULL ? gain
                      : cross_plateau (goal, base, &edits, candidates->failed_action, budget);
}

/* The quickest failure may be past repair, and then other losses are still worth recovering. */
static TuttiAttempt *
follow_other_losses (const TuttiGoal *goal, const TuttiAttempt *base, TuttiBudget *budget)
{
  g_autoptr (TuttiExplainer) explainer = tutti_explainer_new (base->solution);
  g_autoptr (GArray) losses = tutti_list_losses (base->solution);
  TuttiAttempt *step = NULL;

  for (guint i = 0; i < losses->len && step == NULL && tutti_budget_check (budget, NULL); i++)
    {
      g_autoptr (TuttiExplanation) explanation =
          tutti_explainer_explain (explainer, g_array_index (losses, TuttiLoss, i), budget, NULL);
      g_auto (TuttiRepairCandidates) candidates = TUTTI_REPAIR_CANDIDATES_INIT;

      if (explanation != NULL)
        tutti_repair_candidates_follow (&candidates, goal->catalog, explanation);
      step = follow_candidates (goal, base, &candidates, budget);
    }
  return step;
}

/* Returns: (transfer full) (nullable): @base with one more edit */
static TuttiAttempt *
take_step (const TuttiGoal *goal, const TuttiAttempt *base, TuttiBudget *budget)
{
  g_auto (TuttiRepairCandidates) candidates = TUTTI_REPAIR_CANDIDATES_INIT;
  gboolean reached = FALSE;

  if (!tutti_goal_examine (goal, tutti_ids_span (&base->edits), &candidates, TRUE, budget,
                           &reached))
    return NULL;

  TuttiAttempt *step = follow_candidates (goal, base, &candidates, budget);
  if (step == NULL && goal->loss.kind == TUTTI_LOSS_EVERYTHING
      && tutti_problem_gives_leads (base->solution->problem))
    return follow_other_losses (goal, base, budget);
  return step;
}

void
tutti_search_uphill (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget)
{
  g_autoptr (GPtrArray) path = g_ptr_array_new_with_free_func ((GDestroyNotify) tutti_attempt_free);
  TuttiAttempt *last = tutti_goal_attempt (goal, (TuttiSpan){ NULL, 0 }, budget);
  guint first_gain = 0;
  guint best = 0;

  for (; last != NULL; last = take_step (goal, last, budget))
    {
      g_ptr_array_add (path, last);
      if (last->reaches_goal
          || tutti_score_compare (last->score, ((TuttiAttempt *) path->pdata[best])->score) < 0)
        best = path->len - 1;
      if (first_gain == 0)
        first_gain = best;
      if (last->reaches_goal || last->edits.len == MOST_EDITS)
        break;
    }

  if (best > 0)
    g_ptr_array_add (found, tutti_goal_trim (goal, g_ptr_array_steal_index (path, best), budget));
  if (first_gain < best)
    g_ptr_array_add (found,
                     tutti_goal_trim (goal, g_ptr_array_steal_index (path, first_gain), budget));
}

void
tutti_search_copies (const TuttiGoal *goal, GPtrArray *found, TuttiBudget *budget)
{
  g_auto (TuttiIds) edits = { 0 };
  gboolean reached = FALSE;
  gsize limit = goal->loss.kind == TUTTI_LOSS_EVERYTHING ? MOST_COPIES : MOST_EDITS;

  if (!tutti_problem_gives_leads (goal->solution->problem))
    limit = MOST_SPARES;
  while (!reached)
    {
      g_auto (TuttiRepairCandidates) candidates = TUTTI_REPAIR_CANDIDATES_INIT;
      gsize n_before = edits.len;

      if (edits.len >= limit
          || !tutti_goal_examine (goal, tutti_ids_span (&edits), &candidates, TRUE, budget,
                                  &reached))
        return;
      for (gsize i = 0; i < candidates.short_of.len; i++)
        tutti_goal_admit (goal, &edits, candidates.short_of.at[i]);
      if (!reached && edits.len == n_before)
        return;
    }

  TuttiAttempt *attempt = tutti_goal_attempt (goal, tutti_ids_span (&edits), budget);
  if (attempt != NULL)
    g_ptr_array_add (found, tutti_goal_trim (goal, attempt, budget));
}
